"""The task behind the player: run a method, and pack its steps."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from ipm import methods
from ipm.network import Network
from ipm.parameters import Parameters
from ipm.plots.reel import Reel
from ipm.resources import samples
from ipm.solver import Result, run_method
from ipm.trace import Trace
from ipm.ui.payload import pack
from ipm.workers.task import Meter, fingerprint

TRACE_BUDGET = 4_000_000  # edge and node values


@dataclass(frozen=True)
class PackedRun:
    key: str
    data: bytes
    notes: Sequence[str]
    result: Result  # without its trace


def traced_run(meter: Meter, network: Network, method: str, parameters: Parameters) -> Result:
    trace = Trace([network], TRACE_BUDGET)
    result = run_method(network, methods.by_name(method), parameters, trace, meter.step)
    meter.wrap_up(f"preparing {len(trace.steps):,} steps")
    return result


def pack_run(meter: Meter, network: Network, method: str, parameters: Parameters) -> PackedRun:
    reel = Reel(traced_run(meter, network, method, parameters))
    notes = [*reel.lesson.departures(), *filter(None, [reel.trace.notice])]
    return PackedRun(fingerprint(network, method, parameters), pack(reel), notes, replace(reel.result, trace=None))


def warm_up(meter: Meter) -> None:
    """Plotly and SciPy load much of themselves on first use, which no visitor should wait for."""
    pack_run(meter, samples()["two-routes"], "barrier", methods.by_name("barrier").presets["classroom"])
