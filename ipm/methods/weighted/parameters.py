"""The weighted path method's parameters and presets."""

from dataclasses import dataclass

from ipm.model.parameters import Parameters, setting


@dataclass(frozen=True)
class WeightedParameters(Parameters):
    weight_rule: str = setting(
        "sweep",
        "choice",
        "Weight rule",
        "sweep iterates w to its fixed point. chasing plays the paper's chasing-0 game. The controls never reweight: "
        "uniform is w = 1, the classical path, and flat is that path with the total weight of the others.",
        ("sweep", "chasing", "uniform", "flat"),
    )
    growth: float | None = setting(
        4.0,
        "number",
        "Growth of the pull t",
        "The factor by which t changes. auto is the short step of Lemma 7, which shrinks as 1/√Σw.",
        (1.001, 1.01, 1.05, 1.1, 1.25, 1.5, 2, 4, 8, 16, 100),
        auto=True,
    )
    threshold: float = setting(
        0.5,
        "number",
        "Centrality threshold",
        "t changes only when the distance λ, the Newton step's length in the mixed norm, is at most this.",
        (0.01, 0.05, 0.1, 0.25, 0.5, 0.75, 1, 2, 5),
    )
    barrier: str = setting(
        "trigonometric",
        "choice",
        "Barrier",
        "For a variable with two bounds: the paper's −ln cos, or the sum of two logarithms.",
        ("trigonometric", "logarithmic"),
    )
    schedule: str = setting(
        "practical",
        "choice",
        "Schedule",
        "practical takes damped Newton steps until the point is central. paper has the two phases of LPSolve, with "
        "one full Newton step for each change of t.",
        ("practical", "paper"),
        advanced=True,
    )
    c_norm: float | None = setting(
        1.0,
        "number",
        "C_norm",
        "The mixed norm is ‖v‖∞ + C_norm·‖v‖w. auto is the paper's: 18 log₂(2M/r).",
        (0.1, 0.25, 0.5, 1, 2, 5, 10, 50, 200),
        auto=True,
        advanced=True,
    )
    alpha: float | None = setting(
        None,
        "number",
        "α",
        "Leverage scores are taken with the conductances w^−α/φ″. auto is 1 + 1/log₂(2M/r).",
        (1, 1.1, 1.25, 1.5, 1.75, 2),
        auto=True,
        advanced=True,
    )
    beta: float | None = setting(
        None,
        "number",
        "β",
        "The least weight: g = σ + β. auto is r/2M, which makes Σg = 1.5r.",
        (0.001, 0.003, 0.01, 0.03, 0.1, 0.3, 1),
        auto=True,
        advanced=True,
    )
    sketch_size: int | None = setting(
        None,
        "whole",
        "Sketch size",
        "Leverage scores are estimated from this many random solves; 0 computes them exactly. auto is exact up to "
        "300 constraints, and 32 beyond.",
        (0, 4, 8, 16, 32, 64, 128, 256),
        auto=True,
        advanced=True,
    )
    initial_weights: str = setting(
        "sweep",
        "choice",
        "Initial weights",
        "sweep iterates from flat weights. lower_beta is the paper's way: start at a large β, and lower it in stages.",
        ("sweep", "lower_beta"),
        advanced=True,
    )
    weight_tolerance: float = setting(
        0.2,
        "number",
        "Weight tolerance",
        "The weight iteration ends once every ln w is this close to ln(σ + β).",
        (0.001, 0.01, 0.02, 0.05, 0.1, 0.2, 0.5),
        advanced=True,
    )
    mu: float = setting(
        5.0,
        "number",
        "μ",
        "The chasing potential is Σ 2 cosh(μe). The larger μ, the more the player minds only the worst weight.",
        (1, 2, 5, 10, 20, 100, 10_000),
        advanced=True,
        only_if=("weight_rule", "chasing"),
    )
    accuracy: float = setting(
        1e-6,
        "number",
        "Accuracy",
        "With losses, the value and the cost are proved to be this close to the best. Other networks end exact.",
        (1e-9, 1e-8, 1e-7, 1e-6, 1e-5, 1e-4, 1e-3, 1e-2, 1e-1),
        advanced=True,
    )
    max_iterations: int = setting(
        5_000,
        "whole",
        "Most Newton steps",
        "The run stops here, and keeps its steps.",
        (10, 100, 500, 1_000, 5_000, 20_000, 100_000, 1_000_000),
        advanced=True,
    )
    seed: int = setting(
        0, "whole", "Seed", "For the perturbation of the costs, and for the sketches.", (0, 2**32 - 1), advanced=True
    )

    @property
    def finds_weights(self) -> bool:
        return self.weight_rule not in ("uniform", "flat")

    def uses(self, name: str) -> bool:
        return super().uses(name) and (self.finds_weights or name not in ("initial_weights", "weight_tolerance"))


PRESETS = {
    "classroom": WeightedParameters(),
    "paper": WeightedParameters(
        schedule="paper",
        weight_rule="chasing",
        growth=None,
        initial_weights="lower_beta",
        weight_tolerance=0.05,
        max_iterations=20_000,
    ),
}
