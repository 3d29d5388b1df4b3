"""Programs pickled in format 1 look for `load` here."""

from msfcsim import load

__all__ = ["load"]
