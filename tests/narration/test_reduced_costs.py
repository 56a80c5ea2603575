"""The layer of reduced costs, at the answer of a run that minimizes cost."""

from dataclasses import replace
from fractions import Fraction

import numpy as np
import pytest

from ipm import methods
from ipm.formats.samples import samples
from tests.narration.runs import told

LAYER = "answer_reduced"


def reel_of(method, network):
    return told(method, network, methods.by_name(method).presets["classroom"])


def at_answer(reel, field):
    return reel.views[0].edges[field].at(len(reel.steps) - 1)


def test_reduced_costs_worked_by_hand():
    reel = reel_of("predictor", samples()["cheap-and-dear"])
    assert LAYER in [layer.key for layer in reel.layers]
    assert at_answer(reel, "final_reduced").tolist() == [0, 0, -2, -2, 0]


@pytest.mark.parametrize("method", ["predictor", "potential", "weighted"])
@pytest.mark.parametrize("directed", [True, False])
def test_bargains_are_full_and_losses_empty(method, directed):
    network = samples()["two-depots"]
    tenths = tuple(edge._replace(cost=Fraction(edge.cost, 10)) for edge in network.edges)  # inexact as floats
    reel = reel_of(method, replace(network, edges=tenths, directed=directed))
    reduced, load = at_answer(reel, "final_reduced"), at_answer(reel, "final_load")
    assert np.any(reduced)
    assert (load[reduced < 0] == 1).all()
    assert (load[reduced > 0] == 0).all()


@pytest.mark.parametrize(
    ("sample", "directed", "caveats"),
    [("cheap-and-dear", True, []), ("cheap-and-dear", False, ["dearer end"]), ("bottlenecks", True, ["mean cost"])],
)
def test_the_answer_says_where_the_labels_would_seem_to_break_its_proof(sample, directed, caveats):
    reel = reel_of("predictor", replace(samples()[sample], directed=directed))
    sentence = reel.scripts[reel.script[-1]].sentence
    assert [caveat for caveat in ("dearer end", "mean cost") if caveat in sentence] == caveats


@pytest.mark.parametrize(
    ("method", "sample"), [("barrier", "six-nodes"), ("predictor", "too-much-demand"), ("weighted", "lossy")]
)
def test_an_answer_without_prices_lacks_the_layer(method, sample):
    assert LAYER not in [layer.key for layer in reel_of(method, samples()[sample]).layers]
