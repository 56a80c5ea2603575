"""Read a network from a file."""

from pathlib import Path

from ipm.formats import native
from ipm.network import Network


def read(path: str | Path) -> Network:
    return native.parse(Path(path).read_text(encoding="utf-8"))
