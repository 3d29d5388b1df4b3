"""The simulation round MPROVE, in double precision. Its listing is illegible, so Python only."""
