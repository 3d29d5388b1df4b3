"""The command line. Each public module here is a command, with `configure` and `main`."""

import argparse
import io
import os
import signal
import sys
import traceback
import warnings
from collections.abc import Sequence
from contextlib import suppress
from importlib import import_module
from pathlib import Path
from typing import TextIO

import msfcsim
from msfcsim.harness.base import shell
from msfcsim.harness.base.files import one_command
from msfcsim.harness.cli._help import Formatter
from msfcsim.harness.errors import MsfcsimError

GOOD, MISMATCH, BAD_INPUT, INTERRUPTED = 0, 1, 2, 130

_DESCRIPTION = """Five NASA Marshall spacecraft simulations, in FORTRAN and Python.

To begin, see what there is, and fly a docking:
    msfcsim list
    msfcsim run contact capture --plot capture.png
"""


def main(arguments: Sequence[str] | None = None) -> int:
    """Only a command that has found a mismatch returns 1. Python would exit so on any fault."""
    arguments = shell.as_meant(sys.argv[1:] if arguments is None else arguments)
    _mend_streams()
    # Unwind on a kill as on Ctrl-C, so that no half-written file is left behind
    previous = signal.signal(signal.SIGTERM, signal.default_int_handler)
    try:
        with warnings.catch_warnings(), one_command():
            parser = _parser(arguments)
            if not arguments:
                parser.exit(BAD_INPUT, parser.format_help())
            options = parser.parse_args(arguments)
            warnings.simplefilter("default", msfcsim.MsfcsimWarning)
            warnings.showwarning = lambda message, *_, **__: _say(f"warning: {message}")
            status = int(options.main(options))
            sys.stdout.flush()
            return status
    except BrokenPipeError:
        _discard(sys.stdout)
        return INTERRUPTED
    except (MsfcsimError, OSError, ImportError, MemoryError) as error:
        _say(f"error: {str(error) or 'out of memory; ask for fewer rows or columns'}")
        _note_a_slip(arguments)
        return BAD_INPUT
    except KeyboardInterrupt:
        _say("interrupted")
        return INTERRUPTED
    except SystemExit as stop:
        if stop.code == BAD_INPUT:
            _note_a_slip(arguments)
        if stop.code in (None, GOOD, BAD_INPUT):  # argparse, after its help or its complaint
            raise
        _say(f"error: a library stopped the program: {stop.code}")
        return BAD_INPUT
    except Exception:
        _say(
            f"error: a fault in msfcsim itself; please report it\n{traceback.format_exc().strip()}"
        )
        return BAD_INPUT
    finally:
        signal.signal(signal.SIGTERM, previous)
        _flush()


def _mend_streams() -> None:
    """Escape what the terminal cannot show, and write to nowhere if a stream is closed."""
    for name in ("stdout", "stderr"):
        stream = getattr(sys, name)
        if stream is None:
            setattr(sys, name, Path(os.devnull).open("w", errors="replace"))  # noqa: SIM115
        elif isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")


def _flush() -> None:
    """Python changes the exit status if it cannot flush a stream itself, as on a full disk."""
    for stream in (sys.stdout, sys.stderr):
        try:
            stream.flush()
        except OSError:
            _discard(stream)


def _discard(stream: TextIO) -> None:
    os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())


def _say(message: str) -> None:
    with suppress(OSError):
        print(f"msfcsim: {message}", file=sys.stderr)


def _note_a_slip(arguments: Sequence[str]) -> None:
    if slip := shell.slip_in(arguments):
        _say(f"note: {slip}")


def _parser(arguments: Sequence[str]) -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="msfcsim",
        description=_DESCRIPTION,
        epilog="Each command has its own --help. The exit status is 0 for success, 1 if a "
        "comparison or a check finds a difference, and 2 for an error.",
        formatter_class=Formatter,
    )
    names = sorted(file.stem for file in Path(__file__).parent.glob("[!_]*.py"))
    if arguments and arguments[0] in names:
        names = [arguments[0]]  # import no more than the command needs
    else:
        parser.add_argument("--version", action="version", version=msfcsim.__version__)
    commands = parser.add_subparsers(metavar="COMMAND", required=True)
    for name in names:
        module = import_module(f"{__name__}.{name}")
        summary = (module.__doc__ or "").splitlines()[0]
        command = commands.add_parser(
            name, help=summary, description=module.__doc__, formatter_class=Formatter
        )
        module.configure(command)
        command.set_defaults(main=module.main)
    return parser
