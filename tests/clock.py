"""A clock that skips idle time, so that tests keep every real gap and timeout but wait for none.

Sockets and ptys stay real. Time only jumps when no file is ready and no thread is working, so
it cannot be used with a peer in another process.
"""

import contextlib
import select
import selectors
from unittest.mock import patch

THREAD_WAIT = 0.002


@contextlib.contextmanager
def skipping_idle_time(loop):
    selector = loop._selector
    real_select, real_run_in_executor = selector.select, loop.run_in_executor
    now = loop.time()
    jobs = set()

    def run_in_executor(executor, function, *arguments):
        job = real_run_in_executor(executor, function, *arguments)
        jobs.add(job)
        job.add_done_callback(jobs.discard)
        return job

    def anything_in_transit():
        # Unlike epoll, poll makes the kernel hand over what is still inside a pty.
        poller = select.poll()
        for key in selector.get_map().values():
            if key.events & selectors.EVENT_READ:
                poller.register(key.fd, select.POLLIN)
        return poller.poll(0)

    def select_or_jump(timeout):
        nonlocal now
        if (events := real_select(0)) or timeout == 0:
            return events
        if jobs or timeout is None or anything_in_transit():
            return real_select(THREAD_WAIT)
        now += timeout
        return []

    loop.set_debug(False)
    with (
        patch.object(loop, "time", lambda: now),
        patch.object(loop, "run_in_executor", run_in_executor),
        patch.object(selector, "select", select_or_jump),
        patch.object(loop, "_clock_resolution", 1e-6),
    ):
        yield
