"""A run as its narrator tells it, in columns: what both the stage and the notebook figures are made from."""

from collections import defaultdict
from typing import Any

import numpy as np

from ipm import methods
from ipm.model.errors import InputError
from ipm.model.network import Floats
from ipm.model.result import Result
from ipm.narration import bookends_for, common, enlarged, headline, narrator_for
from ipm.narration.narrator import Narrator, Picture, Script
from ipm.narration.proof import FAILS
from ipm.narration.stacking import stacked
from ipm.narration.view import View


class Reel:
    """Arrays here have an entry for each step.

    values[name]   the numbers of `Narrator.values`, NaN where a step lacks one; `texts[name][step]` has the strings
    shown          the step whose picture is drawn: itself, unless it was thinned or the run stopped there
    view           the index in `views` of that picture's network; `views[0]` also has every step
    own_flows      by step, the flow on the user's edges, where the step's picture has one
    skipped        the inner steps that → passes over
    verdicts       a row for each check, and `link_verdicts` one for each link of the proof
    """

    def __init__(self, result: Result, narrator: Narrator | None = None) -> None:
        if result.trace is None:
            raise InputError("the result has no trace: call solve with trace=True")
        self.result, self.trace, self.steps = result, result.trace, result.trace.steps
        self.method = methods.by_name(result.method)
        self.narrator = narrator or narrator_for(result)
        self._bookends = ends = bookends_for(result, self.method.minimizes_cost)
        self.chapters = [ends.first_chapter, *self.narrator.chapters, ends.last_chapter]
        self.layers = [ends.first_layer, *self.narrator.layers, *ends.price_layers, ends.last_layer]
        self.checks = [*self.narrator.checks, common.CERTIFICATE]
        self.explained_by = {**enlarged.EXPLAINED_BY, **self.narrator.explained_by}

        self.phase = np.array([step.phase for step in self.steps])
        self.inner = np.array([step.inner for step in self.steps])
        self.skipped = self.inner & ~np.isin(self.phase, self.narrator.stops_at)
        self.iteration = np.array([step.iteration for step in self.steps], dtype=float)
        self.solves = np.cumsum([step.solves for step in self.steps], dtype=float)
        self._tell()
        self._draw()
        self._measure()

    def series(self, name: str, *phases: str) -> tuple[Floats, Floats]:
        """Iterations and values at the outer steps that have the value, or at the steps of the given phases."""
        values = self.values.get(name, np.full(len(self.steps), np.nan))
        chosen = (np.isin(self.phase, phases) if phases else ~self.inner) & np.isfinite(values)
        return self.iteration[chosen], values[chosen]

    @property
    def notable_edge(self) -> int:
        """The edge that charts follow until one is selected: the fullest at the end has the most to show."""
        flow, network = self.result.flow, self.result.network
        return int(np.argmax(common.load(np.array(flow, dtype=float), network.capacities))) if flow else 0

    def _tell(self) -> None:
        count = len(self.steps)
        scripts: dict[Script, int] = {}
        numbers: dict[str, Floats] = defaultdict(lambda: np.full(count, np.nan))
        self.texts: dict[str, dict[int, str]] = defaultdict(dict)
        self.script = np.zeros(count, dtype=np.int32)
        verdicts, link_verdicts = [], []
        values: dict[str, Any] = {}
        for index, step in enumerate(self.steps):
            teller = self._bookends if step.phase in common.PHASES else self.narrator
            values = {**(values if step.phase == "stopped" else {}), **teller.values(step)}
            if teller is self.narrator:
                values |= teller.details(step)
            self.script[index] = scripts.setdefault(teller.script(step, values), len(scripts))
            for name, value in values.items():
                if isinstance(value, str):
                    self.texts[name][index] = value
                else:
                    numbers[name][index] = value
            verdicts.append([check.verdict(values) for check in self.checks])
            broken = FAILS in verdicts[-1]
            link_verdicts.append([link.verdict(values, broken) for link in self.narrator.proof])
        self.verdicts, self.link_verdicts = (np.array(rows, dtype=np.uint8).T for rows in (verdicts, link_verdicts))
        self.scripts, self.values = list(scripts), dict(numbers)

    def _measure(self) -> None:
        """Add the headline in the user's terms. The last step has the exact answer instead."""
        network, priced, brief = self.result.network, self._bookends.priced, self.narrator.brief
        own = {name: label for name, label in headline.labels(network).items() if name in brief}
        self.headline = {**own, **self.narrator.headline}
        if not own:
            return
        flows = {step: flow for step, flow in self.own_flows.items() if self.phase[step] not in common.PHASES}
        self.values |= headline.measures(network, priced, flows, self.shown)
        answered = self.phase == "optimal"
        waiting = np.isnan(self.values["own_unmet"]) & ~answered
        self.texts["goal"] = dict.fromkeys(np.flatnonzero(waiting).tolist(), headline.goal(network, priced))
        if self.phase[-1] in headline.MISSED_GOALS:
            self.texts["goal"][len(self.steps) - 1] = headline.MISSED_GOALS[self.phase[-1]]
        if "maximum" in self.values:
            self.values["own_maximum"] = np.where(waiting, np.nan, self.values["maximum"])
        if not network.is_max_flow and (amount := headline.to_send(network)):
            self.values["own_sent"] = np.where(answered, float(amount), np.nan)

    def _draw(self) -> None:
        pictures: list[dict[int, Picture]] = [{} for _ in self.trace.networks]
        self.shown = np.arange(len(self.steps), dtype=np.int32)
        networks = np.zeros(len(self.steps), dtype=np.int32)
        latest: dict[str, int] = {}
        for index, step in enumerate(self.steps):
            if step.phase == "stopped":
                self.shown[index] = self.shown[index - 1]
            elif step.thinned:
                self.shown[index] = latest[step.phase]
            else:
                latest[step.phase] = index
                network = networks[index] = self.trace.network_index(step)
                teller = self._bookends if step.phase in common.PHASES else self.narrator
                pictures[network][index] = teller.picture(step)
                if network:
                    pictures[0][index] = self.narrator.own_picture(step)
        self.view, self.views = networks[self.shown], list[View]()
        for shown, drawn in zip(self.trace.networks, pictures, strict=True):
            tables = self.narrator.tables if self.views else self.narrator.own_tables
            fields = stacked(self.steps, drawn, [table for table in tables if table.network is shown])
            self.views.append(View(shown, self.narrator, *fields))
        self.own_flows = self.views[0].flows.by_step() if self.views[0].flows else {}
