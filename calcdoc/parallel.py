"""Independent pieces of work, shared between the processor's cores."""

import multiprocessing
import os
import signal
import sys
import threading
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import Future, ProcessPoolExecutor
from contextlib import ExitStack, contextmanager, suppress
from typing import Any, TypeVar

Item = TypeVar("Item")
Result = TypeVar("Result")

_MOST_CORES = 4
_task: Callable[[int], Any]  # set only in a worker, which inherits it by forking, so that it need not pickle


def parallel_map(
    work: Callable[[Item], Result], items: Sequence[Item], meanwhile: Callable[[], object] = lambda: None
) -> list[Result]:
    """The same as `[work(each) for each in items]`, provided that `work` changes nothing.

    Whatever a worker does not deliver is done here, so errors arise here. So is the first item, which warms the caches
    that later workers inherit. If work is shared, this process calls `meanwhile` before that.
    """
    cores = _usable_cores()
    if min(cores, len(items)) < 2:
        return [work(each) for each in items]
    with _submitted(lambda index: work(items[index]), range(1, len(items)), cores) as futures:
        meanwhile()
        results: list[Result] = []
        for index, item in enumerate(items):
            future = futures.get(index)
            results += (future and not future.exception() and future.result()) or [work(item)]
        return results


def _usable_cores() -> int:
    """Forking is unsafe on macOS and beside another Python thread, and a new interpreter would start too slowly."""
    if sys.platform != "linux" or threading.active_count() > 1 or multiprocessing.current_process().daemon:
        return 1
    return min(len(os.sched_getaffinity(0)), _MOST_CORES)


@contextmanager
def _submitted(task: Callable[[int], Result], indices: range, cores: int) -> Iterator[dict[int, Future[list[Result]]]]:
    """There are none where the system has no room for a pool."""
    others, futures = set(multiprocessing.active_children()), {}
    with ExitStack() as stack:
        stack.callback(_end_children_except, others)
        with suppress(OSError, RuntimeError):
            fork = multiprocessing.get_context("fork")
            pool = ProcessPoolExecutor(min(cores, len(indices)), fork, _start_worker, (task,))
            stack.callback(pool.shutdown, cancel_futures=True)
            futures = {index: pool.submit(_attempt, index) for index in indices}
        yield futures


def _end_children_except(others: set[multiprocessing.process.BaseProcess]) -> None:
    """A pool that could start only some of its workers leaves them waiting."""
    for worker in set(multiprocessing.active_children()) - others:
        worker.kill()
        worker.join()


def _start_worker(task: Callable[[int], Any]) -> None:
    def end_with_the_parent() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(1)

    global _task
    _task = task
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=end_with_the_parent, daemon=True).start()


def _attempt(index: int) -> list[Any]:
    """Empty after an error. Ctrl-C ends a worker only in here, since half a result would block the pool."""
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    try:
        return [_task(index)]
    except Exception:
        return []
    finally:
        signal.signal(signal.SIGINT, signal.SIG_IGN)
