"""The contact dynamics model (NASA-CR-179147): twins of legacy/contact."""
