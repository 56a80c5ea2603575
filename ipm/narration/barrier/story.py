"""What each update does to the user's edges: the facts that `updates.py` puts into words."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy import sparse
from scipy.sparse.csgraph import breadth_first_order

from ipm.model.exact import common_unit
from ipm.model.network import Floats, Network, origins, roles
from ipm.model.trace import Step
from ipm.model.words import amount_text, listed, multiple_of, percent
from ipm.narration.barrier import fields
from ipm.narration.barrier.claims import FULL, NEARLY_FULL, TURNED

Facts = dict[str, float | str]

MOST_OF_A_KIND = 4  # events, so that a large network's timeline stays readable
IN_TURN = 2  # ordinary updates in a row that get the same kind of remark
LONGEST_ROUTE = 8  # nodes
LATE = 0.05  # of the maximum: with less missing, it says more than the amount routed does
STILL = 1e-3  # of its capacity: an edge that moves less has settled


class Move(NamedTuple):
    """An update on the user's edges. `added` is what it brings the sink, and the `maximum` may be unknown."""

    step: Step
    flow: Floats
    delta: Floats
    load: Floats
    strain: Floats  # the share of its room that each edge uses
    lowered: NDArray[np.bool_]  # which edges lose more than a trace of their flow
    value: float
    added: float
    maximum: float | None

    @property
    def missing(self) -> float | None:
        return None if self.maximum is None else self.maximum - self.value


class Story:
    """`facts` and `marks` are by the id of a step. `maximum` is the user's, at the steps that know it."""

    def __init__(self, own: Network, updates: Sequence[Step], maximum: dict[int, float]) -> None:
        self.facts: dict[int, Facts] = {}
        self.marks: dict[int, Floats] = {}
        if not updates:
            return
        working = updates[0].network
        self.own, self.working = own, working
        self.places = np.array([index for index, role in enumerate(roles(working)) if not role])
        edges = np.array(origins(working))[self.places].astype(int)
        self.names = [own.edge_name(edge) for edge in edges]
        self.capacity, self.clipped = own.capacities[edges], working.capacities[self.places]
        self.tails, self.heads = own.tails[edges], own.heads[edges]
        self.into_sink = (self.heads == own.terminals[1]).astype(float) - (self.tails == own.terminals[1])
        self.unit = float(common_unit(edge.capacity or 0 for edge in working.edges))
        self.told: dict[str, set[int]] = {kind: set() for kind in ("filled", "emptied", "lowered")}
        self.first_shares: Floats | None = None
        self.full: bytes | None = b""  # which edges were full when the cut was last looked for; None once it is found
        for move in self._moves(updates, maximum):
            facts = self._of_arcs(move) if own.directed else self._of_edges(move)
            if move.step.scalars["previous_alpha"] == 0:
                facts |= self._busiest(move) | {"first": 1}
            self.facts[id(move.step)] = facts

    def _moves(self, updates: Sequence[Step], maximum: dict[int, float]) -> Iterator[Move]:
        """Each array has a row for each update."""
        flow, delta = (fields.edge_rows(updates, name)[:, self.places] for name in ("flow", "delta"))
        strain = np.abs(delta) / (self.clipped - np.abs(flow - delta))
        if self.own.directed:  # as `undirected.back` reads the working flow
            flow, delta = (flow + self.clipped) / 2, delta / 2
        value, added = flow @ self.into_sink, delta @ self.into_sink
        lowered = delta * np.sign(flow) < -0.01 * np.abs(added)[:, None]
        load, known = np.abs(flow) / self.capacity, [maximum.get(id(step)) for step in updates]
        return map(Move, updates, flow, delta, load, strain, lowered, value.tolist(), added.tolist(), known)

    def _of_arcs(self, move: Move) -> Facts:
        emptied = move.flow <= (1 - NEARLY_FULL) * self.clipped
        if found := self._once("filled", move.load >= NEARLY_FULL) or self._once("emptied", emptied):
            return self._about(move, *found)
        if move.step.iteration // IN_TURN % 2 and self._is_balancing(move):
            return self._busiest(move) | {"balancing": 1}
        return self._strained(move)

    def _of_edges(self, move: Move) -> Facts:
        facts: Facts = {"progress": _progress(move), "added": amount_text(move.added)}
        if self.first_shares is None:
            self.first_shares = move.delta / (move.added or np.inf)
            return facts | self._strained(move)
        remarks = (self._route, self._turning, self._resistances, self._settled, self._strained)
        turn = move.step.iteration // IN_TURN % len(remarks)
        return facts | next(remark for find in (self._event, *remarks[turn:]) if (remark := find(move)))

    def _strained(self, move: Move) -> Facts:
        edge = int(move.strain.argmax())
        strain, load = percent(move.strain[edge]), percent(move.load[edge])
        return {"strained": self.names[edge], "strain": strain, "strained_load": load}

    def _busiest(self, move: Move) -> Facts:
        edge = int(np.abs(move.delta).argmax())
        before, change = (amount_text(abs(amount[edge])) for amount in (move.flow - move.delta, move.delta))
        return {"busiest": self.names[edge], "busiest_before": before, "busiest_change": change}

    def _event(self, move: Move) -> Facts:
        if found := self._once("filled", move.load >= NEARLY_FULL):
            return self._about(move, *found) | self._shares(move, found[1])
        if found := self._once("lowered", move.lowered):
            return self._about(move, *found)
        if blocking := self._new_cut(move.load >= FULL):
            self._mark(move.step, blocking)
            return {"blocking": listed([self.names[edge] for edge in blocking], 4)}
        if move.missing is not None and move.missing < self.unit <= move.missing + move.added:
            return {"roundable": 1, "unit": self.unit, "multiple": multiple_of(self.unit)}
        return {}

    def _shares(self, move: Move, edge: int) -> Facts:
        """The edge's share of the new flow, now and in the first update."""
        way = np.sign(move.flow)
        now, first = move.delta / (move.added or np.inf) * way, self.first_shares * way
        return {
            "crossing": now[edge],
            "kept_share": now[edge] / first[edge] if first[edge] > 0 and now[edge] > 0 else 1,
            "share": percent(now[edge]),
            "first_share": percent(first[edge]),
            "gainer": self.names[int((now - first).argmax())],
        }

    def _turning(self, move: Move) -> Facts:
        edge = int(move.load.argmax())
        facts = self._shares(move, edge) | {"edge": self.names[edge], "load": percent(move.load[edge])}
        return facts if float(facts["kept_share"]) < TURNED else {}

    def _route(self, move: Move) -> Facts:
        route, sink = [self.own.terminals[0]], self.own.terminals[1]
        while route[-1] != sink and len(route) < LONGEST_ROUTE:
            leaving = move.delta * ((self.tails == route[-1]).astype(float) - (self.heads == route[-1]))
            edge = int(leaving.argmax())
            route.append(int(self.tails[edge] + self.heads[edge]) - route[-1])
            if leaving[edge] <= 0:
                return {}
        return {"route": " → ".join(self.own.nodes[node].name for node in route)} if route[-1] == sink else {}

    def _is_balancing(self, move: Move) -> bool:
        def imbalance(flow: Floats) -> float:
            net = np.bincount(self.heads, flow, self.own.n) - np.bincount(self.tails, flow, self.own.n)
            return float(np.abs(np.delete(net, self.own.terminals)).sum())

        return imbalance(move.flow) < 0.999 * imbalance(move.flow - move.delta)

    def _once(self, kind: str, flags: NDArray[np.bool_]) -> tuple[str, int] | None:
        """An edge of which this has not been told yet."""
        told = self.told[kind]
        if len(told) >= MOST_OF_A_KIND:
            return None
        edge = next((edge for edge in flags.nonzero()[0].tolist() if edge not in told), None)
        if edge is None:
            return None
        told.add(edge)
        return kind, edge

    def _about(self, move: Move, kind: str, edge: int) -> Facts:
        self._mark(move.step, [edge])
        return {kind: 1, "edge": self.names[edge], "load": percent(move.load[edge])}

    def _mark(self, step: Step, edges: list[int]) -> None:
        self.marks[id(step)] = np.isin(np.arange(self.working.m), self.places[edges]).astype(float)

    def _new_cut(self, full: NDArray[np.bool_]) -> list[int]:
        """The full edges around the source, the first time that they leave no way to the sink."""
        if self.full is None or self.full == full.tobytes():
            return []
        self.full, (source, sink), n = full.tobytes(), self.own.terminals, self.own.n
        roomy = np.flatnonzero(~full)
        graph = sparse.csr_matrix((np.ones(len(roomy)), (self.tails[roomy], self.heads[roomy])), (n, n))
        reached = np.isin(np.arange(n), breadth_first_order(graph, source, False, False))
        if reached[sink]:
            return []
        self.full = None
        return np.flatnonzero(reached[self.tails] != reached[self.heads]).tolist()

    def _resistances(self, move: Move) -> Facts:
        resistance = fields.resistance(self.clipped, move.flow)
        room = self.capacity - np.abs(move.flow)
        most, least = int(resistance.argmax()), int(resistance.argmin())
        if room[most] > room.min() or resistance[most] < 2 * resistance[least]:
            return {}
        named = {"tightest": self.names[most], "least_room": amount_text(room[most]), "roomiest": self.names[least]}
        return {**named, "times": float(f"{resistance[most] / resistance[least]:.2g}")}

    def _settled(self, move: Move) -> Facts:
        """An edge of a minimum cut has no more room than is missing, so one with more is in none."""
        if move.missing is None:
            return {}
        calm = (self.capacity - np.abs(move.flow) > 2 * move.missing) & (np.abs(move.delta) < STILL * self.capacity)
        edges = np.flatnonzero(calm & (move.load > 0.05))
        if not len(edges):
            return {}
        edge = edges[move.step.iteration % len(edges)]
        return {"settled": self.names[edge], "settled_load": percent(move.load[edge])}


def _progress(move: Move) -> str:
    value, added, maximum = move.value, move.added, move.maximum
    if maximum is not None and 0 < maximum - value < LATE * maximum:
        return f"Still missing: {amount_text(maximum - value + added)} → {amount_text(maximum - value)}"
    return f"Routed: {amount_text(max(value - added, 0), 4)} → {amount_text(value, 4)}"
