"""The method's parameters. The defaults are the paper's."""

from dataclasses import dataclass

from ipm.model.parameters import Parameters, setting

PAPER_STEP, PAPER_THRESHOLD, PAPER_DELTA = 1 / 4, 1 / 4, 1 / 8


@dataclass(frozen=True)
class Params(Parameters):
    step_rule: str = setting(
        "fixed",
        "choice",
        "Step rule",
        "The paper's fixed steps, or a line search for the lowest potential in the same direction.",
        ("fixed", "line_search"),
    )
    step_length: float = setting(
        PAPER_STEP,
        "number",
        "Primal step λ",
        "No arc's flow changes by more than this share in one step. Lemma 2 is proved for 1/4.",
        (0.05, 0.1, 0.25, 0.5, 0.75, 0.9, 0.99),
        only_if=("step_rule", "fixed"),
    )
    p_factor: float = setting(
        1.0,
        "number",
        "Weight of the gap",
        "p, in multiples of ⌈√m₁⌉. More puts closing the gap before staying central. Lemma 2 needs at least 1.",
        (0.1, 0.25, 0.5, 1, 2, 5, 10, 30, 100),
    )
    electrical: str = setting(
        "cycles",
        "choice",
        "Electrical flows",
        "One Laplacian solve, or the combinatorial solver of Kelner et al., which fixes one cycle at a time.",
        ("laplacian", "cycles"),
    )
    tree: str = setting(
        "min_resistance",
        "choice",
        "Spanning tree",
        "The cycle solver's tree: the one of least total resistance, or of shortest paths from the first node.",
        ("min_resistance", "shortest_paths"),
        only_if=("electrical", "cycles"),
    )
    delta: float = setting(
        PAPER_DELTA,
        "number",
        "Cycle solver's gap δ",
        "The cycle solver stops once its certified gap is below δ. Lemma 2 needs at most 1/8.",
        (0.0001, 0.001, 0.01, 0.125, 0.25, 1, 4),
        only_if=("electrical", "cycles"),
    )
    threshold: float = setting(
        PAPER_THRESHOLD,
        "number",
        "Primal/dual threshold",
        "The step is primal if ‖z′‖² is at least this, else dual. Above 1, a fixed dual step may leave the interior.",
        (0.01, 0.1, 0.25, 0.5, 0.9, 2, 4, 16),
        advanced=True,
    )
    t: str = setting(
        "paper",
        "choice",
        "Starting product t",
        "The paper's mΓ³, or the smaller value that just makes every bypass dearer than any path.",
        ("paper", "smaller"),
        advanced=True,
    )
    seed: int = setting(
        0, "whole", "Seed", "Decides which cycles the cycle solver draws.", (0, 2**32 - 1), advanced=True
    )

    @property
    def solver_gap(self) -> float:
        """What a split's gap must stay below. A Laplacian solve leaves none, but for rounding."""
        return self.delta if self.electrical == "cycles" else PAPER_DELTA

    @property
    def within_lemma_2(self) -> bool:
        return not self.outside_lemma_2("primal") and not self.outside_lemma_2("dual")

    def outside_lemma_2(self, kind: str) -> str:
        """How the parameters leave the assumptions behind the drop of a "primal" or "dual" step, or "" if not."""
        if kind == "dual":
            left = {
                "p is below ⌈√m₁⌉": self.p_factor < 1,
                "the threshold is above 1/4": self.threshold > PAPER_THRESHOLD,
            }
        else:
            left = {
                "λ is not 1/4": self.step_rule == "fixed" and self.step_length != PAPER_STEP,
                "the threshold is below 1/4": self.threshold < PAPER_THRESHOLD,
                "δ is above 1/8": self.electrical == "cycles" and self.delta > PAPER_DELTA,
            }
        return " and ".join(reason for reason, applies in left.items() if applies)


PRESETS = {
    "classroom": Params(step_rule="line_search", p_factor=10, electrical="laplacian", t="smaller"),
    "paper": Params(),
}
