"""Starts and stops one Home Assistant process."""

import asyncio
from collections.abc import Callable
import contextlib
from pathlib import Path
import re
import socket
from typing import Self

from .configuration import LOOPBACK, REPOSITORY, link_integration, write_configuration
from .errors import HarnessError

DEFAULT_PYTHON = REPOSITORY / ".cache" / "home-assistant" / "bin" / "python"
LAUNCHER = Path(__file__).with_name("launcher.py")
RESTART_EXIT_CODE = 100
START_TIMEOUT = 180.0
STOP_TIMEOUT = 30.0
CHECK_INTERVAL = 0.1
LOG_TAIL = 4000
RECORD_START = re.compile(r"^(?=\d{4}-\d\d-\d\d \d\d:\d\d:\d\d)", re.MULTILINE)


def check_port(port: int) -> int:
    """Return the port if it is free on loopback, or any free port for 0."""
    try:
        with socket.create_server((LOOPBACK, port)) as probe:
            return int(probe.getsockname()[1])
    except (OSError, OverflowError) as error:
        raise HarnessError(f"Port {port} of {LOOPBACK} is taken or not allowed") from error


class HomeAssistant:
    """One process, which runs while the context is open. It can be stopped and started again."""

    def __init__(
        self,
        folder: Path,
        *,
        port: int = 0,
        python: Path = DEFAULT_PYTHON,
        install: Callable[[Path], None] = link_integration,
        extra_yaml: str = "",
    ) -> None:
        """Use a configuration folder, into which `install` puts the integration."""
        self.folder = folder.absolute()
        self.port = check_port(port)
        self.log_path = self.folder / "console.log"
        self._python = python.absolute()
        self._install = install
        self._extra_yaml = extra_yaml
        self._process: asyncio.subprocess.Process | None = None

    @property
    def url(self) -> str:
        """Return the address of the frontend and the API."""
        return f"http://{LOOPBACK}:{self.port}"

    @property
    def pid(self) -> int | None:
        """Return the process's id, unless it is stopped."""
        return self._process.pid if self._process else None

    async def __aenter__(self) -> Self:
        components = await self._find_components()
        write_configuration(self.folder, self.port, components, self._extra_yaml)
        self._install(self.folder)
        await self.start()
        return self

    async def __aexit__(self, *_: object) -> None:
        await self.stop()

    async def start(self) -> None:
        """Start the process, and wait until it takes connections."""
        check_port(self.port)
        with self.log_path.open("ab") as log:
            earlier_output = log.tell()
            self._process = process = await asyncio.create_subprocess_exec(
                *(self._python, "-P", "-u", LAUNCHER),
                *("--config", self.folder, "--skip-pip", "--log-no-color"),
                cwd=self.folder,
                stdin=asyncio.subprocess.PIPE,
                stdout=log,
                stderr=log,
                # Ctrl-C reaches only us, and we stop things in order.
                start_new_session=True,
            )
        try:
            await self._wait_until_listening(process, earlier_output)
        except BaseException:
            await self._end(grace=0)
            raise

    async def stop(self) -> None:
        """Ask the process to shut down, and kill it if it does not."""
        await self._end(STOP_TIMEOUT)

    async def supervise(self) -> int:
        """Restart the process whenever it asks for that, and return its last exit code."""
        if self._process is None:
            raise HarnessError("Home Assistant is not running")
        while (code := await self._process.wait()) == RESTART_EXIT_CODE:
            await self.start()
        return code

    def log(self) -> str:
        """Return all that was printed in this folder, over every start."""
        return self.log_path.read_text(errors="replace")

    def log_records(self) -> list[str]:
        """Return the log's records, each with its traceback."""
        return [record.rstrip() for record in RECORD_START.split(self.log()) if record]

    async def _find_components(self) -> Path:
        if not self._python.exists():
            raise HarnessError(
                f"{self._python} is missing. The usual environment is made by: "
                "scripts/environment home-assistant .cache/home-assistant"
            )
        query = await asyncio.create_subprocess_exec(
            *(self._python, "-c", "import homeassistant; print(*homeassistant.__path__)"),
            stdout=asyncio.subprocess.PIPE,
        )
        output, _ = await query.communicate()
        if query.returncode:
            raise HarnessError(f"{self._python} cannot import Home Assistant")
        return Path(output.decode().strip()) / "components"

    async def _wait_until_listening(
        self, process: asyncio.subprocess.Process, earlier_output: int
    ) -> None:
        loop = asyncio.get_running_loop()
        deadline = loop.time() + START_TIMEOUT
        while process.returncode is None and loop.time() < deadline:
            # Recovery mode loads the cloud integration and may listen on every interface.
            if b"recovery mode" in self.log_path.read_bytes()[earlier_output:]:
                break
            with contextlib.suppress(OSError):
                _, writer = await asyncio.open_connection(LOOPBACK, self.port)
                writer.close()
                return
            await asyncio.sleep(CHECK_INTERVAL)
        raise HarnessError(f"Home Assistant did not start:\n{self.log()[-LOG_TAIL:]}")

    async def _end(self, grace: float) -> None:
        process, self._process = self._process, None
        if process is None:
            return
        try:
            with contextlib.suppress(ProcessLookupError, TimeoutError):
                process.terminate()
                await asyncio.wait_for(process.wait(), grace)
        finally:
            if process.returncode is None:
                process.kill()
            await process.wait()
