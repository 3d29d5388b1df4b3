"""A system as it describes itself: its sources, variables, settings and defects."""
