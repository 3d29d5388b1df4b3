"""Engines, readers, verification and the command line.

Private: the public names are those that `msfcsim` itself exports.
"""
