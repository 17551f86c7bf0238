"""The relatives of the Z1."""

import pytest

from simulator.jvc_dila import MODELS
from simulator.jvc_dila.models import KNOWN_MODELS

from .test_jvc_dila import PM_ACK, ask, feed, frame, send

pytestmark = pytest.mark.usefixtures("fast_clock")

PADDED = bytes.fromhex("50 4A 52 45 51 5F 61 62 63 64 31 32 33 34 00 00")
HASHED = b"PJREQ_607f08d4b0dc8f17f63045eed176ceb3cb0dd8dbb2234028b64a14306435be28"


def make(model, **options):
    return MODELS[model](power="on", **options)


def test_every_generation_is_a_model():
    simulated = {factory().model.generation for factory in MODELS.values()}
    assert simulated == {model.generation for model in KNOWN_MODELS.values()}


@pytest.mark.parametrize(
    ("model", "code"), [("jvc-x30", "2D 58 48 45"), ("jvc-nz8", "42 35 41 32")]
)
async def test_the_model_reply(model, code):
    reply = f"06 89 01 4D 44 0A 40 89 01 4D 44 49 4C 41 46 50 4A 20 2D 2D 20 {code} 0A"
    assert send(make(model), "?MD") == bytes.fromhex(reply)


@pytest.mark.parametrize(
    ("model", "offer", "answer", "closes"),
    [
        ("jvc-nz8", PADDED, b"PJACK", False),
        ("jvc-nz8", PADDED[:-2], b"PJNAK", True),
        ("jvc-nz8", HASHED, b"PJNAK", True),
        ("jvc-nz8", b"PJREQ", b"PJNAK", True),
        ("jvc-nz900", HASHED, b"PJACK", False),
        ("jvc-nz900", PADDED, b"PJNAK", False),
        ("jvc-nx9", b"PJREQ", b"PJACK", False),
        ("jvc-nx9", PADDED, b"PJNAK", True),
    ],
)
async def test_passwords(model, offer, answer, closes):
    session = make(model, password="abcd1234").open_session(20554)
    reply = session.answer(*session.feed(offer))
    assert (reply.data, reply.close) == (answer, closes)


@pytest.mark.parametrize(
    ("model", "code", "text"),
    [
        ("jvc-hd950", "XH9", "?IFSV"),
        ("jvc-hd950", "XH9", "?PMPM"),
        ("jvc-hd950", "XH9", "!PMPM03"),
        ("jvc-hd950", "XH4", "!IP3"),
        ("jvc-x700", "XHK3", "!PMPM0B"),
        ("jvc-x550", "XHP1", "!INML5"),
        ("jvc-nz8", "B5B1", "?PMDC"),
        ("jvc-nz8", "B5A2", "?PMHP"),
    ],
)
async def test_what_a_model_lacks_is_met_with_silence(model, code, text):
    unit = make(model, model_code=code)
    assert send(unit, text) == b""
    assert len(unit.violations) == 1


@pytest.mark.parametrize(("model", "count"), [("jvc-x770", 155), ("jvc-nx9", 163)])
def test_the_list_is_as_long_as_table_4_18(model, count):
    groups = ("PM", "IS", "IN", "DS", "FU", "IF")
    assert sum(code.startswith(groups) for code in make(model).table) == count


async def test_an_unconfirmed_query_may_be_asked_and_go_unanswered():
    assert ask(make("jvc-nz8"), "?PMCN") == "0000"
    unit = make("jvc-nz8", answers_unconfirmed=False)
    assert (send(unit, "?PMCN", "?SURC"), unit.violations) == (b"", [])
    assert (send(unit, "!PMCN0001"), len(unit.violations)) == (b"", 1)


async def test_a_lens_memory_is_acknowledged_when_the_lens_stops():
    session = make("jvc-nz8").open_session(None)
    delays = [session.answer(*session.feed(frame("!INML3"))).delay for _ in range(2)]
    assert delays == [60, None]


async def test_the_nx_sends_names_bare():
    assert send(make("jvc-nx9"), "?PMU1") == PM_ACK + b"User1     "


@pytest.mark.parametrize(("model", "value"), [("jvc-x700", "B"), ("jvc-x550", "0B")])
async def test_the_width_of_no_signal(model, value):
    unit = make(model)
    unit.set("signal", False)
    assert ask(unit, "?IFIS") == value


async def test_an_open_menu_swallows_the_first_gamma_transfer():
    unit = make("jvc-x550")
    send(unit, "!PMGT4")
    unit.menu_open = True
    assert [feed(unit.open_session(None), frame("!PMDR")) for _ in range(2)] == [b"", PM_ACK]


def test_the_oldest_have_no_network_port():
    assert [name for name, factory in MODELS.items() if not factory().lan_ports] == ["jvc-hd950"]
