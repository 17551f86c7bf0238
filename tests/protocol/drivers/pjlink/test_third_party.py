"""Our driver against the emulator of pjlink-advance."""

from pjlink_advance.emulator import PJLinkEmulator
import pytest

from custom_components.projector_control.protocol import Connection, Projector
from custom_components.projector_control.protocol.errors import AuthenticationError
from tests.rig import until

# The emulator runs in our own event loop, so the fast clock holds for it too.
pytestmark = pytest.mark.usefixtures("fast_clock")


def emulating(**options):
    # Without its UDP port it can send nothing but replies.
    return PJLinkEmulator(host="127.0.0.1", udp_port=None, **options)


def reaching(emulator, password):
    return Projector(
        Connection(protocol="pjlink", host="127.0.0.1", port=emulator.port, password=password)
    )


@pytest.mark.parametrize("password", [None, "secret"])
@pytest.mark.parametrize("pj_class", [1, 2])
async def test_the_driver_controls_the_emulator(pj_class, password):
    async with (
        emulating(pj_class=pj_class, password=password, transition_delay=10) as emulator,
        reaching(emulator, password) as projector,
    ):
        state = emulator.state
        assert await projector.connect() == "standby"
        assert (projector.identity.manufacturer, projector.identity.model) == ("EPSON", "EB-L735U")
        await projector.turn_on()
        await projector.write("source", "rgb_1")
        await projector.write("mute", True)
        assert (state.input.code, state.mute.audio, state.mute.video) == ("11", True, False)
        await projector.poll()
        assert await projector.read("lamp_hours") == 1200
        assert await projector.read("fan_error") is False
        assert ("freeze" in projector.settings) is (pj_class == 2)
        if pj_class == 2:
            await projector.write("freeze", True)
            await projector.write("volume_up")
            assert (state.freeze, state.speaker_volume) == (True, 1)
            assert projector.settings["source"].labels["digital_2"] == "HDMI2"
            assert await projector.read("resolution") == "1920x1200"
            assert await projector.read("filter_hours") == 300
        await projector.turn_off()
        await until(lambda: state.power.name == "OFF")


async def test_the_emulator_rejects_a_wrong_password():
    async with emulating(password="secret") as emulator, reaching(emulator, "wrong") as projector:
        with pytest.raises(AuthenticationError):
            await projector.connect()
        # The inquiry about SHA-256, and one digest.
        assert emulator.connections == 2
