"""Sharing jobs among the machine's cores.

Workers are forked, so they start at once and see the catalogue without its being copied.
This process works too. Where there is no fork, or one core, it does everything itself.
"""

import gc
import os
import pickle
import signal
import traceback
import warnings
from collections.abc import Callable, Sequence
from contextlib import suppress
from math import ceil
from typing import BinaryIO, NamedTuple, NoReturn, TypeVar

from harvester.errors import HarvesterError

Item = TypeVar("Item")
Result = TypeVar("Result")

MAX_JOBS = 256  # A job's number is one byte, so that no two workers can read halves of it.
_BATCHES = 48
_MAX_PROCESSES = 4  # Each comes to hold its own copy of much of the catalogue.


class _Worker(NamedTuple):
    pid: int
    answer: BinaryIO


def usable_cores() -> int:
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return min(cores or 1, _MAX_PROCESSES)


def in_batches(items: Sequence[Item]) -> list[Sequence[Item]]:
    """Enough for all cores to finish together, and few enough to be jobs."""
    size = ceil(len(items) / _BATCHES) or 1
    return [items[start : start + size] for start in range(0, len(items), size)]


def run_jobs(
    jobs: Sequence[Callable[[], Result]],
    processes: int,
    meanwhile: Callable[[], None] = lambda: None,
) -> list[Result]:
    """The jobs' results, in the jobs' order. They are started in that order too.

    `meanwhile` is what this process has to do itself before it takes any job, if there is a
    worker to keep busy.
    """
    if processes < 2 or not hasattr(os, "fork"):
        return [job() for job in jobs]
    queue, filling = os.pipe()
    os.write(filling, bytes(range(len(jobs))))
    os.close(filling)
    workers: list[_Worker] = []
    # A collection writes to every object, which would copy all the memory that is shared.
    gc.freeze()
    try:
        with suppress(OSError):  # Out of processes: fewer will do.
            for _ in range(processes - 1):
                workers.append(_start(jobs, queue))
        meanwhile()
        results = _work(jobs, queue, lambda: True)
        for worker in workers:
            results |= _answer_of(worker)
    finally:
        gc.unfreeze()
        os.close(queue)
        for worker in workers:
            _end(worker)
    return [results[number] for number in range(len(jobs))]


def _work(
    jobs: Sequence[Callable[[], Result]], queue: int, is_wanted: Callable[[], bool]
) -> dict[int, Result]:
    results = {}
    while is_wanted() and (ticket := os.read(queue, 1)):
        results[ticket[0]] = jobs[ticket[0]]()
    return results


def _start(jobs: Sequence[Callable[[], object]], queue: int) -> _Worker:
    parent = os.getpid()
    reading, writing = os.pipe()
    with warnings.catch_warnings():
        # The only other thread draws the progress bar, and no worker touches the terminal.
        warnings.simplefilter("ignore", DeprecationWarning)
        pid = os.fork()
    if pid == 0:
        os.close(reading)
        _serve(jobs, queue, writing, parent)
    os.close(writing)
    return _Worker(pid, os.fdopen(reading, "rb"))


def _serve(jobs: Sequence[Callable[[], object]], queue: int, answer: int, parent: int) -> NoReturn:
    try:
        # As an exception, so that a job can stop a program that it started.
        signal.signal(signal.SIGTERM, signal.default_int_handler)
        outcome: object
        try:
            outcome = _work(jobs, queue, lambda: os.getppid() == parent)
        except (HarvesterError, OSError) as error:
            outcome = error
        except Exception:
            outcome = RuntimeError(f"A worker failed.\n{traceback.format_exc()}")
        os.read(queue, MAX_JOBS)  # After a failure, nobody need do the rest.
        with os.fdopen(answer, "wb") as pipe:
            pickle.dump(outcome, pipe)
    finally:
        os._exit(0)  # The open store and the exit handlers are the parent's.


def _answer_of(worker: _Worker) -> dict[int, Result]:
    try:
        outcome: dict[int, Result] | Exception = pickle.load(worker.answer)
    except (EOFError, pickle.UnpicklingError):
        raise HarvesterError(
            "A process that was building the site was killed, most likely for lack of memory. "
            "The previous site is untouched."
        ) from None
    if isinstance(outcome, Exception):
        raise outcome
    return outcome


def _end(worker: _Worker) -> None:
    worker.answer.close()
    os.kill(worker.pid, signal.SIGTERM)
    os.waitpid(worker.pid, 0)
