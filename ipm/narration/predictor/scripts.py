"""What is said at each step of the predictor-corrector method. Names and amounts come from `words`."""

from dataclasses import replace
from functools import cache

from ipm.methods.predictor.parameters import Params
from ipm.narration.claims import Claim, Values
from ipm.narration.narrator import Script, first_true
from ipm.narration.predictor import claims

_AIM = "Corrector: aim again, keeping some gap to stay off the edges' limits. "


def script(phase: str, values: Values, params: Params) -> Script:
    named = "edge" in values  # a thinned step cannot name one
    if phase == "correct":
        return first_true(values, *_correctors(params.centering is None, params.second_order, named))
    if "in_window" in values:
        return _ROUNDED_IN_WINDOW
    return first_true(values, *(_SCRIPTS if named else _SCRIPTS | _UNNAMED)[phase])


def _told(script: Script, plain: str, *conditions: Claim, event: str = "") -> Script:
    return replace(script, plain=plain, claims=(*script.claims, *conditions), event=event or script.event)


@cache
def _correctors(adaptive: bool, second_order: bool, named: bool) -> list[Script]:
    """Each reason for the aim, with each way in which the step differs from the trial."""
    aims: dict[str, tuple[Claim, ...]]
    if adaptive:
        sigma = r"\sigma = (\mu_{\text{pred}} / \mu)^3 = «sigma»"
        why = r"The better the predictor did, the lower the target for each product: $\sigma\mu$ is «target». "
        aims = {
            _AIM + "The trial left just «gap_left» of it, so keep only that cubed, «aim». ": (claims.WENT_WELL,),
            _AIM + "The trial did not halve it, so keep «aim». ": (~claims.WENT_WELL,),
        }
    else:
        sigma, why = r"\sigma = «sigma»", r"With $\sigma$ fixed, the target for each product is $\sigma\mu$, «target». "
        aims = {"Corrector: aim again, as you have set, to leave «aim» of the gap. ": ()}
    equation = r"z \Delta x + x \Delta z = \sigma\mu - xz"
    if second_order:
        equation += r" - \Delta x_{\text{pred}} \Delta z_{\text{pred}}"
        how = "A second solve with the same factors aims there, allowing for the product that the predictor left out."
    else:
        how = "A second solve with the same factors aims there."
    base = Script("correct", (sigma, equation), why + how, "step")
    changes = {
        "«edge» ended the trial, and is held back: its change is now «change», not «trial_change».": (
            claims.HOLDS_BACK,
        ),
        "The new step differs most on «edge»: «change» instead of «trial_change».": (claims.BENDS,),
        "The flow's new step differs little from the trial's.": (~claims.BENDS,),
    }
    ends = changes if named else {"The flow can take «taken» of this new step.": ()}
    return [_told(base, aim + end, *first, *second) for aim, first in aims.items() for end, second in ends.items()]


_START = Script(
    "start",
    (r"s = u - x, \quad xz = sw = \mu = «mu»", r"\|b - Bx\|_1 = «imbalance»"),
    "Each arc has a price $z$ on its lower bound and $w$ on its upper bound, and all products start equal. The demands "
    "need not be met yet, so no arcs are added to find a start.",
    "flow",
)
_UNBALANCED = " The nodes need not balance (meet their demands) yet: each step works on that too."

_PREDICT = Script(
    "predict",
    (
        r"z \Delta x + x \Delta z = -xz",
        r"s \Delta w - w \Delta x = -sw",
        r"\mu = «mu», \quad \mu_{\text{pred}} = «predicted_mu»",
    ),
    "Aim straight at the optimum. This takes one electrical flow, with resistances $z/x + w/s$. It is only a trial: "
    r"within the bounds, it would have the lengths $\alpha_P$ = «primal_step» and $\alpha_D$ = «dual_step».",
    "step",
)
_TRIAL = "Predictor: a trial step, aimed at zero gap by a straight-line estimate. "
_LARGEST = _TRIAL + "Its largest change is «change» on «edge». "
_FITS = _LARGEST + "No edge passes a limit"
_CUT_OFF = _LARGEST + "But after «taken» of it, «blocker» "

_UPDATE = Script(
    "update",
    (
        r"\alpha_P = «primal_step», \quad \alpha_D = «dual_step»",
        r"\mu: «mu_before» \to «mu», \quad \mathrm{gap} = «gap»",
    ),
    r"The flow takes the share $\alpha_P$ of the corrector's step, and the prices take $\alpha_D$. The step is solved "
    r"to meet the demands, so it should remove the share $\alpha_P$ of the imbalance.",
    "flow",
)
_TAKES = {
    "The flow takes its whole step, and the prices take «prices_taken» of theirs. ": claims.FITS,
    "To stay off the limits, the flow takes «taken» of its step. ": ~claims.FITS,
}
_PROGRESS = " «measure» goes from «measure_was» to «measure_now»."
_MOVED_MOST = "«edge» moves most, from «was» to «now»." + _PROGRESS
_STILL = "The flow barely moves: «edge» changes most, by «most»."
_SHRINKS = " The gap shrinks to «gap_left» of what it was."
_OUTCOMES = (
    _told(
        _UPDATE,
        "Every node now balances: inflow less outflow equals its demand. «edge» goes from «was» to «now».",
        claims.BALANCES,
        event="The nodes balance",
    ),
    _told(
        _UPDATE,
        "«edge» nearly fills, from «was» to «now», as it makes a profit: the price rise exceeds its cost." + _PROGRESS,
        claims.FILLS,
        event="An edge nearly fills",
    ),
    _told(
        _UPDATE,
        "«edge» nearly empties, from «was» to «now», as it makes a loss: its cost exceeds the price rise." + _PROGRESS,
        claims.EMPTIES,
        event="An edge nearly empties",
    ),
    _told(_UPDATE, _MOVED_MOST + _SHRINKS, claims.MOVES, claims.SHRINKS),
    _told(_UPDATE, _MOVED_MOST + " The gap does not shrink this time.", claims.MOVES, ~claims.SHRINKS),
    _told(_UPDATE, _STILL + _SHRINKS, ~claims.MOVES, claims.SHRINKS),
    _told(_UPDATE, _STILL + " Nor does the gap shrink.", ~claims.MOVES, ~claims.SHRINKS),
)

_REDUCED = r"\bar c = c + y_{\text{tail}} - y_{\text{head}}"
_CHANGE = r"\text{largest change of a flow} = «largest_change»"
_OPTIMAL = "Every demand is met, and only tight arcs are between their bounds, so this flow is optimal here."
_AGREE = " Every node balances, and flow and prices agree exactly: the gap is 0."
_ROUNDED = Script(
    "round_flow",
    (_CHANGE,),
    "Each tight arc takes its nearest whole flow. " + _OPTIMAL,
    "flow",
    claims=(claims.ROUNDS, claims.NEAREST),
    event="Rounded to the answer",
)
_REBALANCED = Script(
    "round_flow",
    (_CHANGE, r"\text{arcs rounded the other way: } «turned»"),
    "The nearest whole flows do not balance, as when optima tie. A maximum flow with capacities of 1 chooses arcs "
    "to round the other way. " + _OPTIMAL,
    "flow",
    "rounded the other way",
    plain="Rounding each flow to the nearest would unbalance some nodes, so some go the other way." + _AGREE,
    claims=(claims.ROUNDS, ~claims.NEAREST),
    event="Rounded to the answer",
)
_NOT_ROUNDED = Script(
    "check",
    (r"\text{imbalance after rounding} = «unmet» > 0",),
    "No way of rounding the tight arcs up or down meets every demand. This rounding is thrown away.",
    "flow",
    "rounded the other way",
    plain="However the undecided edges are rounded, up or down, some node does not balance. It is too early, so this "
    "rounding is thrown away.",
    claims=(~claims.ROUNDS,),
)
_ROUNDED_IN_WINDOW = Script(
    "round_flow",
    (_CHANGE,),
    "The change to the flow is rounded in its turn. Exact arithmetic will tell whether anything is left to do.",
    "flow",
)

_GAVE_OUT = Script(
    "out_of_digits",
    (r"\text{at the best point: gap } «last_gap», \text{ imbalance } «last_imbalance»",),
    "",
    "flow",
    tone="bad",
    event="The iterations give out",
)
_ANYWAY = " So the best flow and prices so far are rounded as they are, and checked in exact arithmetic."

_SCRIPTS: dict[str, tuple[Script, ...]] = {
    "start": (
        _told(
            _START,
            "Start with every edge about half full, free to move either way: «edge» carries «now» of «of»."
            + _UNBALANCED,
            claims.HALF_FULL,
        ),
    ),
    "predict": (
        _told(
            _PREDICT,
            _FITS + ", but the nodes' prices, which move too, are cut short, leaving «gap_left» of the gap.",
            claims.FITS,
            claims.PRICES_STOP,
        ),
        _told(_PREDICT, _FITS + ", and it would leave «gap_left» of the gap.", claims.FITS, ~claims.PRICES_STOP),
        _told(_PREDICT, _CUT_OFF + "would be full, leaving «gap_left» of the gap.", ~claims.FITS, claims.OVERFLOWS),
        _told(
            _PREDICT,
            _CUT_OFF + "would hit its minimum, leaving «gap_left» of the gap.",
            ~claims.FITS,
            ~claims.OVERFLOWS,
        ),
    ),
    "update": tuple(_told(told, take + told.plain, fits) for told in _OUTCOMES for take, fits in _TAKES.items()),
    "starved": (
        Script(
            "starved",
            (r"\text{demand of } S: «demand» > «border» = \text{capacity into } S",),
            "The set $S$ of the highest potentials demands more than the arcs into it can carry. That proves that the "
            "demands cannot be met.",
            "flow",
            "the starved nodes and the arcs into them",
            mark="cut",
            plain="The marked nodes offer the highest prices, but no price can help: with every edge into them full, "
            "they would still lack «lack». So no flow meets the demands.",
            claims=(claims.STARVES,),
            event="The demands cannot be met",
        ),
    ),
    "round_potentials": (
        Script(
            "round_potentials",
            (_REDUCED, r"\text{tight arcs, with } \bar c = 0: \ «tight»"),
            r"On average over $\theta$, rounding leaves the dual bound as it is, so the best $\theta$ loses nothing. "
            "Each arc that is not tight is within «farthest» of the bound that its reduced cost asks for.",
            "reduced",
            plain="Try to finish: round the nodes' prices. At these prices, an edge that makes a profit must "
            "fill, and one that makes a loss must carry its minimum. Only the bold edges, which break even, stay "
            "undecided.",
            claims=(claims.WITHIN_A_UNIT,),
        ),
        Script(
            "bounds",
            (_REDUCED, r"\text{distance to the bound} = «farthest» \ge 1"),
            "An arc is still a unit or more from the bound that its reduced cost asks for. It is too early to round.",
            "reduced",
            plain="Try to finish: round the nodes' prices. But to agree with them, «arc» would have to move by "
            "«own_farthest», which is more than rounding may do. It is too early.",
            claims=(~claims.WITHIN_A_UNIT,),
        ),
    ),
    "round_flow": (
        _told(_ROUNDED, "Now round the flow. «edge» changes most, by «most», to «now»." + _AGREE),
        _REBALANCED,
        _NOT_ROUNDED,
    ),
    "out_of_digits": (
        replace(
            _GAVE_OUT,
            sentence="The gap is all but 0, yet rounding has not succeeded." + _ANYWAY,
            claims=(claims.SPENT,),
        ),
        replace(_GAVE_OUT, sentence="Twelve rounds have made almost no progress." + _ANYWAY, claims=(claims.STALLED,)),
        replace(
            _GAVE_OUT,
            sentence="The next step's equations could not be solved." + _ANYWAY,
            claims=(~claims.SPENT, ~claims.STALLED),
        ),
    ),
    "refine": (
        Script(
            "refine",
            (r"|\text{change of flow}| \le «reach», \quad |\bar c| \le «dearest»", r"\mu = «mu»"),
            "One more iteration, on what is left: a change to the rounded flow, priced by the reduced costs. Where the "
            "data has more digits than a float, this brings the last ones into view.",
            "flow",
            plain="The rounded answer was not yet exact. So the method runs again, only on a correction of at most "
            "«own_reach» an edge. This is one round of that.",
        ),
    ),
}

_MIDWAY = "Start every one-way edge well inside its limits, free to move either way."
_UNNAMED: dict[str, tuple[Script, ...]] = {
    "start": (
        _told(_START, _MIDWAY + " On a two-way edge, the two directions cancel." + _UNBALANCED, claims.TWO_WAY),
        _told(_START, _MIDWAY + _UNBALANCED, ~claims.TWO_WAY),
    ),
    "predict": (_told(_PREDICT, _TRIAL + "The flow could go «taken» of the way, leaving «gap_left» of the gap."),),
    "update": (_told(_UPDATE, "Take «taken» of the corrected step. The gap is now «gap_left» of what it was."),),
    "round_flow": (_told(_ROUNDED, "Now round the flow." + _AGREE), _REBALANCED, _NOT_ROUNDED),
}
