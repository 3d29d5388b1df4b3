"""What the report has no listing for: the plant, the design of the compensators, and analysis."""
