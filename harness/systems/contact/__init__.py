"""Contact dynamics (NASA-CR-179147)."""

from .definition import ContactInputError, ContactOverflowError, ContactSetupError

__all__ = ["ContactInputError", "ContactOverflowError", "ContactSetupError"]
