"""The worked examples of BenQ's command list, and the commands of the W2700's guide."""

import pytest

from custom_components.projector_control.protocol import Identity, PowerState, Projector
from tests.protocol.drivers.peer import read, write

from .script import SERIAL, printed, scripted

pytestmark = pytest.mark.usefixtures("fast_clock")


def pairs(text):
    return [each.split("/") for each in text.split()]


def with_every_row(projector):
    projector.values.settings = {row.key: row for row in projector.driver.table()}
    return projector


@pytest.mark.parametrize(
    ("state", "reply"),
    [
        ("on", "3E 2A 70 6F 77 3D 3F 23 0D 0D 0A 2A 50 4F 57 3D 4F 4E 23 0D 0A"),
        ("standby", "3E 2A 70 6F 77 3D 3F 23 0D 0D 0A 2A 50 4F 57 3D 4F 46 46 23 0D 0A"),
    ],
)
async def test_the_power_query(state, reply):
    async with scripted(("0D 2A 70 6F 77 3D 3F 23 0D", reply)) as projector:
        assert await projector.driver.read_power() == state


async def test_the_power_commands():
    on = (
        "0D 2A 70 6F 77 3D 6F 6E 23 0D",
        "3E 2A 70 6F 77 3D 6F 6E 23 0D 0D 0A 2A 50 4F 57 3D 4F 4E 23 0D 0A",
    )
    off = (
        "0D 2A 70 6F 77 3D 6F 66 66 23 0D",
        "3E 2A 70 6F 77 3D 6F 66 66 23 0D 0D 0A 2A 50 4F 57 3D 4F 46 46 23 0D 0A",
    )
    async with scripted(on, off) as projector:
        await projector.driver.write_power(True)
        await projector.driver.write_power(False)


@pytest.mark.parametrize(
    ("key", "command", "reply", "value"),
    [
        ("source", "sour=?", "SOUR=DVID", "dvi"),
        ("mute", "mute=?", "MUTE=OFF", False),
        ("volume", "vol=?", "VOL=5", 5),
        ("microphone_volume", "micvol=?", "MICVOL=5", 5),
        ("picture_mode", "appmod=?", "APPMOD=SRGB", "srgb"),
        ("baudrate", "baud=?", "BAUD=115200", "115200"),
        ("contrast", "con=?", "CON=0", 0),
        ("brightness", "bri=?", "BRI=50", 50),
        ("color", "color=?", "COLOR=50 ", 50),
        ("sharpness", "sharp=?", "SHARP=0 ", 0),
        ("color_temperature", "ct=?", "CT=NORMAL ", "normal"),
        ("lamp_hours", "ltim=?", "LTIM=3", 3),
        ("light_power", "lampm=?", "LAMPM=SINGLE", "single"),
        ("picture_mute", "blank=?", "BLANK=OFF", False),
        ("freeze", "freeze=?", "FREEZE=OFF", False),
    ],
)
async def test_a_query(key, command, reply, value):
    async with scripted(printed(command, reply)) as projector:
        assert await read(with_every_row(projector), key) == value


@pytest.mark.parametrize(
    ("key", "command", "values"),
    [
        (
            "source",
            "sour",
            (
                "computer_1/rgb computer_2/rgb2 component/ypbr component_2/ypbr2 dvi_a/dvia "
                "dvi/dvid hdmi_1/hdmi hdmi_2/hdmi2 video/vid s_video/svid network/network "
                "usb_display/usbdisplay usb_reader/usbreader"
            ),
        ),
        (
            "picture_mode",
            "appmod",
            (
                "dynamic/dynamic bright/bright living_room/livingroom game/game "
                "presentation/preset srgb/srgb cinema/cine standard/std user_1/user1 user_2/user2 "
                "user_3/user3 isf_day/isfday isf_night/isfnight 3d/threed"
            ),
        ),
        (
            "audio_source",
            "audiosour",
            (
                "off/off computer_1/rgb computer_2/rgb2 video/vid component/ypbr hdmi_1/hdmi "
                "hdmi_2/hdmi2"
            ),
        ),
        (
            "color_temperature",
            "ct",
            "warmer/warmer warm/warm normal/normal cool/cool cooler/cooler native/native",
        ),
        (
            "aspect",
            "asp",
            "4_3/4:3 16_9/16:9 auto/auto native/real letterbox/lbox anamorphic/anam wide/wide",
        ),
        ("aspect", "asp", "anamorphic_2_35_1/anam2.35 anamorphic_16_9/anam16:9"),
        ("light_power", "lampm", "normal/lnor eco/eco smart_eco/seco"),
        (
            "format_3d",
            "3d",
            (
                "2d/off auto/auto frame_packing/fp side_by_side/sbs 2d_to_3d/2d3d nvidia/nvidia "
                "top_and_bottom/tb frame_sequential/fs"
            ),
        ),
        ("remote_receiver", "rr", "front_and_rear/fr front/f rear/r"),
        ("installation", "pp", "front_desk/ft rear_desk/re rear_ceiling/rc front_ceiling/fc"),
        ("standby_mode", "standbynet", "normal/on eco/off"),
        ("lens_memory", "lensload", "memory_1/m1 memory_10/m10"),
        ("lens_memory_store", "lenssave", "memory_1/m1 memory_10/m10"),
        *(
            (key, command, "on/on off/off")
            for key, command in pairs(
                "mute/mute picture_mute/blank freeze/freeze instant_on/ins lamp_saver/lpsaver "
                "login_code/prjlogincode broadcasting/broadcasting amx_discovery/amxdd "
                "direct_power_on/directpower signal_power_on/autopower auto_search/qas "
                "microphone_in_standby/standbymic monitor_out_in_standby/standbymnt"
            )
        ),
    ],
)
async def test_a_command(key, command, values):
    texts = [f"{command}={word}" for _, word in pairs(values)]
    async with scripted(*(printed(text, text.upper()) for text in texts)) as projector:
        for value, _ in pairs(values):
            await write(with_every_row(projector), key, value)


async def test_the_keys():
    keys = pairs(
        "menu/menu=on menu_off/menu=off up/up down/down left/left right/right enter/enter "
        "zoom_in/zoomi zoom_out/zoomo auto/auto invert_3d/3d=iv invert_3d_off/3d=da"
    )
    async with scripted(*(printed(text, text.upper()) for _, text in keys)) as projector:
        for key, _ in keys:
            await write(with_every_row(projector), key)


@pytest.mark.parametrize(("model", "command"), [("W4000i", "back"), ("W2700", "menu=off")])
async def test_back_closes_the_menu_where_there_is_no_such_key(model, command):
    async with scripted(printed(command, command.upper()), model=model) as projector:
        await write(projector, "back")


@pytest.mark.parametrize(
    ("key", "command"),
    pairs(
        "volume/vol microphone_volume/micvol contrast/con brightness/bri color/color "
        "sharpness/sharp"
    ),
)
async def test_the_steps(key, command):
    steps = (printed(command + sign, command.upper() + sign) for sign in ("=+", "=-"))
    async with scripted(*steps) as projector:
        for up in (True, False):
            await projector.driver.step(with_every_row(projector).settings[key], up)


async def test_the_model_name():
    async with scripted(printed("modelname=?", "MODELNAME=MS612ST")) as projector:
        await projector.driver.identify(PowerState.ON)
        assert projector.identity.model == "MS612ST"


async def test_a_w2700_takes_numbers():
    steps = printed("con=50", "CON=50"), printed("hdrbri=-1", "HDRBRI=-1")
    async with scripted(*steps, model="HT3550") as projector:
        assert not projector.settings["contrast"].stepped
        await write(projector, "contrast", 50)
        await write(projector, "hdr_brightness", -1)


def test_what_the_guide_rules_out_is_never_sent_to_a_w2700():
    table = Projector(SERIAL, Identity(model_code="W2700")).driver.table()
    ruled_out = (
        "micvol audiosour fleshtone zoomi zoomo auto rstallpicsetting qcool qas autopower "
        "standbynet standbymic standbymnt baud ltim2 lampcustom rr ins lpsaver prjlogincode "
        "broadcasting amxdd lensload lenssave lensreset cgamut"
    )
    assert {row.code.key for row in table} & set(ruled_out.split()) == set()


def test_what_is_dangerous_needs_confirmation():
    risky = {row.code.key for row in Projector(SERIAL).driver.table() if row.risk != "none"}
    assert risky == {
        *("baud", "standbynet", "rr", "rstcurpicsetting", "rstallpicsetting", "lenssave"),
        *("lensreset", "highaltitude", "prjlogincode"),
    }
