"""The network, the weights and the copies in the sidebar, and the polytope on the stage."""

import re
from functools import partial

import streamlit as st

from ipm import methods
from ipm.course import recipes
from ipm.course.lesson import Setup
from ipm.formats.saving import file_stem
from ipm.geometry.central import Rule
from ipm.geometry.copies import Copies
from ipm.geometry.polytope import linear_and_bounded
from ipm.geometry.study import Settings
from ipm.methods.weighted.program import BARRIERS
from ipm.model.errors import InputError
from ipm.narration.geometry.words import METHODS
from ipm.playback.payload import PackedRun
from ipm.playback.studies import Survey, drawable_samples, export_study, pack_study, survey
from ipm.playback.tasks import certified_run
from ipm.ui import address, runs, shell, trials
from ipm.ui.own.load import show_warnings
from ipm.ui.widgets import stage, what_if
from ipm.ui.widgets.form import Form
from ipm.ui.widgets.network_picker import pick_network, upload_network
from ipm.workers.task import fingerprint

RULES: tuple[Rule, ...] = ("uniform", "Lewis", "sliders")
WEIGHTS = (0.05, 0.1, 0.2, 0.5, 1, 2, 5, 10, 20)
COUNTS = (1, 2, 4, 8, 16, 32, 64)
GROWTHS = (1.2, 1.5, 2, 4, 8, 16, 100)
SLIDERS = 5  # shown at first

_segments = partial(st.segmented_control, required=True, width="stretch")


def show(sample: str) -> None:
    with address.opening() as opened:
        address.open_run(opened, "geometry")
    with st.sidebar:
        picker, controls = st.container(), st.container()
        upload_network()  # first, so that the picker already shows what it loads
        with picker:
            base = pick_network("geometry", sample, runs.awaited(drawable_samples).__contains__)

    trial = trials.trial(base)
    network = trial.network
    # The address needs only the network, but a run's token must name some method.
    fields = address.run_fields(base, "weighted", methods.by_name("weighted").presets["classroom"])
    fields["whatif"] = trial.token
    form = Form(f"geometry.{fingerprint(base.edges)}", fields)
    form.restore(opened)
    try:
        found = runs.awaited(survey, network)
        with controls:
            settings = _settings(form, found)
            if changes := linear_and_bounded(network)[1]:  # in sight, since they can move the optimum
                shell.remark(" ".join(changes))
        run = runs.computed(pack_study, network, settings)
        tried = _tried(trial, run) if run else None
    except InputError as error:
        st.title("Geometry", anchor=False)
        which = "the changed network" if trial.changes else f"the network “{network.name}”"
        shell.alert(f"There is no picture of {which}: {error}.")
        tried = None
    if tried is None:
        what_if.offer_undo(trial)
        stage.show_address(fields)
        return

    run = tried.run
    stem, make = f"{file_stem(network)}-geometry", partial(runs.awaited, export_study, network, settings)
    files = [stage.page_file(stem, run, figures="step,network"), *stage.iterate_files("The steps", stem, make)]
    recipe = recipes.recipe(Setup(network, settings.method, run.result.parameters, settings))
    stage.show([tried], fields, files, figures="step,network", recipe=recipe)
    show_warnings(run.result.warnings)
    if network.description:
        shell.remark(network.description)


def _tried(trial: trials.Trial, run: PackedRun) -> what_if.Tried | None:
    """The iterates here end short of the optimum, so the old and the new one come from runs of their own."""
    if not trial.changes:
        return what_if.Tried(trial, run)
    new = runs.computed(certified_run, trial.network)
    return what_if.compared(trial, run, runs.computed(certified_run, trial.base), new) if new else None


def _settings(form: Form, found: Survey) -> Settings:
    method, name = found.methods[0], found.names.__getitem__
    if len(found.methods) > 1:
        method = form.one(st.selectbox, "Iterates", "iterates", found.methods, method, format_func=METHODS.__getitem__)
    rule, sliders = RULES[0], tuple[float, ...]()
    if method != "barrier":  # it knows only uniform weights and the logarithmic barrier
        about = "Uniform weights give the classical path. Lewis weights are the weighted method's. Or set them."
        rule = form.one(_segments, "Weights", "weights", RULES, rule, help=about)
        sliders = _sliders(form, found) if rule == "sliders" else ()
    copies = _copies(form, found)
    if rule == "Lewis" and copies.series:
        rule = "cycles"

    growth, barrier, across = Settings.growth, Settings.barrier, None
    if method != "barrier" or found.across:
        with st.expander("More parameters"):
            if method == "weighted":
                about = "The faster t grows, the further the iterates stray from the path."
                growth = form.one(st.select_slider, "Growth of the pull t", "growth", GROWTHS, growth, help=about)
            if method != "barrier":
                barrier = form.one(st.selectbox, "Barrier", "barrier", sorted(BARRIERS), barrier)
            if found.across:
                across = form.one(st.selectbox, "Project on", "across", found.across, found.across[0], format_func=name)
    return Settings(method, rule, sliders, copies, barrier, growth, across)


def _sliders(form: Form, found: Survey) -> tuple[float, ...]:
    chosen = found.moving
    if len(chosen) > SLIDERS:
        chosen = form.several("Edges to weight", "weighted", chosen, chosen[:2], format_func=found.names.__getitem__)
    weights = [1.0] * len(found.names)
    with st.container(key="ipm-weights"):
        for edge in chosen:
            label = re.sub(r"([!-/:-@\[-`{-~])", r"\\\1", found.names[edge])  # a label is Markdown: *a* → \*a\*
            weights[edge] = form.one(st.select_slider, label, f"w{edge}", WEIGHTS, 1, format_func="{:g}".format)
    return tuple(weights)


def _copies(form: Form, found: Survey) -> Copies:
    about = "The feasible flows stay the same, but the edge's barrier counts once for each copy."
    count = form.one(st.select_slider, "Copies of an edge", "copies", COUNTS, 1, help=about)
    if count == 1:
        return Copies()
    name = found.names.__getitem__
    edge = form.one(st.selectbox, "Edge to copy", "copied", found.moving, found.most_off_centre, format_func=name)
    ways = "in parallel", "in series"
    way = form.one(_segments, "Copies go", "way", ways, ways[0], label_visibility="collapsed")
    return Copies(edge, count, way == "in series")
