"""LASIM, built from the equations of IBM 68-K10-0006, Volume I. No listing survives."""
