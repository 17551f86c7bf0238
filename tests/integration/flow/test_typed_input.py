import pytest

from custom_components.projector_control.flow.typed_input import parse_device, parse_host


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("  192.0.2.7\t", ("192.0.2.7", None)),
        ("192.000.002.010", ("192.0.2.10", None)),
        ("192.0.2.7:4352", ("192.0.2.7", 4352)),
        ("Beamer.LOCAL", ("beamer.local", None)),
        ("4k-room", ("4k-room", None)),
        ("HTTP://Beamer/", ("beamer", None)),
        ("https://admin@beamer:8443/index.html", ("beamer", None)),
        ("2001:DB8:0::7", ("2001:db8::7", None)),
        ("[2001:db8::7]", ("2001:db8::7", None)),
        ("[2001:db8::7]:23", ("2001:db8::7", 23)),
    ],
)
def test_hosts(text, expected):
    assert parse_host(text) == expected


@pytest.mark.parametrize(
    "text",
    ["", "my beamer", "192.0.2", "192.0.2.300", "7", "beamer:x", "beamer:0", "a:70000", "[::1"],
)
def test_what_is_no_host(text):
    with pytest.raises(ValueError):  # noqa: PT011
        parse_host(text)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (" /dev/ttyUSB0 ", "/dev/ttyUSB0"),
        ("Bridge.local:4001", "socket://bridge.local:4001"),
        ("SOCKET://192.0.2.007:4001/", "socket://192.0.2.7:4001"),
        ("[2001:db8::7]:4001", "socket://[2001:db8::7]:4001"),
        ("Telnet://Bridge:23/", "telnet://bridge:23"),
        ("RFC2217://Bridge:2217", "rfc2217://bridge:2217"),
        (
            "esphome-hass://esphome/01ABC?port_name=Beamer",
            "esphome-hass://esphome/01ABC?port_name=Beamer",
        ),
    ],
)
def test_devices(text, expected):
    assert parse_device(text) == expected


@pytest.mark.parametrize("text", ["", "ttyUSB0", "socket://bridge", "/dev/tty\x00"])
def test_what_is_no_device(text):
    with pytest.raises(ValueError):  # noqa: PT011
        parse_device(text)
