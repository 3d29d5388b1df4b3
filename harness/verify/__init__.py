"""Golden cases and cross-checks."""
