"""The Pinhole Occulter's controllers: DPOF3CE, SSPOF3 and DIST3 (Honeywell, NAS8-36101)."""
