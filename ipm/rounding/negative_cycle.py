"""Bellman and Ford's algorithm in exact arithmetic, from a warm start."""

from collections import deque
from collections.abc import Iterable
from typing import TypeVar

Key = TypeVar("Key")


def settle_potentials(potentials: list[int], arcs: Iterable[tuple[int, int, int, Key]]) -> list[Key] | None:
    """Lower the potentials in place until y[head] ≤ y[tail] + cost on every arc (tail, head, cost, key).

    If a cycle of negative cost makes that impossible, return its keys in order. Good potentials need one pass.
    """
    n = len(potentials)
    leaving: list[list[tuple[int, int, Key]]] = [[] for _ in range(n)]
    for tail, head, cost, key in arcs:
        leaving[tail].append((head, cost, key))
    parents: dict[int, tuple[int, Key]] = {}
    queue, queued, lowered = deque(range(n)), [True] * n, 0
    while queue:
        tail = queue.popleft()
        queued[tail] = False
        for head, cost, key in leaving[tail]:
            if potentials[tail] + cost < potentials[head]:
                potentials[head], parents[head] = potentials[tail] + cost, (tail, key)
                lowered += 1
                if not queued[head]:
                    queued[head] = True
                    queue.append(head)
        if lowered >= n:  # a search takes n steps, so it is paid for
            lowered = 0
            if cycle := _cycle_among(parents):
                return cycle
    return None


def _cycle_among(parents: dict[int, tuple[int, Key]]) -> list[Key] | None:
    """Any cycle of the arcs that last lowered each node has negative cost."""
    reached_from: dict[int, int] = {}
    for start in parents:
        node = start
        while node in parents and node not in reached_from:
            reached_from[node] = start
            node = parents[node][0]
        if reached_from.get(node) == start:
            cycle: list[Key] = []
            first = node
            while not cycle or node != first:
                node, key = parents[node]
                cycle.append(key)
            return cycle[::-1]
    return None
