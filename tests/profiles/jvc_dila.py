"""JVC D-ILA models: one of each generation."""

from tests.rig import Profile

LAN = 20554
MOTORS = ("FN", "FF", "ZT", "ZW", "SL", "SR", "SU", "SD")
MOTOR_QUERIES = {f"?IN{motor}": "0" for motor in MOTORS}
STEP_QUERIES = {
    f"?IN1{step}": "The specifications tick this query, but give a one-shot step no data."
    for step in "NFTWLRUD"
}
NO_VALUES = "The specification lists the command, but none of its values."
# These leave the unit out of reach, so each is written once.
LINK_SAMPLES = {"remote_code": ["b"], "standby_mode": ["eco"], "network_port": [10000]}


def both_ways(reason, *codes):
    return {f"{header}{code}": reason for code in codes for header in "!?"}


def show_hdr_when_needed(unit, setting):
    if "hdr" in setting.requires:
        unit.memory["IFHR"] = "1"


def relative(model, route, password=None, raw=None, **fields):
    login = {"password": password} if password else {}
    return Profile(
        model=model,
        only_routes=[route],
        # The edges of the mask are asked for only while it is in use.
        unit_options={"mask": "1", **login},
        connection=login,
        prepare=show_hdr_when_needed,
        samples=LINK_SAMPLES,
        raw={"?PW": "1", "!": "ACK", **(raw or {})},
        **fields,
    )


PROFILES = [
    Profile(
        model="jvc-z1",
        representative=True,
        samples=LINK_SAMPLES,
        raw={
            "?PMPM": "03",
            "!PMCN0014": "ACK",
            "!": "ACK",
            "?IFCI": "Not calibrated    ",
            **MOTOR_QUERIES,
        },
        unreached=STEP_QUERIES,
    ),
    relative("jvc-hd950", "pty"),
    relative("jvc-x7", "bridge"),
    relative(
        "jvc-x30", LAN, unreached={"?SURC": "No source names it, and this model is not asked."}
    ),
    relative("jvc-x75", "pty"),
    relative("jvc-x700", LAN),
    relative("jvc-x550", LAN),
    relative(
        "jvc-x770",
        LAN,
        raw={"?IFCI": "Not calibrated    ", **MOTOR_QUERIES},
        unreached={
            **STEP_QUERIES,
            **both_ways(NO_VALUES, "ISFM"),
            **both_ways("It names a sixth user mode, and the model has five.", "PMU6"),
        },
    ),
    relative(
        "jvc-nx9",
        LAN,
        raw={"?PMNP": "0", **MOTOR_QUERIES},
        unreached={**STEP_QUERIES, **both_ways(NO_VALUES, "INNS", "INNG")},
    ),
    relative(
        "jvc-nz8", LAN, "abcd1234", {"?PMNP": "0"}, unreached=STEP_QUERIES, representative=True
    ),
    relative("jvc-nz900", LAN, "abcd12345", {"?PMNP": "0"}, unreached=STEP_QUERIES),
    relative("jvc-nz700", LAN, "abcd123456", unreached=STEP_QUERIES),
]
