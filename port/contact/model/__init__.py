"""Docking mechanisms, from the equations of sections 6 and 7. Neither has a listing.

Each is a hook that follows a cycle: it reads the ports' relative motion, and leaves the load for
the next cycle in FPORT and MPORT. They work in double precision.
"""
