"""The command line. Each public module here is a command, with `configure` and `main`."""

import argparse
import os
import signal
import sys
import warnings
from collections.abc import Sequence
from importlib import import_module
from pathlib import Path

import msfcsim
from msfcsim.harness.errors import MsfcsimError

GOOD, MISMATCH, BAD_INPUT, INTERRUPTED = 0, 1, 2, 130


def main(arguments: Sequence[str] | None = None) -> int:
    arguments = sys.argv[1:] if arguments is None else arguments
    options = _parser(arguments).parse_args(arguments)
    # Unwind on a kill as on Ctrl-C, so that no half-written file is left behind
    previous = signal.signal(signal.SIGTERM, signal.default_int_handler)
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("default", msfcsim.MsfcsimWarning)
            warnings.showwarning = lambda message, *_, **__: _say(f"warning: {message}")
            status = int(options.main(options))
            sys.stdout.flush()
            return status
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return INTERRUPTED
    except (MsfcsimError, OSError) as error:
        _say(f"error: {error}")
        return BAD_INPUT
    except KeyboardInterrupt:
        _say("interrupted")
        return INTERRUPTED
    finally:
        signal.signal(signal.SIGTERM, previous)


def _say(message: str) -> None:
    print(f"msfcsim: {message}", file=sys.stderr)


def _parser(arguments: Sequence[str]) -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="msfcsim",
        description="Five NASA Marshall spacecraft simulations, in FORTRAN and Python.",
        epilog="Exit status: 0 good, 1 a mismatch, 2 bad input or a missing engine.",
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
        command = commands.add_parser(name, help=summary, description=module.__doc__)
        module.configure(command)
        command.set_defaults(main=module.main)
    return parser
