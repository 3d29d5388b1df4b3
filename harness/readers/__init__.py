"""Readers for files as people really save them. They refuse what they cannot be sure of."""
