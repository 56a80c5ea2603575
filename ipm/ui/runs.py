"""Get a run for the stage from the workers, with progress and a way to cancel."""

import os
import threading
import time
from collections.abc import Callable, Sequence
from contextlib import ExitStack
from itertools import cycle
from typing import Any

import streamlit as st

from ipm.methods import Method
from ipm.model.network import Network
from ipm.model.parameters import Parameters
from ipm.playback.tasks import PackedRun, pack_run, warm_up
from ipm.workers import capacity
from ipm.workers.pool import Job, Pool
from ipm.workers.task import Budget, T, Task

PATIENCE = 0.8  # seconds before progress appears
POLL_SECONDS = 0.2
DRAWING_SECONDS = 0.25  # a browser on the same computer needs the processor first
FORESEEN_EDGES, FORESEEN_BYTES = 60, 400_000  # a larger run's neighbours take too long to compute on a guess

_workers: tuple[Pool, Budget] | None = None
_lock = threading.Lock()


def workers(chosen: capacity.Capacity | None = None) -> tuple[Pool, Budget]:
    """The server's pool, and the budget of one run. The first call starts it, and only its argument counts."""
    global _workers
    with _lock:
        if _workers is None:
            size, budget = chosen or capacity.choose()
            _workers = Pool(size, Task(warm_up, (), Budget()), cores=os.cpu_count()), budget
        return _workers


def packed_run(network: Network, method: Method, parameters: Parameters, or_preview: bool) -> PackedRun | None:
    """With `or_preview`, this is only the beginning of a long run, and `follow` waits for the rest."""
    run = computed(pack_run, network, method.name, parameters, or_preview=or_preview)
    if run and run.unfinished:
        unfinished().append(run)
    return run


def begin(network: Network, method: Method, parameters: Parameters) -> bool:
    """For a widget's callback: compute a run while the page is on its way to it. True if it is already at hand."""
    return workers()[0].begin(_task(network, method.name, parameters))


def foresee(run: PackedRun, nearby: Sequence[Parameters]) -> None:
    """While the visitor looks at a small run, have an idle worker compute those that they may well ask for next."""
    is_small = not run.unfinished and run.result.network.m <= FORESEEN_EDGES and len(run.data) <= FORESEEN_BYTES
    if not is_small or st.session_state.get("foreseen") == (run.key, nearby):
        return
    st.session_state["foreseen"] = run.key, nearby
    tasks = [_task(run.result.network, run.result.method, parameters) for parameters in nearby]
    threading.Timer(DRAWING_SECONDS, workers()[0].foresee, [tasks]).start()


def unfinished() -> list[PackedRun]:
    """Those on the present page."""
    return st.session_state.setdefault("unfinished", [])


def follow() -> None:
    """Call after a page. If it shows unfinished runs, wait for more of one, and then run the page again."""
    if not (shown := list(unfinished())):
        return
    with ExitStack() as asking:
        jobs = [asking.enter_context(workers()[0].ask(_task(*_arguments(run)))) for run in shown]
        progress = _Progress(st.sidebar.empty(), jobs[0], "ipm-following", "Computing the rest. ")
        previews = [0] * len(jobs)
        for side in cycle(range(len(jobs))):
            job = jobs[side]
            # A preview is looked at only when it is new. If the job has failed, `so_far` raises.
            if job.wait(POLL_SECONDS) or job.previews > previews[side]:
                previews[side], latest = job.previews, job.so_far()
                if not latest.unfinished or len(latest.data) > len(shown[side].data):
                    st.rerun()
            progress.update()


def whole(run: PackedRun) -> PackedRun:
    return awaited(pack_run, *_arguments(run)) if run.unfinished else run


def computed(function: Callable[..., T], *arguments: object, or_preview: bool = False) -> T | None:
    """`function(meter, *arguments)`, from a worker. If the visitor cancels, offer to start again and return None."""
    pool, budget = workers()
    task = Task(function, arguments, budget)
    slot = st.empty()
    if task.key in _cancelled():
        with slot.container():
            st.info("You cancelled this run. Change a parameter or the network, or start it again.")
            st.button("Start again", on_click=_cancelled().clear)
        return None
    with pool.ask(task) as job:
        progress = _Progress(slot, job, "ipm-waiting")
        while not job.wait(POLL_SECONDS, or_preview):
            progress.update()
    progress.clear()
    return job.so_far()


def awaited(function: Callable[..., T], *arguments: object) -> T:
    """Like `computed`, but with nothing on the page, for callbacks and downloads."""
    pool, budget = workers()
    with pool.ask(Task(function, arguments, budget)) as job:
        while not job.wait(POLL_SECONDS):
            pass
    return job.result()


def waiting_text(job: Job[Any]) -> str:
    if job.running:
        return f"{job.seconds:.0f} s of at most {job.task.budget.seconds:g}: {job.text}"
    return "This is a long run, and waits for other long runs to end." if job.long else "Waiting for a free worker."


class _Progress:
    """A bar and a Cancel button, once the wait has been long enough to need them. `style` names their CSS class."""

    def __init__(self, slot: Any, job: Job[Any], style: str, heading: str = "") -> None:
        self.slot, self.job, self.style, self.heading = slot, job, style, heading
        self.start, self.text = time.monotonic(), ""
        self.bar: Any = None

    def update(self) -> None:
        cancelled = _cancelled()  # also Streamlit's chance to end this script, if the visitor has moved on
        job, key = self.job, self.job.task.key
        if time.monotonic() - self.start < PATIENCE:
            return
        if self.bar is None:
            box = self.slot.container(key=f"{self.style}-{key}")
            self.bar = box.empty()
            box.button("Cancel", key=f"cancel-{self.style}-{key}", on_click=cancelled.add, args=(key,))
        if (text := self.heading + waiting_text(job)) != self.text:
            self.text = text
            self.bar.progress(min(job.seconds / job.task.budget.seconds, 1.0), text)

    def clear(self) -> None:
        if self.bar is not None:
            self.slot.empty()


def _task(network: Network, method: str, parameters: Parameters) -> Task[PackedRun]:
    return Task(pack_run, (network, method, parameters), workers()[1])


def _arguments(run: PackedRun) -> tuple[Network, str, Parameters]:
    return run.result.network, run.result.method, run.result.parameters


def _cancelled() -> set[str]:
    return st.session_state.setdefault("cancelled", set())
