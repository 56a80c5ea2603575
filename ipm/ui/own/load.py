"""Load a file or pasted text, show how it was read, and let the visitor change that."""

import html
from collections.abc import Iterable, Mapping
from typing import Any

import streamlit as st

from ipm.formats import Choice
from ipm.formats.options import without_flags
from ipm.model.network import Network
from ipm.model.problem import NOTHING_TO_SEND
from ipm.ui import session, shell
from ipm.ui.own.opened import OpenedFile
from ipm.ui.widgets.bound import bound, wired

FORMATS = (
    "An edge list or a matrix as text, CSV, Excel or Python, or DIMACS, JSON, GraphML, GML, DOT or TNTP, "
    "recognised by the content."
)
NODE_TABLE = "A row a node: its name, and its demand, supply or capacity, a label, x and y, or source or sink."
POSES_NOTHING = "what should be sent? Choose a source and a sink, or add a node table with supplies and demands."
LISTED_NODES = 2000  # beyond this, the source and the sink are typed


def open_upload(key: str) -> None:
    """The callback of an uploader."""
    if (upload := st.session_state[key]) is not None:
        _open(upload.name, upload.getvalue())


def show() -> None:
    with st.container(key="ipm-upload"):
        st.file_uploader("Network file", key="load.file", help=FORMATS, on_change=open_upload, args=("load.file",))
    with (
        st.popover(
            "Paste text",
            width="stretch",
            key=f"load.pasting.{st.session_state.get('load.pasted', 0)}",
            on_change="rerun",
        ),
        st.form("paste", border=False),
    ):
        st.text_area("Network", key="load.text", height=200, placeholder="from,to,capacity\ns,a,3\na,t,2", width=420)
        st.text_area("Node table (optional)", key="load.node-text", help=NODE_TABLE, width=420)
        st.form_submit_button("Read it", type="primary", on_click=_open_pasted)
    if (file := session.current().file) is None:
        st.caption(FORMATS)
    else:
        _show_reading(file)


def show_outcome(file: OpenedFile) -> None:
    _show_question(file)
    _show_warnings(file)
    _show_notes(file)


def show_warnings(warnings: Iterable[str]) -> None:
    if lines := [f"<div>⚠ {html.escape(without_flags(warning))}</div>" for warning in warnings]:
        st.html(f'<div class="ipm-alert ipm-warnings" role="alert" aria-label="Warnings">{"".join(lines)}</div>')


def _show_question(file: OpenedFile) -> None:
    if file.error:
        shell.alert(f"{'A question about' if file.question else 'Cannot read'} {file.name}: {file.error}")
    elif _poses_nothing(file):
        shell.alert(f"A question about {file.name}: {POSES_NOTHING}")


def _poses_nothing(file: OpenedFile) -> bool:
    """Until the visitor has answered, here or in the drawing."""
    return bool(file.reading and file.reading.poses_nothing and not _was_edited(file.reading.network))


def _show_warnings(file: OpenedFile) -> None:
    is_asked = file.reading is not None and file.reading.poses_nothing
    show_warnings(warning for warning in file.warnings if not (is_asked and warning == NOTHING_TO_SEND))


def _show_notes(file: OpenedFile) -> None:
    if file.reading and not file.error:
        shell.remark(without_flags(" ".join([f"Read as {file.reading.format}.", *file.reading.notes])))


def _open(name: str, data: bytes, **options: Any) -> None:
    session.current().file = OpenedFile(name, data)
    st.session_state["load.count"] = st.session_state.get("load.count", 0) + 1
    _read(**options)


def _open_pasted() -> None:
    nodes = st.session_state["load.node-text"]
    _open("Pasted text", st.session_state["load.text"].encode(), nodes=nodes.encode() if nodes.strip() else None)
    # A new key closes the popover. Setting its state would lose to the editor's reply, which says that it is open.
    st.session_state["load.pasted"] = st.session_state.get("load.pasted", 0) + 1


def _read(**answers: Any) -> None:
    """If the file cannot be read, the network that was loaded stays."""
    visitor = session.current()
    if visitor.file and (network := visitor.file.read(**answers)):
        visitor.adopt(network, origin=visitor.file)


def _show_reading(file: OpenedFile) -> None:
    """What needs the visitor's attention comes first."""
    with st.container(key="ipm-file-name"):
        shell.remark(file.name)
    _show_question(file)
    urgent = [choice for choice in (file.question, file.choices.get("spare")) if choice]
    if urgent:
        _show_warnings(file)
    for choice in {choice.option: choice for choice in urgent}.values():
        _show_choice(file, choice)
    _show_problem(file)
    if not urgent:  # so that a long list of them cannot push the source and the sink out of sight
        _show_warnings(file)
    _show_notes(file)
    for choice in file.choices.values():
        if choice not in urgent and choice.option not in ("source", "sink"):
            _show_choice(file, choice)
    st.checkbox("Read as undirected", file.options.undirected, **_option("undirected", file.options.undirected))
    st.button("Read it again from scratch", on_click=_open, args=(file.name, file.data), width="stretch")


def _show_problem(file: OpenedFile) -> None:
    """The controls that say what is to be sent."""
    network = file.reading.network if file.reading else None
    if network is not None and not file.error and _was_edited(network):
        st.caption("Your network has changed since. A change below reads the file afresh, as another network.")
    if network is not None and not (file.question and file.question.option in ("source", "sink")):
        for column, role in zip(st.columns(2), ("source", "sink"), strict=True):
            with column:
                _show_terminal(file, network, role)
    key = f"load.nodes.{st.session_state.get('load.count')}"  # the next file starts without this one's tables
    with st.container(key="ipm-upload-nodes"):
        st.file_uploader(
            "Node table", accept_multiple_files=True, key=key, help=NODE_TABLE, on_change=_read_node_tables, args=(key,)
        )
    if network is not None and network.is_max_flow and network.n <= LISTED_NODES:
        with st.expander("More sources and sinks", expanded=bool(network.more_sources or network.more_sinks)):
            _show_more_terminals(network, "source", network.sources)
            _show_more_terminals(network, "sink", network.sinks)


def _was_edited(network: Network) -> bool:
    own = session.current().own
    return own is None or own.edges is not network.edges  # a new name is no edit


def _read_node_tables(key: str) -> None:
    tables = tuple(upload.getvalue() for upload in st.session_state[key])
    _read(nodes=tables, id_field=None, demand_field=None, supply_field=None, positive=None, spare=None)


def _show_choice(file: OpenedFile, choice: Choice) -> None:
    _select(choice.label, choice.option, file.value(choice), choice.candidates, "Choose")


def _show_terminal(file: OpenedFile, network: Network, role: str) -> None:
    end = getattr(network, role)
    value = next(iter(file.options.terminals(role)), None if end is None else str(network.nodes[end].id))
    if network.n > LISTED_NODES:
        st.text_input(role.title(), value, placeholder="A node's name", **_option(role, value))
    else:
        _select(role.title(), role, value, _node_names(network), "None")


def _show_more_terminals(network: Network, role: str, terminals: tuple[int, ...]) -> None:
    first, *others = (str(network.nodes[end].id) for end in terminals)
    names = _node_names(network)
    taken = {str(network.nodes[end].id) for end in network.sources + network.sinks} - set(others)
    st.multiselect(
        f"Other {role}s",
        [id for id in names if id not in taken],
        format_func=names.__getitem__,
        placeholder="None",
        **bound(f"load.more.{role}", others, lambda chosen: _read(**{role: [first, *chosen]})),
    )


def _node_names(network: Network) -> dict[str, str]:
    return {str(node.id): f"{node.label} ({node.id})" if node.label else node.name for node in network.nodes}


def _select(label: str, option: str, value: Any, captions: Mapping[Any, str], placeholder: str) -> None:
    index = list(captions).index(value) if value in captions else None
    binding = _option(option, None if index is None else value)
    st.selectbox(label, list(captions), index, captions.__getitem__, placeholder=placeholder, **binding)


def _option(option: str, value: Any) -> dict[str, Any]:
    """Tie a widget to one of the `ReadOptions`, so that a change reads the file again.

    The drawing's reply makes the page run twice. If that run set the widgets, it could undo a choice made meanwhile.
    """
    return wired(f"load.option.{option}", value, lambda new: _read(**{option: None if new == "" else new}))
