"""Kyng's barrier method for maximum flow. Start reading at `path.py`; `pipeline.py` has what comes before and after."""

from ipm.methods import Method
from ipm.methods.barrier.parameters import PRESETS
from ipm.methods.barrier.pipeline import refusal, run

METHOD = Method("barrier", "Barrier method", run, PRESETS, refusal, minimizes_cost=False)
