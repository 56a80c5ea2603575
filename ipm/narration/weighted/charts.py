"""The weighted path method's charts."""

import math

import numpy as np

from ipm.methods.weighted.parameters import WeightedParameters
from ipm.model.network import Floats, roles
from ipm.narration.reel import Reel
from ipm.narration.weighted.control import Control
from ipm.narration.weighted.pictures import barrier_height
from ipm.plots.chart import BLUE, GREY, ORANGE, PURPLE, SHADE, SKY, Chart, figure, live, plain
from ipm.plots.figure import Figure, Json, bar, scatter, trace_of
from ipm.reductions.slack import DRAIN, TOP_UP

MOST_ROWS, MOST_COLUMNS = 60, 300  # of the heat map
_NOT_YET = "Appears once there are weights."
_X, _PENALTY = "Newton step", "weights' penalty, ln Φ"


def charts(reel: Reel, params: WeightedParameters, control: Control, beta: float) -> list[Chart]:
    chased = params.weight_rule == "chasing"
    return [
        Chart("gap", "Duality gap", _gap(reel), over_iterations=True),
        Chart("control", f"Against {control.name}", _overlay(reel, control), over_iterations=True),
        Chart("weights", "Weights", _weights(beta), idle=_NOT_YET),
        Chart("heat", "Weights over time", _heat_map(reel, beta), over_iterations=True),
        Chart(
            "sweeps",
            "Finding the weights",
            _weight_iteration(),
            idle="Appears at the steps that reweight.",
            in_use=params.finds_weights,
        ),
        Chart("centrality", "Centrality", _centrality(reel, params.threshold), over_iterations=True),
        Chart("barriers", "Barriers", _barriers(params.barrier)),
        Chart("chasing", "Chasing", _chasing(reel), True, idle=_NOT_YET, in_use=chased),
    ]


def _line(series: tuple[Floats, Floats], name: str, color: str, **style: object) -> Json:
    return scatter(x=series[0], y=series[1], name=name, mode="lines", line={"color": color, **style})


def _gap(reel: Reel) -> Figure:
    gap = _line(reel.series("gap"), "cost − proven floor", BLUE, width=3)
    bound = _line(reel.series("path_gap"), "its limit at balance: total weight ÷ pull", GREY, dash="dot")
    return figure([gap, bound], _X, "gap", log_y=True)


def _overlay(reel: Reel, control: Control) -> Figure:
    ending = "stopped" if control.result.status == "stopped" else f"{control.result.iterations:,} steps"
    theirs = np.array(list(control.gaps)), np.array(list(control.gaps.values()))
    lines = [
        _line(reel.series("gap"), f"this run: {reel.result.iterations:,} steps", BLUE, width=3),
        _line(theirs, f"{control.name}: {ending}", PURPLE, dash="dash"),
    ]
    return figure(lines, _X, "gap", log_y=True)


def _centrality(reel: Reel, threshold: float) -> Figure:
    lines = [
        _line(reel.series("centrality"), "distance λ", BLUE, width=3),
        _line(reel.series("largest_part"), "its part from the worst arc", PURPLE, width=1.5),
        _line(reel.series("weighted_part"), "from all arcs", SKY, width=1.5, dash="dot"),
    ]
    made = figure(lines, f"{_X} (shaded: near enough)", "distance from the path", log_y=True)
    floor, top = threshold / 100, max(reel.series("centrality")[1].max(initial=0), threshold)
    made.add_shape(type="rect", xref="paper", x0=0, x1=1, y0=floor, y1=threshold, fillcolor=SHADE, line_width=0)
    return made.update_yaxes(range=(math.log10(floor), math.log10(top) + 0.2))


def _weights(beta: float) -> Figure:
    mark = {"color": SKY, "symbol": "diamond", "size": 9}
    traces = [
        bar(meta=live(x="edges:name", y="edges:weight"), name="weight w", marker_color=PURPLE),
        scatter(
            meta=live(x="edges:name", y="edges:target"), name="leverage + least weight", mode="markers", marker=mark
        ),
    ]
    made = figure(traces, "", "weight (dotted: least weight β)").update_xaxes(type="category")
    made.add_shape(type="line", xref="paper", x0=0, x1=1, y0=beta, y1=beta, line={"color": GREY, "dash": "dot"})
    return made.update_yaxes(range=(0, 1.08 * (1 + beta)))


def _heat_map(reel: Reel, beta: float) -> Figure:
    """A row for each of the problem's own arcs. Of many, those that ever weigh most."""
    steps = np.flatnonzero(np.isin(reel.phase, ("first_weights", "reweight")))
    steps = steps[reel.shown[steps] == steps]
    if not len(steps):
        return figure([], _X, "")
    steps = steps[:: math.ceil(len(steps) / MOST_COLUMNS)]
    view = reel.views[reel.view[steps[0]]]
    weights = np.array([view.edges["weight"].at(step) for step in steps]).T
    role, names = roles(view.network), view.edge_names()
    rows = [row for row, arc in enumerate(view.first) if role[arc] not in (TOP_UP, DRAIN)]
    title = f"{_X} (the {MOST_ROWS} heaviest arcs)" if len(rows) > MOST_ROWS else _X
    rows = sorted(sorted(rows, key=lambda row: -weights[row].max())[:MOST_ROWS])
    heat = trace_of(
        "heatmap",
        x=reel.iteration[steps],
        y=[plain(names[row]) for row in rows],
        z=weights[rows].round(3),
        zmin=0,
        zmax=1 + beta,
        colorscale=[(0, "#EFE6FA"), (1, "#47207F")],
        colorbar={"thickness": 10, "title": {"text": "weight"}},
        name="weight",
    )
    return figure([heat], title, "").update_yaxes(type="category", autorange="reversed")


def _weight_iteration() -> Figure:
    traces = [
        scatter(meta=live(x="inner:count", y="inner:residual"), name="error", mode="lines+markers", line_color=BLUE),
        scatter(
            meta=live(x="step:count", y="step:residual"),
            name="now",
            mode="markers",
            marker={"size": 13, "color": ORANGE},
        ),
    ]
    return figure(traces, "update of the weights", "error of the worst weight", log_y=True)


def _barriers(used: str) -> Figure:
    share = (1 + np.tanh(np.linspace(-4, 4, 201))) / 2
    traces = [
        _line((share, barrier_height(key, share)), name, color, dash="solid" if key == used else "dash")
        for key, name, color in (("trigonometric", "trigonometric", PURPLE), ("logarithmic", "logarithmic", GREY))
    ]
    arcs = scatter(meta=live(x="edges:load", y="edges:barrier"), name="arcs", mode="markers", marker_color=SKY)
    made = figure([*traces, arcs], "flow / capacity (solid: in use)", "barrier φ")
    return made.update_xaxes(range=(-0.04, 1.04)).update_yaxes(range=(-0.3, 5))


def _chasing(reel: Reel) -> Figure:
    after = reel.series("log_potential")
    if not len(after[0]):
        return figure([scatter(meta=live(x="step:iteration", y="step:log_potential"), name="penalty")], _X, _PENALTY)
    floor = after[0][[0, -1]], np.full(2, math.log(2 * reel.series("size")[1].max()))
    lines = [
        _line(reel.series("log_potential_before"), "after the flow moves", PURPLE),
        _line(after, "after the weights answer", BLUE, width=3),
        _line(floor, "on target", GREY, dash="dash"),
    ]
    return figure(lines, _X, _PENALTY)
