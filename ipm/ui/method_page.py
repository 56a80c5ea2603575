"""The page of any one method: network and parameters in the sidebar, and the player."""

from functools import partial

import streamlit as st

from ipm import methods
from ipm.network import Network
from ipm.ui import components, runs, session, shell
from ipm.ui.network_picker import pick_network, upload_network
from ipm.ui.parameter_form import parameter_form


def show(name: str, sample: str) -> None:
    method, visitor = methods.by_name(name), session.current()
    with st.sidebar:
        picker, form = st.container(), st.container()
        upload_network()  # first, so that the picker already shows what it loads
        with picker:
            network = pick_network(name, sample, lambda candidate: method.refusal(candidate) is None)
        with form:
            store = partial(visitor.parameters_by_method.__setitem__, name)
            parameter_form(method, visitor.parameters(name), store, key=name)

    if reason := method.refusal(network):
        _refuse(method, network, reason)
        return
    run = runs.packed_run(network, methods.choose(name, network), visitor.parameters(name))
    if run is None:
        st.info("You cancelled this run. Change a parameter or the network, or start it again.")
        st.button("Start again", on_click=st.session_state.pop, args=("cancelled", None))
        return
    components.player(run.data, run.key, subject=runs.fingerprint(name, network))
    st.subheader("Where this run departs from the paper", anchor=False)
    st.markdown("\n".join(f"- {note}" for note in run.notes))


def _refuse(method: methods.Method, network: Network, reason: str) -> None:
    st.title(method.title, anchor=False)
    shell.alert(f"This method cannot take the network “{network.name}”: {reason}.")
    for other in methods.applicable(network):
        st.page_link(f"pages/{other.name}.py", label=f"Open it with: {other.title} →")
