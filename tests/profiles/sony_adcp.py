"""Sony VPL units that speak ADCP: a laser with lens memories, a lamp model and a data projector."""

from tests.rig import Profile

PASSWORD = "Projector"
RAW = {"power_status ?": '"on"', "contrast --rel -1": "ok", 'blank "off"': "ok"}


def prepare(unit, setting):
    if setting.key.startswith("blanking_") and unit.home_cinema:
        unit.memory["blanking_enable"] = "on"
    elif setting.key == "remote_start":
        unit.memory["network_mgmt"] = "off"


def both_forms(heads, reason):
    return {f"{head}{form}": reason for head in heads for form in ("", " ?")}


HOME_UNREACHED = {
    "activate_licenses": "No source gives its arguments",
    **dict.fromkeys(
        ("color_matching_reset", "blend_reset", "blend_bk_level_reset", "screen_fitting_reset"),
        "The unit describes it, but lacks what it would reset",
    ),
}
BLENDING_AIDS = [
    "blend_cursor",
    "blend_cursor_color --start",
    "blend_cursor_color --end",
    *(f"blend_bk_level_{color} --pos{place}" for color in "rgb" for place in range(1, 10)),
]

PROFILES = [
    Profile(
        model="sony-xw7000",
        representative=True,
        unit_options={"password": PASSWORD},
        connection={"password": PASSWORD},
        prepare=prepare,
        raw=RAW,
        unreached=HOME_UNREACHED,
    ),
    Profile(
        model="sony-vw295",
        only_routes=(53595,),
        prepare=prepare,
        raw=RAW,
        unreached=HOME_UNREACHED | both_forms(["pic_pos_sel"], "The model has no lens memory"),
    ),
    Profile(
        model="sony-fhz120",
        only_routes=("bridge",),
        prepare=prepare,
        raw=RAW,
        unreached={
            "blend_bk_level_reset": "Left to an installer's blending software",
            **both_forms(BLENDING_AIDS, "Left to an installer's blending software"),
        },
    ),
]
