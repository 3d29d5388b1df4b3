"""The exceptions that users catch, and the wording that they share."""

import sys
import warnings
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from difflib import get_close_matches


class MsfcsimError(Exception):
    """Base of every error that msfcsim raises on purpose."""


class InputError(MsfcsimError, ValueError):
    """A file, name or value cannot be used. The message says where, why and what to do."""


class UnknownNameError(InputError, KeyError):
    """No such system, variable, routine, key or fix."""

    __str__ = Exception.__str__  # KeyError would put the message in quotes


class EngineError(MsfcsimError):
    """An engine or an optional package is not installed."""


class FortranEndedError(EngineError):
    """A user's own FORTRAN stopped, waited for input or crashed."""


class SimulationError(MsfcsimError):
    """The simulation could not go on. Each system has its own subclasses."""


class MsfcsimWarning(UserWarning):
    """The input was accepted, but may not do what was meant."""


_UNWARNED = ContextVar("unwarned", default=False)


def warn(message: str) -> None:
    """Give a `MsfcsimWarning`, at the user's own line."""
    if _UNWARNED.get():
        return
    frame, level = sys._getframe(), 1
    while frame.f_back and frame.f_globals.get("__name__", "").partition(".")[0] == "msfcsim":
        frame, level = frame.f_back, level + 1
    warnings.warn(message, MsfcsimWarning, stacklevel=level)


def is_unwarned() -> bool:
    return _UNWARNED.get()


@contextmanager
def unwarned() -> Iterator[None]:
    """For work that repeats what has already warned. Other threads are not silenced."""
    token = _UNWARNED.set(True)
    try:
        yield
    finally:
        _UNWARNED.reset(token)


def unknown(what: str, name: object, known: Iterable[str]) -> UnknownNameError:
    """The error for a name that is not among `known`, with the nearest that is."""
    names = {candidate.lower(): candidate for candidate in known}
    given = str(name).lower()
    numbered = [candidate for candidate in names if candidate.rstrip("0123456789") == given]
    if near := numbered[:6] or get_close_matches(given, names, n=1):
        remedy = f"did you mean {' or '.join(names[candidate] for candidate in near)}?"
    elif not names:
        remedy = "there are none to choose from"
    elif len(names) <= 24:
        remedy = f"choose from {', '.join(names.values())}"
    else:
        remedy = "`msfcsim list SYSTEM` shows the names"
    return UnknownNameError(f"unknown {what} {quote(name)}; {remedy}")


def quote(value: object) -> str:
    """A user's value, short and safe enough for a one-line message."""
    text = repr(value)
    return text if len(text) <= 60 else f"{text[:56]} ..."


@contextmanager
def located(where: object) -> Iterator[None]:
    """Put a place, such as `file:line`, in front of any input error raised inside."""
    try:
        yield
    except InputError as error:
        raise type(error)(f"{where}: {error}") from None
