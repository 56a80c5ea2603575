"""Interior point methods for network flow, step by step.

The names in `__all__` are the public interface. Every submodule is internal and may change.
"""

from ipm.errors import InputError
from ipm.formats import read
from ipm.methods.weighted.lp import solve_lp
from ipm.network import Network
from ipm.plots import figures
from ipm.solver import Result, solve

__all__ = ["InputError", "Network", "Result", "figures", "read", "solve", "solve_lp"]
