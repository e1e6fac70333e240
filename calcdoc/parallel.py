"""Independent pieces of work, shared between the processor's cores."""

import os
import pickle
import signal
import sys
import threading
from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack, contextmanager, suppress
from functools import partial
from itertools import chain
from typing import TypeVar

Item = TypeVar("Item")
Result = TypeVar("Result")

_MOST_CORES = 4
_MOST_LOTS = 256  # the number of each is one byte


def parallel_map(
    work: Callable[[Item], Result], items: Sequence[Item], meanwhile: Callable[[], object] = lambda: None
) -> list[Result]:
    """The same as `[work(each) for each in items]`, provided that `work` changes nothing and its results pickle.

    This process and its copies each take the next lot when they are free. Whatever a copy does not deliver is done
    here, so errors arise here. If there are copies, this process calls `meanwhile` before it joins in.
    """
    count = min(_usable_cores(), len(items))
    if count < 2:
        return [work(each) for each in items]

    def take_lots(lot: int, queue: int) -> dict[int, Result]:
        taken = {}
        with suppress(Exception):  # it is met again below, unless an earlier item has an error too
            for number in chain([lot], (each[0] for each in iter(partial(os.read, queue, 1), b""))):
                for index in range(number, len(items), _MOST_LOTS):
                    taken[index] = work(items[index])
        return taken

    with ExitStack() as stack:
        queue = stack.enter_context(_queue_of(range(count, min(len(items), _MOST_LOTS))))
        copies = [stack.enter_context(_in_a_copy(partial(take_lots, lot, queue))) for lot in range(1, count)]
        meanwhile()
        done = take_lots(0, queue)
        for collect in copies:
            done |= collect()
    return [done[index] if index in done else work(each) for index, each in enumerate(items)]


def _usable_cores() -> int:
    """Forking is unsafe on macOS and beside another Python thread, and a new interpreter would start too slowly."""
    if sys.platform != "linux" or threading.active_count() > 1:
        return 1
    return min(len(os.sched_getaffinity(0)), _MOST_CORES)


@contextmanager
def _queue_of(lots: range) -> Iterator[int]:
    """A pipe, since each of its bytes reaches just one reader."""
    reading, writing = os.pipe()
    os.write(writing, bytes(lots))
    os.close(writing)
    try:
        yield reading
    finally:
        os.close(reading)


@contextmanager
def _in_a_copy(task: Callable[[], dict[int, Result]]) -> Iterator[Callable[[], dict[int, Result]]]:
    """Gives the function that waits for the results. There are none if the copy fails in any way."""
    reading, writing = os.pipe()
    with os.fdopen(reading, "rb") as source, os.fdopen(writing, "wb") as sink:
        try:
            copy = os.fork()
        except OSError:
            yield dict
            return
        if not copy:
            try:
                source.close()
                sink.write(pickle.dumps(task()))
                sink.flush()
            finally:
                os._exit(0)  # without the clean-up that belongs to the original
        sink.close()

        def collect() -> dict[int, Result]:
            try:
                return dict(pickle.load(source))
            except (EOFError, pickle.UnpicklingError):
                return {}

        try:
            yield collect
        finally:
            with suppress(ProcessLookupError, ChildProcessError):
                os.kill(copy, signal.SIGKILL)
                os.waitpid(copy, 0)
