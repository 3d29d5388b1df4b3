"""The measured tables of the docs: a module for each system, and a function for each table."""
