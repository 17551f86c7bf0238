import asyncio
import gc

from hypothesis import HealthCheck, settings
import pytest
import pytest_socket

# Imported first, or the test plugin's own custom_components package would hide ours.
from custom_components.projector_control.protocol.link import udp

from .clock import skipping_idle_time
from .rig import private_host
from .sampling import sampled

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=60,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


def pytest_addoption(parser):
    parser.addoption("--slow", action="store_true", help="run the slow tests, and more models")


def pytest_collection_finish():
    # Home Assistant's plugin collects garbage for each module. What is imported by now stays.
    gc.collect()
    gc.freeze()


def pytest_collection_modifyitems(config, items):
    slow = config.getoption("--slow")
    if not slow:
        items[:] = [item for item in items if not item.get_closest_marker("slow")]
    # Whoever names tests or a protocol wants all of their cases.
    if config.args_source is not config.ArgsSource.ARGS and not config.getoption("keyword"):
        items[:] = sampled(items, slow=slow)


@pytest.fixture
def hass_config_dir(tmp_path_factory):
    """Give each test its own configuration folder, since the integration installs files there."""
    folder = tmp_path_factory.mktemp("configuration")
    (folder / "configuration.yaml").touch()
    return str(folder)


@pytest.fixture
def loopback(socket_enabled, monkeypatch):
    """Allow connections to every loopback address, and to nothing else."""
    monkeypatch.setattr(udp, "LISTEN_ADDRESS", private_host())
    pytest_socket.socket_allow_hosts(["127.0.0.0/8", "::1"], allow_unix_socket=True)


@pytest.fixture
async def fast_clock(loopback):
    """Allow loopback sockets, and let sleeps and timeouts pass at once."""
    with skipping_idle_time(asyncio.get_running_loop()):
        yield
