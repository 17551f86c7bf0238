"""Sony's two ranges, each as a unit that is still to be asked about all that its sources name."""

from collections.abc import Iterable

from ...connection import Identity
from ...families import ModelFamily
from . import settings
from .descriptions import Descriptions
from .settings.rows import Row


def _identity(name: str, own: Iterable[Row]) -> Identity:
    named = {str(row.code) for row in (*settings.COMMON, *own)}
    lacking = sorted({str(row.code) for row in settings.CATALOG} - named)
    return Identity(model=name, facts=Descriptions(asked=lacking).as_facts())


HOME_CINEMA = _identity("Home cinema", settings.HOME_CINEMA)
DATA = _identity("Data projectors", settings.DATA)
FAMILIES = (
    ModelFamily(
        name="Data projectors",
        models="VPL-FHZ, FH, FW, FWZ, PHZ, PWZ, CH, EW, EX, SW and SX series",
        evidence="Sony's supported command list of 2018",
        identities=(DATA,),
    ),
    ModelFamily(
        name="Home cinema",
        models="VPL-VW and HW models from about 2016, VPL-VZ1000, VPL-XW series",
        evidence="An owner's logs of a VPL-VW295ES, and public libraries for other models",
        identities=(HOME_CINEMA,),
    ),
)
