"""The models for hosts that are not Python: the C library's tables, and FMUs."""
