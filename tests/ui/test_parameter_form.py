import pytest
from streamlit.testing.v1 import AppTest

from ipm import methods
from ipm.ui.widgets.parameter_form import one_click_away

BARRIER = methods.by_name("barrier").presets["classroom"]


@pytest.mark.parametrize(
    ("name", "value", "others"),
    [
        ("optimum", "given", ["search"]),
        ("well_conditioned", False, [True]),
        ("threshold", 0.1, [0.05, 0.15]),
        ("threshold", 0.12, [0.1, 0.15]),  # from a link
        ("epsilon", None, [1e-12]),
        ("epsilon", 1e-12, [None, 1e-9]),
        ("damping", 1, [0.9]),
    ],
)
def test_one_click_away(name, value, others):
    assert one_click_away(BARRIER.updated({name: value}), name) == [BARRIER.updated({name: new}) for new in others]


@pytest.mark.parametrize("method", methods.NAMES)
def test_every_control_of_every_preset_has_a_neighbour_that_differs_in_it_alone(method):
    for preset in methods.by_name(method).presets.values():
        for name in filter(preset.uses, preset.settings()):
            others = one_click_away(preset, name)
            assert others
            for other in others:
                assert [key for key in preset.settings() if getattr(other, key) != getattr(preset, key)] == [name]


def form_page():
    import streamlit as st

    from ipm import methods
    from ipm.ui.widgets.parameter_form import parameter_form

    method = methods.by_name("barrier")
    parameters = st.session_state.setdefault("parameters", method.presets["classroom"])
    parameter_form(method, parameters, lambda changed: st.session_state.update(parameters=changed), "form")


def test_two_changes_that_arrive_together_are_both_kept():
    page = AppTest.from_function(form_page, default_timeout=60).run()
    page.toggle[0].set_value(True)
    page.select_slider[0].set_value(1e-12)
    assert page.run().session_state["parameters"] == BARRIER.updated({"well_conditioned": True, "epsilon": 1e-12})
