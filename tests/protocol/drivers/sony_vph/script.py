"""A peer that plays bytes to the real driver, with framing of its own."""

import asyncio
import contextlib
import socket

from custom_components.projector_control.protocol import Connection, Identity, Projector
from custom_components.projector_control.protocol.link import Link

PROJECTOR = "01 00 01 00 01"
CONTROLLER = "03 00 01 00 01"


def frame(message, receiver, sender):
    """Lay CMD1, CMD2 and data out as section 3 of the manual does."""
    message = bytes.fromhex(message)
    size = len(message) - 2
    lengths = bytes([size % 128 + 2, size // 128, size % 128])
    body = bytes.fromhex(receiver + sender) + message[:2] + b"\x10" + lengths + message[2:]
    checksum = 0
    for byte in body:
        checksum ^= byte
    return b"\xa5" + body + bytes([checksum]) + b"\x5a"


def request(message, receiver=PROJECTOR):
    return frame(message, receiver, CONTROLLER)


def reply(message, sender=PROJECTOR):
    return frame(message, CONTROLLER, sender)


def answered(message, data):
    return request(message), reply("10 20" + data)


def obeyed(message):
    return request(message), reply("10 10 00")


def refused(message, code):
    return request(message), reply("10 F0" + code)


def unanswered(message, receiver=PROJECTOR):
    return request(message, receiver), b""


@contextlib.asynccontextmanager
async def scripted(*steps, **connection):
    """Expect each step's request, in one piece, and send its reply. Yields the projector."""
    script = [[bytes.fromhex(p) if isinstance(p, str) else p for p in step] for step in steps]
    waiting, heard, tasks = list(script), [], []

    async def play(reader, writer):
        with contextlib.closing(writer):
            while received := await reader.read(4096):
                heard.append(received)
                if waiting:
                    writer.write(waiting.pop(0)[1])

    async def opener():
        ours, theirs = socket.socketpair()
        tasks.append(asyncio.create_task(play(*await asyncio.open_connection(sock=theirs))))
        return await asyncio.open_connection(sock=ours)

    where = Connection(protocol="sony_vph", device="scripted", **connection)
    async with Projector(where, Identity(facts={"pc_3000": True}), link=Link(opener)) as projector:
        yield projector
    await asyncio.gather(*tasks)
    assert heard == [expected for expected, _ in script]


async def read(projector, key):
    return (await projector.driver.read(projector.settings[key]))[key]


async def write(projector, key, value=None):
    setting = projector.settings[key]
    await projector.driver.write(setting, setting.validate(value))
