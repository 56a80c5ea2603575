"""The charts of the potential reduction page."""

import numpy as np

from ipm.methods.potential.parameters import Params
from ipm.methods.potential.soundness import DUAL_DROP, PRIMAL_DROP
from ipm.model.network import roles
from ipm.narration.reel import Reel
from ipm.plots.chart import BLUE, GREEN, GREY, ORANGE, PURPLE, SKY, Chart, figure, live
from ipm.plots.figure import Figure, Json, scatter
from ipm.reductions.auxiliary import BYPASS, CARRIER, SPARE

POINTS = ("start", "primal", "dual")
KINDS = {"primal": {"color": BLUE, "symbol": "circle"}, "dual": {"color": PURPLE, "symbol": "diamond"}}
ROLE_COLORS = {CARRIER: BLUE, SPARE: SKY, BYPASS: PURPLE}
_AT_SPLITS = "Appears at each split and its inner steps."
_DURING_DESCENT = "Appears from the starting point until the crossover."


def charts(reel: Reel, params: Params) -> list[Chart]:
    return [
        Chart("potential", "Potential", _potential(reel, params), over_iterations=True),
        Chart("gap", "Duality gap", _gap(reel), over_iterations=True),
        Chart("products", "Flow against slack", _products(reel), idle=_DURING_DESCENT),
        Chart("history", "One edge over time", _history(), over_iterations=True, idle=_DURING_DESCENT),
        Chart("test", "Primal or dual?", _test(reel, params), over_iterations=True),
        Chart("solver", "Cycle solver", _solver(params), idle=_AT_SPLITS, in_use=params.electrical == "cycles"),
    ]


def by_kind(reel: Reel, name: str) -> list[Json]:
    size = 9 if reel.result.iterations < 50 else 5
    return [
        scatter(x=x, y=y, name=kind, mode="markers", marker=marker | {"size": size})
        for kind, marker in KINDS.items()
        for x, y in [reel.series(name, kind)]
    ]


def _line(reel: Reel, name: str) -> Json:
    x, y = reel.series(name, *POINTS)
    return scatter(x=x, y=y, mode="lines", line={"color": GREY, "width": 1}, showlegend=False, hoverinfo="skip")


def level(made: Figure, y: float, name: str) -> Figure:
    line = {"color": GREY, "dash": "dash"}
    return made.add_shape(type="line", x0=0, x1=1, xref="paper", y0=y, y1=y, line=line, name=name, showlegend=True)


def _potential(reel: Reel, params: Params) -> Figure:
    """The dashed line takes, at each step, only the drop that Lemma 2 promises for its kind, if it applies."""
    x, potential = reel.series("potential", *POINTS)
    kinds = reel.phase[np.isin(reel.phase, POINTS)]
    drops = np.select([kinds == "primal", kinds == "dual"], [PRIMAL_DROP, DUAL_DROP], default=0)
    promised = potential[:1] - np.cumsum(drops)
    proved = scatter(x=x, y=promised, name="least proved fall", mode="lines", line={"color": GREY, "dash": "dash"})
    traces = [_line(reel, "potential"), *by_kind(reel, "potential"), *([proved] if params.within_lemma_2 else [])]
    return figure(traces, "iteration", "potential P")


def _gap(reel: Reel) -> Figure:
    made = figure([_line(reel, "gap"), *by_kind(reel, "gap")], "iteration", "duality gap", log_y=True)
    return level(made, 1, "stop below 1")


def _test(reel: Reel, params: Params) -> Figure:
    made = figure([_line(reel, "rest"), *by_kind(reel, "rest")], "iteration", "size of the cycle part", log_y=True)
    return level(made, params.threshold, "primal from here up")


def _products(reel: Reel) -> Figure:
    """On logarithmic axes, arcs with the same x·s lie on a straight line."""
    colors: list[str] = []
    for view in reel.views:
        if CARRIER in (role := roles(view.network)):
            colors = [ROLE_COLORS[role[arc]] for arc in view.first]
    equal = {"color": GREY, "width": 2}
    ring = {"color": GREEN, "size": 15, "symbol": "circle-open", "line": {"width": 2}}
    traces = [
        scatter(meta=live(x="edges:flow", y="edges:level"), name="equal products", mode="lines", line=equal),
        scatter(
            meta=live(x="edges:flow", y="edges:slack"),
            mode="markers",
            marker={"color": colors, "size": 8},
            showlegend=False,
        ),
        scatter(meta=live(x="selected:flow", y="selected:slack"), mode="markers", marker=ring, showlegend=False),
        *(scatter(x=[None], y=[None], name=name, mode="markers", marker_color=c) for name, c in ROLE_COLORS.items()),
    ]
    return figure(traces, "flow x", "slack s", log_x=True, log_y=True)


def _history() -> Figure:
    lines = [
        scatter(meta=live(x="history:iteration", y=f"history:{field}"), name=name, mode="lines", line_color=color)
        for field, name, color in (
            ("flow", "flow x", BLUE),
            ("slack", "slack s", PURPLE),
            ("product", "product x·s", GREY),
        )
    ]
    return figure(lines, "iteration", "flow, slack and product", log_y=True)


def _solver(params: Params) -> Figure:
    gaps = scatter(meta=live(x="inner:updates", y="inner:solver_gap"), name="gap", mode="lines", line_color=BLUE)
    now = scatter(
        meta=live(x="step:updates", y="step:solver_gap"),
        name="now",
        mode="markers",
        marker={"size": 12, "color": ORANGE},
    )
    traces: list[Json] = [gaps, now] if params.electrical == "cycles" else [gaps]
    return level(
        figure(traces, "cycle update of this iteration", "solver's gap", log_y=True), params.delta, "tolerance δ"
    )
