"""Download the network, having seen what the format cannot hold."""

import streamlit as st

from ipm.formats.saving import WRITERS, save
from ipm.ui import session, shell


def show() -> None:
    visitor = session.current()
    if (network := visitor.own) is None:
        st.caption("There is nothing to save yet.")
        return
    key = st.radio("Format", list(WRITERS), format_func=lambda key: WRITERS[key].label, key="save.format")
    saved = save(network, key)
    st.download_button(
        "Download",
        lambda: save(visitor.own or network, key).data,  # at the click, to include an edit made just before it
        saved.file_name,
        saved.mime,
        on_click="ignore",
        type="primary",
        width="stretch",
    )
    for loss in saved.losses:
        shell.alert(loss)
    if not saved.losses:
        st.caption("This file reads back as the same problem.")
