"""The page of any one method: network and parameters in the sidebar, and the stage."""

import time
from collections.abc import Callable

import streamlit as st

from ipm import methods
from ipm.course import recipes
from ipm.course.lesson import Setup
from ipm.model.parameters import Parameters
from ipm.playback.payload import PackedRun
from ipm.ui import address, runs, session, trials
from ipm.ui.own.load import show_warnings
from ipm.ui.widgets import stage
from ipm.ui.widgets.network_picker import pick_network, upload_network
from ipm.ui.widgets.parameter_form import one_click_away, parameter_form

HEAD_START = 0.12  # seconds; the browser would redraw a sidebar that came any sooner before it drew the stage

Store = Callable[[Parameters], None]


def show(name: str, sample: str) -> None:
    method, visitor = methods.by_name(name), session.current()
    with address.opening() as fields:
        if opened := address.open_run(fields, name):
            linked, parameters = opened
            visitor.parameters_by_method[linked] = parameters
            if linked != name and linked in methods.NAMES:
                st.switch_page(f"pages/{linked}.py", query_params=fields)

    parameters = visitor.parameters(name)
    trial = trials.trial(visitor.network(visitor.picked(name, sample)))

    def store(changed: Parameters) -> None:
        visitor.parameters_by_method[name] = changed
        if method.refusal(trial.network) is None and runs.begin(trial.network, method, changed):
            st.session_state["at hand"] = trial.network, changed

    if st.session_state.pop("at hand", None) == (trial.network, parameters):
        run = _show_stage(trial, method, parameters, store)
        time.sleep(HEAD_START)
        settings = _show_sidebar(sample, method, parameters, store)
    else:  # the sidebar is drawn while the run is computed
        settings = _show_sidebar(sample, method, parameters, store)
        run = _show_stage(trial, method, parameters, store)

    if run:
        # A control that has left its usual place is the likeliest to be moved again.
        usual = method.presets["classroom"]
        settings.sort(key=lambda setting: getattr(parameters, setting) == getattr(usual, setting))
        runs.foresee(run, [other for setting in settings for other in one_click_away(parameters, setting)])


def _show_sidebar(sample: str, method: methods.Method, parameters: Parameters, store: Store) -> list[str]:
    """Returns the names of the parameters that it shows."""
    with st.sidebar:
        with st.container():
            pick_network(method.name, sample, lambda candidate: method.refusal(candidate) is None)
        with st.container():
            settings = parameter_form(method, parameters, store, key=method.name)
        upload_network()
    return settings


def _show_stage(trial: trials.Trial, method: methods.Method, parameters: Parameters, store: Store) -> PackedRun | None:
    def adjust(setting: str, value: str) -> None:
        store(parameters.updated({setting: value}))

    fields = address.run_fields(trial.base, method.name, parameters) | {"whatif": trial.token}
    tried = stage.run_or_explain(trial, method, parameters)
    if tried is None:
        stage.show_address(fields)
        return None
    recipe = recipes.recipe(Setup(trial.network, method.name, parameters))
    stage.show([tried], fields, stage.all_files(tried.run), on_setting=adjust, recipe=recipe)
    show_warnings(tried.run.result.warnings)
    return tried.run
