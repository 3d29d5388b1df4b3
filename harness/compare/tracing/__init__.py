"""From a difference between two sides to the routine, and the statement, where it begins.

The port goes over the step again, and each call that it makes is recorded. Both sides replay the
calls, innermost first, until one gives different outputs. Then both run that call once more, and
the first variable to take different values gives the statement.
"""
