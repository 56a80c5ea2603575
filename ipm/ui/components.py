"""Our Streamlit components. None has an iframe or a shadow root, since Plotly and KaTeX need the page's styles."""

import json
from collections.abc import Callable
from typing import Any

import streamlit as st

from ipm.ui import assets


def component(name: str, js: str) -> Callable[..., Any]:
    """Register once a session: the registry belongs to the running server, which may be newer than this module."""
    mounts = st.session_state.setdefault("components", {})
    if name not in mounts:
        mounts[name] = st.components.v2.component(name, js=js, isolate_styles=False)
    return mounts[name]


def load_libraries() -> None:
    """Plotly, KaTeX and our styles travel in a component with no data, so that they cross the socket only once."""
    component("ipm_libraries", assets.loader())(key="libraries")


def player(packed: bytes, run: str, subject: str) -> None:
    """Show a packed run. Runs with the same `subject` share the viewer's place, layer and selection."""
    header = json.dumps({"run": run, "subject": subject}).encode()
    component("ipm_player", assets.script("player/component.js"))(data=header + b"\n" + packed, key="player")
