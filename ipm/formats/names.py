"""The names that people give to columns and attributes."""

import re
import unicodedata
from collections.abc import Iterable
from functools import lru_cache

# For each role, tiers of names. A field in an earlier tier wins, and two fields in one tier are ambiguous.
_SYNONYMS = {
    "tail": (
        "from tail source src origin orig start begin fromcity upstream "
        "von quelle de desde origen origine origem откуда 起点",
        "i 1 first",
        "u",
    ),
    "head": (
        "to head target tgt dst dest destination end sink finish tocity downstream "
        "nach ziel vers hasta destino куда 终点 終点",
        "j 2 second",
        "v",
    ),
    "capacity": (
        "capacity",
        "cap caps capacities maxcapacity maximumcapacity maxcap capacitymax upper upperbound upperlimit ub maxflow "
        "maximumflow kapazitat kapazitaet capacite capacidad capacidade capacita capaciteit 容量",
        "max maximum limit bandwidth throughput",
    ),
    "cost": ("cost", "costs unitcost price unitprice kosten cout costo coste custo стоимость 费用 費用 成本"),
    "lower": (
        "lower",
        "lowerbound lowerlimit low lb min minimum minflow minimumflow mincapacity minimumcapacity mincap",
    ),
    "gain": ("gain", "multiplier gainfactor"),
    "id": ("id node vertex nodeid", "name nodename knoten noeud nodo city location site"),
    "demand": ("demand", "demands netdemand requirement bedarf nachfrage demande demanda"),
    "supply": ("supply", "supplies netsupply angebot offre oferta"),
    "balance": ("balance b supplydemand demandsupply netflow net excess imbalance divergence",),
    "label": ("label", "name"),
    "pos": ("pos", "position"),
    "x": ("x posx xpos xcoord", "longitude lon lng long"),
    "y": ("y posy ypos ycoord", "latitude lat"),
    "terminal": ("terminal",),
    "weight": ("weight weights",),
    "amount": ("weight weights label value",),  # may be a capacity or a cost
    "measure": ("distance length time duration flow",),  # hardly ever a capacity
    "bookkeeping": (
        "id key index no nr number edge arc link name unnamed0 unnamed1",
        "penwidth fontsize len minlen arrowsize color",
    ),
}
_TIERS = {role: {name: i for i, tier in enumerate(row) for name in tier.split()} for role, row in _SYNONYMS.items()}
_FILLERS = {"node", "vertex", "id", "name", "arc", "edge", "link", "of", "per", "unit", "the"}
_MENTIONED = 9  # the tier of a longer name that holds the role's own word, such as "Pipe capacity"


@lru_cache(maxsize=4096)
def tier(name: str, role: str) -> int | None:
    """How well the name fits the role, with 0 the best, or None if it does not."""
    words = _words(name)
    for key in ("".join(words), "".join(word for word in words if word not in _FILLERS)):
        key = key.removeprefix("node").removesuffix("node") if role in ("tail", "head") else key
        if key in _TIERS[role]:
            return _TIERS[role][key]
    if role in ("capacity", "cost", "demand", "supply") and role in words:
        return None if tier(name, "lower") is not None or tier(name, "balance") is not None else _MENTIONED
    if role in ("tail", "head") and len(words) == 2 and _TIERS[role].get(words[0]) == 0:
        return _MENTIONED
    return None


def fits(name: str, role: str) -> bool:
    return tier(name, role) is not None


def best(names: Iterable[str], role: str) -> list[str]:
    """The names that fit the role best."""
    tiers = {name: rank for name in names if (rank := tier(name, role)) is not None}
    first = min(tiers.values(), default=0)
    return [name for name, rank in tiers.items() if rank == first]


def _words(name: str) -> list[str]:
    name = re.sub(r"\(.*?\)|\[.*?\]", " ", name[:100])  # units
    name = re.sub(r"(?<=[a-z]{2})(?=[A-Z][a-z]|ID)|(?<=\D)(?=\d)", " ", name)
    bare = "".join(letter for letter in unicodedata.normalize("NFKD", name) if not unicodedata.combining(letter))
    return re.findall(r"[^\W_]+", bare.casefold())
