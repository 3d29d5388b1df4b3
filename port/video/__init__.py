"""MPROVE, and the video docking simulation round it (NASA-CR-170969)."""
