"""Golden cases, as data: a TOML file for each, and a CSV where it has a table."""
