"""Compute a run for the player, with progress and a way to cancel."""

import hashlib
import threading
import time
from collections import OrderedDict
from collections.abc import Sequence
from dataclasses import dataclass, replace

import streamlit as st

from ipm.errors import Stopped
from ipm.methods import Method
from ipm.network import Network
from ipm.parameters import Parameters
from ipm.plots.reel import Reel
from ipm.solver import Result, run_method
from ipm.trace import Step, Trace
from ipm.ui.payload import pack

TRACE_BUDGET = 4_000_000  # edge and node values
TIME_LIMIT = 120  # seconds
CACHE_BYTES = 200_000_000
PATIENCE = 0.8  # seconds before progress appears


@dataclass(frozen=True)
class PackedRun:
    key: str
    data: bytes
    notes: Sequence[str]
    result: Result  # without its trace


_cache: OrderedDict[str, PackedRun] = OrderedDict()
_lock = threading.Lock()


def fingerprint(*parts: object) -> str:
    return hashlib.sha256(repr(parts).encode(errors="backslashreplace")).hexdigest()[:20]


def packed_run(network: Network, method: Method, parameters: Parameters) -> PackedRun | None:
    """The run, or None if the visitor cancelled it."""
    key = fingerprint(network, method.name, parameters)
    progress = _Progress(key)
    with _lock:
        if key in _cache:
            _cache.move_to_end(key)
            return _cache[key]
    if key in st.session_state.get("cancelled", ()):
        return None
    reel = Reel(run_method(network, method, parameters, Trace([network], TRACE_BUDGET), progress.step))
    progress.show(f"preparing {len(reel.steps):,} steps")
    notes = [*reel.lesson.departures(), *filter(None, [reel.trace.notice])]
    run = PackedRun(key, pack(reel), notes, replace(reel.result, trace=None))
    progress.clear()
    with _lock:
        _cache[key] = run
        while sum(len(kept.data) for kept in _cache.values()) > CACHE_BYTES:
            _cache.popitem(last=False)
    return run


class _Progress:
    """Each report is also Streamlit's chance to abandon the run, when the visitor has changed something."""

    def __init__(self, key: str) -> None:
        self.key, self.slot = key, st.empty()
        self.start = time.monotonic()
        self.due, self.visible = PATIENCE, False

    def step(self, step: Step) -> None:
        if time.monotonic() - self.start > TIME_LIMIT:
            raise Stopped(f"The run reached the app's limit of {TIME_LIMIT} seconds. The command line has no limit.")
        self.show(step.describe())

    def show(self, text: str) -> None:
        elapsed = time.monotonic() - self.start
        if elapsed < self.due:
            return
        if not self.visible:
            box = self.slot.container(key=f"ipm-waiting-{self.key}")
            self.bar = box.empty()
            cancelled = st.session_state.setdefault("cancelled", set())
            box.button("Cancel", key=f"cancel-{self.key}", on_click=cancelled.add, args=(self.key,))
        self.due, self.visible = elapsed + 0.3, True
        self.bar.progress(min(elapsed / TIME_LIMIT, 1.0), f"{elapsed:.0f} s of at most {TIME_LIMIT}: {text}")

    def clear(self) -> None:
        self.slot.empty()
