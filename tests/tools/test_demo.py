import contextlib

from tools.demo import Exhibit, serve


async def test_two_simulators_of_one_model_do_not_pass_for_one_projector(loopback, tmp_path):
    async with contextlib.AsyncExitStack() as stack:
        served = [
            await serve(Exhibit("jvc-z1", route, "on"), tmp_path, stack)
            for route in ("lan", "lan", "bridge", "pty")
        ]
    assert len({unit.get("mac") for ((unit, _, _),) in served}) == len(served)
