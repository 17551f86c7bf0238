"""Sony VPL models with SDCP or the 8-byte serial frames."""

from tests.rig import Profile


def profile(model, unreached, **traits):
    return Profile(
        model=f"sony-{model}",
        raw={"get 0102": "0003", "set 0030 0000": "", **traits.pop("raw", {})},
        unreached=unreached,
        **traits,
    )


def telling(*names):
    return {f"set {name}": "it is only asked for, to tell the generation" for name in names}


VW520 = {
    "unreached": telling("mpeg_nr")
    | dict.fromkeys(("key power_on", "key power_off"), "it has the power item"),
    "raw": {"get 006C": "0000"},
}
PROFILES = [
    profile("vw520", representative=True, **VW520),
    profile(
        "vw520",
        variant="community",
        unit_options={"password": "Home"},
        connection={"password": "Home"},
        only_routes=(53484,),
        **VW520,
    ),
    profile(
        "hw45",
        telling("mpeg_nr")
        | {
            f"{access} {name}": "its values are in doubt until the first power command"
            for name in ("color_temp", "color_space", "gamma")
            for access in ("get", "set")
        },
        only_routes=("bridge",),
        samples={"aspect": ["vertical_stretch", "stretch", "squeeze", "normal"]},
    ),
    profile("hw55", telling("overscan", "mpeg_nr"), only_routes=("bridge",)),
]
