"""The probes that golden cases name, and the inputs for the cross-checks."""

from .listing import logic_table, scripts
from .stirring import cross_scenarios, stir

__all__ = ["cross_scenarios", "logic_table", "scripts", "stir"]
