"""Contact dynamics (NASA-CR-179147)."""

from .definition import ContactInputError, ContactOverflowError, ContactSetupError
from .host import ContactDynamics
from .output import ContactOutput

__all__ = [
    "ContactDynamics",
    "ContactInputError",
    "ContactOutput",
    "ContactOverflowError",
    "ContactSetupError",
]
