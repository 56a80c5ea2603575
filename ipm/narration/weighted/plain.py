"""The Picture depth along the path: what happened on the user's network, and why. `story.py` fills the slots."""

from dataclasses import replace
from functools import cache
from typing import NamedTuple

from ipm.narration.claims import Claim, Values
from ipm.narration.narrator import Script
from ipm.narration.weighted.checks import MOST_RATIO
from ipm.narration.weighted.scripts import KEPT, NEAR
from ipm.narration.weighted.story import FULL


class Words(NamedTuple):
    text: str
    claims: tuple[Claim, ...] = ()
    event: str = ""
    layer: str = ""


def _event(kind: str, name: str) -> Claim:
    return Claim(name, lambda v: v.get("event") == kind)


_VISIBLE = Claim("some edge's flow changes by over 0.2% of the largest", lambda v: v["visible"])
_RISES = Claim("the edge whose flow changes most gains flow", lambda v: v["now"] > v["was"])
_PAYS = Claim("that edge's change lowers the cost at the nodes' prices", lambda v: v["saving"] > 0)
_HEAVIER = Claim("the edge whose weight changes most gains weight", lambda v: v["now"] > v["was"])
_HARDER = Claim("that edge's leverage has risen", lambda v: v["score"] > v["score_was"])
_FULL = Claim("that edge is at least 90% full", lambda v: v["fullness"] >= FULL)
_LEADS = Claim("that edge's leverage is above a half", lambda v: v["score"] > 0.5)
_SLACK_LEADS = Claim("the slack arcs have most of the leverage", lambda v: v["slack_score"] > 0.5)

_MOST = "«edge» changes most, «span»"
_PROGRESS = "«measure» goes from «measure_was» to «measure_now»."
_SCORE = "Its leverage is «score_percent»."
_OUTGROWN = Words(
    "The weight of «worst_arc» is too low. Its leverage, how hard it is to replace, is «ratio» times its weight, and "
    f"the proof needs under {MOST_RATIO}. So one step could jerk its flow about.",
    (_event("outgrown", "some arc's leverage is at least 4 times its weight"),),
    "A weight is too low",
    "cover",
)

_MOVE_EVENTS = (
    Words(
        "A Newton step reroutes flow on all edges at once, to bring pull and barriers nearer to balance. The change "
        f"spreads like an electric current, and edges resist it more near empty or full. {_MOST}.",
        (_event("first", "this is the first Newton step"),),
        "First Newton step",
    ),
    Words(
        "The pull has all but emptied the costly slack arcs: they now carry «slack_percent» of all flow. Of your "
        f"edges, {_MOST}.",
        (_event("dry", "the slack arcs have just fallen to 5% of all flow"),),
        "Slack arcs run dry",
    ),
    Words(
        "«edge» goes «span», and is «percent»% full. The fuller it gets, the harder its barrier resists, "
        "so new flow tends to turn onto other edges.",
        (_event("fills", "an edge has just become 90% full"),),
        "An edge nearly fills",
    ),
    Words(
        "«edge» falls «span», under 5% of its capacity. The nearer it gets to zero, the harder its "
        "barrier pushes back, so only rounding can empty it.",
        (_event("empties", "an edge has just fallen to 5% of its capacity"),),
        "An edge nearly empties",
    ),
)
_MOVES = (
    Words(
        "A Newton step makes only fine adjustments here: «edge» changes most, by «change». «measure» is «measure_now».",
        (~_VISIBLE,),
    ),
    Words(f"In this Newton step {_MOST}, pushed by its barrier. {_PROGRESS}", (_VISIBLE, ~_PAYS)),
    Words(
        f"More flow on «edge» pays, so this Newton step raises it «span». No single edge changes more. {_PROGRESS}",
        (_VISIBLE, _PAYS, _RISES),
    ),
    Words(
        f"Flow on «edge» costs more than it is worth. This Newton step changes it most, «span». {_PROGRESS}",
        (_VISIBLE, _PAYS, ~_RISES),
    ),
)
_FIRST_PHASE_MOVE = Words(
    "As the made-up costs fade, a Newton step lets the barriers draw the flow towards the middle of what is allowed. "
    "«edge» changes most, by «change»."
)
_UNNAMED_MOVE = Words("A Newton step shifts all edges at once, towards the balance of pull and barriers.")

_WEIGHT = "A weight is a barrier's strength. It grows with leverage: how hard the edge is to replace. "
_TOTAL = "All «size» weights total «total_weight»."
_STARTS = (
    Words(
        f"{_WEIGHT}For now slack arcs offer ways round, so even «edge» weighs just «weighs». {_TOTAL}",
        (_SLACK_LEADS,),
        "First weights",
    ),
    Words(
        f"{_WEIGHT}«edge» weighs «weighs». {_TOTAL}",
        (~_SLACK_LEADS,),
        "First weights",
    ),
)
_UNNAMED_START = Words("Each arc is weighted by how hard it is to replace.", event="First weights")
_EQUAL_START = Words(
    "This run is for comparison: every barrier gets the same weight, «greatest_weight», as in the classical method. "
    "They total «total_weight», for «size» arcs.",
    event="First weights",
)
_LEVERAGE = Words(
    "«edge» is now hard to replace: of a current sent between its ends, it would carry «score_percent» itself. That "
    "leverage earns it the weight «weighs». The lightest edge weighs «least_weight».",
    (_event("leverage", "one of the user's edges has a leverage above a half"),),
    "Leverage sets the weights",
)
_FIRST_LEVERAGE = Words(
    "How is leverage measured? Send an electric current between an edge's ends, and see what share takes the edge "
    "itself instead of going round. Of your edges «edge» now has most, «score_percent», and it weighs «weighs»."
)
_STILL_FIT = Words(
    f"The weights still suit the new flow, so they stay. The hardest edge to replace is «edge». {_SCORE}", (KEPT,)
)
_REWEIGHTS = (
    Words(
        "With a leverage of «score_percent», «edge» conducts better than all the ways round it together. That is more "
        "than before, so its weight rises «span».",
        (_HEAVIER, _HARDER, _LEADS),
    ),
    Words(f"«edge» has become harder to replace, so its weight rises «span». {_SCORE}", (_HEAVIER, _HARDER)),
    Words(
        "«edge» is nearly full, so it resists change, and a current would take it less than before. Its leverage falls "
        "to «score_percent», and its weight «span».",
        (~_HEAVIER, ~_HARDER, _FULL),
    ),
    Words(
        f"Changes of flow can go round «edge» more easily now, so its weight falls «span». {_SCORE}",
        (~_HEAVIER, ~_HARDER, ~_FULL),
    ),
    Words(f"The weights lag behind the leverages, and are corrected. The weight of {_MOST}."),
)
_UNNAMED_REWEIGHT = Words("The weights are checked against how hard each edge is to replace at the new flow.")
_NEVER = Words(f"This run never changes its weights, though some edges are harder to replace, «edge» most. {_SCORE}")
_UNNAMED_NEVER = Words("This run never changes its weights.")

_FIRST_PULL = Words(
    "The pull towards the best flow is multiplied by «factor». For each pull, some flow balances it against the "
    "barriers. Those flows form what the charts call the path. Newton steps follow it to the best flow."
)
_PULLS = {
    "raise_t": (
        Words(
            "The pull is multiplied by «factor», to «t». The flow has not moved, and the barriers still roughly "
            "balance the pull.",
            (NEAR,),
        ),
        Words(
            "Now the pull is multiplied by «factor», to «t». The flow has not moved, so the barriers no longer balance "
            "the pull, and a Newton step must follow.",
            (~NEAR,),
        ),
    ),
    "lower_t": (
        Words(
            "The start was balanced only for made-up costs. Their pull is lowered, from «t_was» to «t», until it no "
            "longer matters which costs are used."
        ),
    ),
    "swap_costs": (
        Words(
            "The pull is now so weak that the costs hardly matter. So the true costs replace the made-up ones, and "
            "from here the pull grows.",
            event="The true costs take over",
        ),
    ),
}


def told(script: Script, phase: str, values: Values, finds_weights: bool) -> Script:
    """The script with its plain words, if this phase has them here."""
    for words in _candidates(phase, values, finds_weights):
        if all(claim.holds(values) for claim in words.claims):
            return _joined(script, words)
    return script


def _candidates(phase: str, values: Values, finds_weights: bool) -> tuple[Words, ...]:
    named = "edge" in values
    if phase == "newton":
        usual = (_FIRST_PHASE_MOVE,) if values["made_up"] else _MOVES
        return (*_MOVE_EVENTS, *usual) if named else (_UNNAMED_MOVE,)
    if phase == "first_weights":
        return _OUTGROWN, *((_EQUAL_START,) if not finds_weights else _STARTS if named else (_UNNAMED_START,))
    if phase != "reweight":
        return (_FIRST_PULL,) if values.get("event") == "first_pull" else _PULLS.get(phase, ())
    if named and values["event"] == "first_leverage":
        return (_FIRST_LEVERAGE,)
    if not finds_weights:
        return _OUTGROWN, _NEVER if named else _UNNAMED_NEVER
    if not named:
        return _OUTGROWN, _UNNAMED_REWEIGHT
    moves = _REWEIGHTS if "was" in values else (_STILL_FIT, _UNNAMED_REWEIGHT)
    return _OUTGROWN, _LEVERAGE, *moves


@cache
def _joined(script: Script, words: Words) -> Script:
    claims = tuple(dict.fromkeys(script.claims + words.claims))
    return replace(script, plain=words.text, claims=claims, event=words.event, layer=words.layer or script.layer)
