"""The two classes, each as a unit that has everything."""

from ...connection import Identity
from ...control.findings import FACT, Findings
from ...families import ModelFamily
from .replies import in_class_1
from .settings import LAMP_NAMES, OPTIONAL, SOURCES

EVIDENCE = "JBMIA's specification 2.00; public libraries and owners' reports for deviations"


def _fully_fitted(pjlink_class: int) -> Identity:
    answered = [row.key for row in OPTIONAL if row.code.pjlink_class <= pjlink_class]
    facts = {
        "class": pjlink_class,
        "input_class": pjlink_class,
        "inputs": [code for code in SOURCES if pjlink_class == 2 or in_class_1(code)],
        "lamps": len(LAMP_NAMES),
        FACT: Findings(present=answered).as_fact(),
    }
    return Identity(model=f"Class {pjlink_class}", facts=facts)


CLASS_1, CLASS_2 = _fully_fitted(1), _fully_fitted(2)
FAMILIES = (
    ModelFamily(
        name="PJLink class 1",
        models="Network projectors of any make",
        evidence=EVIDENCE,
        identities=(CLASS_1,),
    ),
    ModelFamily(
        name="PJLink class 2",
        models="Network projectors of any make",
        evidence=f"{EVIDENCE} and for the SHA-256 login",
        identities=(CLASS_2,),
    ),
)
