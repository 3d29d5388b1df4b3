"""Golden cases, as data: a TOML file for each, and a CSV where it has a table."""

from pathlib import Path

FOLDER = Path(__file__).parent
