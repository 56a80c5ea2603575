"""What a narrator tells the stage: words, layers, checks and charts. The stage knows nothing else of a method.

Templates are our own text. In them, $...$ is LaTeX and «name» is a slot for one of the step's values. Users' text
reaches a page only through a slot, where it stays text. Every letter in the LaTeX is one of the narrator's `symbols`.
"""

from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Literal

from ipm import methods
from ipm.model.network import Floats, Network
from ipm.model.result import Result
from ipm.model.trace import Step
from ipm.narration.claims import Claim, Values
from ipm.narration.headline import BRIEF
from ipm.narration.notation import Symbol
from ipm.narration.proof import Check, Link
from ipm.plots.layout import positions

if TYPE_CHECKING:
    from ipm.narration.reel import Reel
    from ipm.plots.chart import Chart

# It is shown at every step on a working network, so it names nothing that only some of them have.
HIDDEN_EDGES = "The method's extra edges are hidden, so a node may not balance. Press V to see them."


@dataclass(frozen=True)
class Chapter:
    """A stretch of the timeline. `lines` is its pseudocode: key → template, indented by two spaces a level."""

    title: str
    lines: Mapping[str, str]


@dataclass(frozen=True)
class Script:
    """What is said at a step. `line` is a key of some chapter's lines, and each `formula` row is LaTeX with slots.

    sentence   goes with the formula, and may use symbols
    plain      takes its place at the Picture depth: what happened in this network and why, with no symbol
    claims     the conditions under which the two are true
    event      a few words, with no slot, if the timeline is to mark this step
    layer      is shown unless the viewer has picked one
    marked     names, for the legend, what the step highlights, and `mark` says what kind of thing that is
    offer      a button that changes a parameter: its label, the parameter, and the value
    """

    line: str
    formula: tuple[str, ...]
    sentence: str
    layer: str = ""
    marked: str = ""
    tone: Literal["plain", "good", "bad"] = "plain"
    mark: Literal["change", "cut", "fault"] = "change"
    plain: str = ""
    claims: tuple[Claim, ...] = ()
    event: str = ""
    offer: tuple[str, str, str] | None = None

    def __hash__(self) -> int:
        return hash((self.sentence, self.plain))  # every step looks its script up, and hashing the claims is slow


def first_true(values: Values, *candidates: Script) -> Script:
    """The first script whose claims all hold. Together the candidates must cover every case."""
    for script in candidates:
        for claim in script.claims:
            if not claim.holds(values):
                break
        else:
            return script
    raise ValueError("no script is true of this step")


@dataclass(frozen=True)
class Layer:
    """A way to paint the network, from the fields of a `Picture`. A step that lacks the `color` field lacks the layer.

    A colour means one thing, so `hue` says what the field is: "flow" fills the pipes with the field of that name,
    "change" is what this step does to it, and "measure" is any other quantity. Those two show absolute values by width,
    on a scale made for the step unless a `domain` fixes it. A "flat" layer shows empty pipes, and a "kinds" layer's
    caption explains its widths. The sign of `direction` says which way the quantity runs. In `label`, «name» is the
    edge's field; «|name|» drops its sign, and «name:5» shows five digits. With `node_set`, `node_color` flags a set.
    """

    key: str
    title: str
    caption: str
    color: str
    label: str
    scale: Literal["linear", "log", "kinds", "flat"] = "linear"
    domain: tuple[float, float] | None = None
    hue: Literal["flow", "change", "measure"] = "measure"
    direction: str = "flow"
    node_color: str = ""
    node_label: str = ""
    node_caption: str = ""
    node_set: bool = False


@dataclass
class Picture:
    """Named arrays over a network's edges and nodes. NaN is "no value".

    Where a field named "marked" is nonzero, the edge or node is highlighted in every layer. Every picture also gets
    the network's "capacity", "cost", "lower", "gain" and "demand". The previous step's array costs no memory.
    """

    edges: dict[str, Floats] = field(default_factory=dict)
    nodes: dict[str, Floats] = field(default_factory=dict)


@dataclass(frozen=True)
class Table:
    """Like a `Picture`, for many steps on one network. Each array has rows, and `rows` has a step's by its id."""

    network: Network
    rows: Mapping[int, int]
    edges: dict[str, Floats]
    nodes: dict[str, Floats] = field(default_factory=dict)

    @classmethod
    def of(cls, steps: Sequence[Step], edges: dict[str, Floats], nodes: dict[str, Floats] | None = None) -> "Table":
        """With a row for each of these steps."""
        return cls(steps[0].network, {id(step): row for row, step in enumerate(steps)}, edges, nodes or {})

    def beneath(self, picture: Picture, step: Step) -> Picture:
        """The picture, with those of the step's fields that it lacks."""
        if (row := self.rows.get(id(step))) is None:
            return picture
        edges, nodes = ({name: table[row] for name, table in named.items()} for named in (self.edges, self.nodes))
        return Picture(edges | picture.edges, nodes | picture.nodes)


@dataclass(frozen=True)
class Stub:
    """An edge drawn as a short spur on the node `at`. Its far end, which would cross the picture, reads `tag`."""

    at: int
    tag: str


class Narrator(ABC):
    """The teaching of one run. `ipm/narration/<method>` defines a subclass and names it `NARRATOR`.

    It never sees a run's first and last step, the input and the answer: `common.Bookends` tells those.
    """

    chapters: Sequence[Chapter]
    layers: Sequence[Layer]
    checks: Sequence[Check]
    theorem = ""  # what the `proof` is to show, in a line of plain words
    proof: Sequence[Link] = ()
    symbols: Sequence[Symbol] = ()
    idea = ""  # three plain sentences, with which a run opens
    headline: Mapping[str, str]  # value → the template of its label above the figures, after those of `headline.py`
    brief: Sequence[str] = BRIEF  # the headline's values that the Picture depth shows
    stops_at: Sequence[str] = ()  # inner phases that → does not skip
    explained_by: Mapping[str, str] = {}  # phase → the key of its chart; else a reduction's own, or the first
    columns: Mapping[str, str]  # edge field → its heading in the table
    about = "About this run, and where it departs from the paper"  # the heading of the `departures`
    own_caption = ""  # how to read a working network's state when it is shown on the user's network

    def __init__(self, result: Result) -> None:
        self.result, self.network = result, result.network
        self.title = methods.by_name(result.method).title

    @abstractmethod
    def script(self, step: Step, values: Values) -> Script:
        """The words for a step, given its `values`. It may be thinned, so do not go by its arrays."""

    @abstractmethod
    def values(self, step: Step) -> Values:
        """What fills the slots, checks and charts at a step. It may be thinned."""

    def details(self, step: Step) -> Values:
        """More values, which no check needs. A sweep spares itself the work."""
        return {}

    @abstractmethod
    def picture(self, step: Step) -> Picture:
        """The fields on the step's own network. Never called for a thinned step."""

    @abstractmethod
    def own_picture(self, step: Step) -> Picture:
        """The same state on the user's network. Called only for steps on a working network."""

    @property
    def tables(self) -> Sequence[Table]:
        """Fields that the pictures lack, if painting each step is slow. Of two with one name, the first counts."""
        return ()

    @property
    def own_tables(self) -> Sequence[Table]:
        """The same on the user's network."""
        return ()

    @abstractmethod
    def charts(self, reel: "Reel") -> Sequence["Chart"]: ...

    @abstractmethod
    def departures(self) -> Sequence[str]:
        """Where this run departs from the paper, and other things to know about it. They may have *, ** and `."""

    def positions(self, network: Network) -> Floats:
        """An n×2 array, y up. Override it to place the nodes that a reduction adds."""
        return positions(self.network)

    def stubs(self, network: Network) -> Mapping[int, Stub]:
        """The edges to draw as stubs. A node that only stubs reach, and whose position is NaN, is not drawn."""
        return {}
