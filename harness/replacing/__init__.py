"""A user's own FORTRAN as the legacy engine: reading it, building it and running it."""
