"""The home page."""

import streamlit as st

from ipm import methods

INTRODUCTION = """
Augmenting paths reach a maximum flow along the boundary of the feasible flows. **Interior point methods** go
through the middle, and each of their steps is an electrical flow. Here you can watch them do it: step through a
method with its pseudocode and numbers, see its guarantees checked as it runs, then change a parameter and see
what breaks.
"""

BLURBS = {
    "barrier": ("Kyng", "Route a growing share of the maximum flow, while a barrier keeps every edge from filling."),
    "weighted": ("Lee and Sidford", "Weight each edge's barrier by its leverage, so that many edges count as few."),
    "potential": (
        "Becker and Karrenbauer",
        "Push a potential down by cycles and cuts, then cross over to the optimum.",
    ),
    "predictor": ("Mehrotra", "The method that solvers run: a trial step, a corrected one, and few iterations."),
}

KEYS = """
| Key | What it does |
|---|---|
| **→** and **←**, or a clicker's Page Down and Page Up | Go forward and back |
| **↓** and **↑** | Step into an iteration, and over it |
| **Space** | Play and pause |
| **Home** and **End** | Go to the problem, and to the answer |

Click an edge to select it in every chart. Click a chart to go to that step.
"""


def show() -> None:
    with st.container(horizontal_alignment="center"), st.container(width=1000):
        st.title("Flow IPM Lab", anchor=False)
        st.markdown(INTRODUCTION)
        names = [name for name in BLURBS if name in methods.NAMES]
        for column, name in zip(st.columns(len(names), border=True), names, strict=True):
            authors, blurb = BLURBS[name]
            column.subheader(methods.by_name(name).title, anchor=False)
            column.markdown(f"*{authors}.* {blurb}")
            column.page_link(f"pages/{name}.py", label="**Step through it →**")
        st.markdown(KEYS)
