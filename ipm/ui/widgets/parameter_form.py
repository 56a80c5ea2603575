"""Widgets for a method's preset and parameters, derived from its dataclass."""

from collections.abc import Callable
from functools import partial
from typing import Any

import streamlit as st

from ipm.methods import Method
from ipm.model.parameters import Parameters, Setting
from ipm.ui.widgets.bound import wired


def parameter_form(method: Method, parameters: Parameters, store: Callable[[Parameters], None], key: str) -> list[str]:
    """Show the `parameters` that are in use, and return their names. A change goes to `store`, before the page runs."""
    preset = next((name for name, candidate in method.presets.items() if candidate == parameters), None)
    latest = parameters  # a second change can arrive before the form has been drawn again

    def keep(changed: Parameters) -> None:
        nonlocal latest
        if changed != latest:
            latest = changed
            store(changed)

    def adjust(name: str, value: Any) -> None:
        keep(latest.updated({name: value}))

    def pick_preset(name: str | None) -> None:
        if picked := name or preset:  # a click on the one that is marked unsets it
            keep(method.presets[picked])

    common = wired(f"{key}.preset", preset, pick_preset)
    common["help"] = "`classroom` finishes in few steps. `paper` keeps to the paper as closely as a run that ends can."
    st.segmented_control(
        "Preset", list(method.presets), selection_mode="single", default=preset, width="stretch", **common
    )
    in_use = {name: spec for name, spec in parameters.settings().items() if parameters.uses(name)}
    main = [name for name, spec in in_use.items() if not spec.advanced]
    for name in main:
        _widget(name, parameters, adjust, key)
    more = st.expander("More parameters", key=f"{key}.more", on_change="rerun")
    # Even out of sight, each widget would slow every change.
    advanced = [name for name, spec in in_use.items() if spec.advanced and more.open]
    with more:
        for name in advanced:
            _widget(name, parameters, adjust, key)
    return main + advanced


def one_click_away(parameters: Parameters, name: str) -> list[Parameters]:
    """With another choice for this parameter, or with its slider moved by one place."""
    spec, value = parameters.settings()[name], getattr(parameters, name)
    if spec.kind in ("switch", "choice"):
        others = [option for option in spec.stops or (False, True) if option != value]
    elif name == "seed":
        others = [value + 1] if value < spec.stops[-1] else []
    else:
        positions = _positions(spec, value)
        place = positions.index("auto" if value is None else value)
        others = [other for at, other in enumerate(positions) if abs(at - place) == 1]
    return [parameters.updated({name: other}) for other in others]


def _widget(name: str, parameters: Parameters, adjust: Callable[[str, Any], None], prefix: str) -> None:
    spec, value = parameters.settings()[name], getattr(parameters, name)
    label, shown = spec.label, "auto" if value is None else value
    common = wired(f"{prefix}.{name}", shown, partial(adjust, name))
    common["help"] = spec.help
    if spec.kind == "switch":
        st.toggle(label, value, **common)
    elif spec.kind == "choice" and len("".join(spec.stops)) <= 20 and len(spec.stops) <= 2:
        st.segmented_control(
            label, spec.stops, default=value, format_func=_short, required=True, width="stretch", **common
        )
    elif spec.kind == "choice":
        st.selectbox(label, spec.stops, spec.stops.index(value), format_func=_short, **common)
    elif name == "seed":
        st.number_input(label, spec.stops[0], spec.stops[-1], value, **common)
    else:
        st.select_slider(label, _positions(spec, value), shown, format_func=_short, **common)


def _positions(spec: Setting, value: float | None) -> list[Any]:
    numbers = sorted({*spec.stops} | ({value} if value is not None else set()))
    return ["auto", *numbers] if spec.auto else numbers


def _short(value: float | str) -> str:
    return value.replace("_", " ") if isinstance(value, str) else f"{value:.8g}".replace("e-0", "e-")
