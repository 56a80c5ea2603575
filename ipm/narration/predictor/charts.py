"""The charts of the predictor-corrector page."""

from ipm.narration.reel import Reel
from ipm.plots.chart import BLUE, GREEN, GREY, PURPLE, RED, SKY, Chart, figure, live
from ipm.plots.figure import Figure, Json, scatter

POINTS = ("start", "update", "refine")
_AT_POINTS = "Appears while the method iterates."


def charts(reel: Reel, detailed: bool) -> list[Chart]:
    def over_time(key: str, title: str, y: str, log: bool, *lines: Json) -> Chart:
        return Chart(key, title, figure(lines, "iteration", y, log_y=log), True)

    def line(name: str, label: str, color: str, *phases: str) -> Json:
        x, y = reel.series(name, *(phases or POINTS))
        return scatter(x=x, y=y, name=label, mode="lines+markers", line_color=color, showlegend=True)

    gap = line("gap", "gap", BLUE), line("imbalance", "imbalance", RED)
    bounds = line("cost", "cost", BLUE), line("bound", "floor that the prices prove", GREY)
    lengths = (
        line("primal_step", "of the flow", BLUE),
        line("dual_step", "of the prices", PURPLE),
        line("sigma", "share of gap aimed for, σ", GREY),
    )
    tried = line("gap", "after the corrector", BLUE), line("predicted_gap", "the predictor's trial", GREY, "predict")
    per_edge = [
        Chart("products", "Flow against price", _products(), idle=_AT_POINTS),
        Chart("history", "One edge over time", _history(), over_iterations=True, idle=_AT_POINTS),
    ]
    return [
        over_time("gap", "Convergence", "gap or imbalance left", True, *gap),
        over_time("bounds", "Cost and floor", "cost, in working units", False, *bounds),
        *(per_edge if detailed else []),
        over_time("mu", "Trial and result", "gap left", True, *tried),
        over_time("lengths", "Step lengths", "share", False, *lengths),
    ]


def _products() -> Figure:
    """On logarithmic axes, the central path's arcs would lie on one straight line."""
    ring = {"color": GREEN, "size": 15, "symbol": "circle-open", "line": {"width": 2}}
    dots = {"color": BLUE, "size": 8}
    traces: list[Json] = [
        scatter(meta=live(x="edges:point", y="edges:level"), name="mean product μ", mode="lines", line_color=GREY),
        scatter(meta=live(x="edges:point", y="edges:lower_price"), name="arcs", mode="markers", marker=dots),
        scatter(meta=live(x="selected:point", y="selected:lower_price"), mode="markers", marker=ring, showlegend=False),
    ]
    return figure(traces, "flow x", "price z", log_x=True, log_y=True)


def _history() -> Figure:
    fields = ("point", "flow x", BLUE), ("lower_price", "price z", PURPLE), ("upper_price", "price w", SKY)
    lines: list[Json] = [
        scatter(
            meta=live(x="history:iteration", y=f"history:{field}"),
            name=name,
            mode="lines",
            line_color=color,
            connectgaps=True,
        )
        for field, name, color in fields
    ]
    return figure(lines, "iteration", "the selected edge", log_y=True)
