"""Finding where two runs, or a run and a table, part."""
