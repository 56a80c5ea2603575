"""Choose a sample, or upload a file."""

from collections.abc import Callable

import streamlit as st

from ipm import formats
from ipm.errors import InputError
from ipm.network import Network
from ipm.resources import samples
from ipm.ui import session, shell


def pick_network(page: str, default: str, suits: Callable[[Network], bool]) -> Network:
    """Offer the samples that suit the page, and the visitor's own network whether it suits or not."""
    visitor = session.current()
    picked = visitor.picked(page, default)
    titles = {session.OWN: f"Yours: {visitor.own.name or 'unnamed'}"} if visitor.own else {}
    titles |= {name: network.name for name, network in samples().items() if suits(network) or name == picked}
    key = f"{page}.network"
    st.session_state[key] = picked
    st.selectbox(
        "Network",
        list(titles),
        format_func=titles.__getitem__,
        key=key,
        on_change=lambda: visitor.pick(page, st.session_state[key]),
    )
    return visitor.network(picked)


def upload_network() -> None:
    """A file that cannot be read gets a message, and the network that was loaded stays."""
    upload = st.file_uploader("Or load a file", key="upload", help="The format is recognised by the content.")
    if upload is None:
        return
    if st.session_state.get("upload.outcome", (None,))[0] != upload.file_id:
        try:
            reading = formats.load(upload.getvalue(), upload.name)
        except InputError as error:
            st.session_state["upload.outcome"] = upload.file_id, shell.alert, f"Cannot read {upload.name}: {error}"
        else:
            session.current().adopt(reading.network)
            told = " ".join([f"Read as {reading.format}.", *reading.notes])
            st.session_state["upload.outcome"] = upload.file_id, shell.remark, told
    _, show, text = st.session_state["upload.outcome"]
    show(text)
