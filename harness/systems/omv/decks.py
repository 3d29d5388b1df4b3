"""OMV's own data files (CR-171123, appendix 4), or one that ADAM or SVX reads, as a scenario."""

import re
from collections.abc import Iterator
from pathlib import Path

from msfcsim.harness.errors import InputError, located
from msfcsim.harness.readers.deck import DeckLine, Reading, read_deck
from msfcsim.harness.readers.text import data_lines, find_file, require_file
from msfcsim.harness.running.settings import Change, Event
from msfcsim.harness.running.system import Deck

from .settings import CATALOGUE


def _triple(name: str, label: str = "") -> list[DeckLine]:
    return [DeckLine(f"{name}({k})", f"{label or name}({k})") for k in (1, 2, 3)]


DECKS = {
    "INITCON.DAT": [*_triple("POS"), *_triple("VEL"), *_triple("EUL")],
    "MDLPRM.DAT": [
        *_triple("ACC"),
        *_triple("WWB"),
        *_triple("III"),
        DeckLine("MASS"),
        DeckLine("CYCLE"),
        DeckLine("MODE", integer=True),
        DeckLine("STEP", integer=True),
        DeckLine("ORBIT"),
    ],
    "SVXINT.DAT": [
        DeckLine("CC"),
        DeckLine("LL"),
        DeckLine("SVXAA", "AA"),
        DeckLine("HH"),
        *_triple("SVXIII", "IINV"),
    ],
}
_CONTROLLER = ("HNDSGL.DAT", "HNDSQL.DAT")

# Six lengths, then eleven integers that set up the 1984 screen and are not used
_SIZE = [
    DeckLine(f"SIZE({k})", label) for k, label in enumerate(("CC", "DD", "LL", "RR", "WW", "TT"), 1)
]
_SCREEN = [DeckLine(f"screen setting {k}", integer=True) for k in range(1, 12)]


def read_folder(folder: Path) -> Deck:
    if not folder.is_dir():
        if not folder.name.upper().startswith("INITCON"):
            return _svx(folder)
        return _adam(folder)
    if not any(find_file(folder, name) for name in ("MDLPRM.DAT", "SVXINT.DAT", *_CONTROLLER)):
        return _adam(require_file(folder, "INITCON.DAT"))
    readings = [
        reading
        for name, fields in DECKS.items()
        for reading in read_deck(require_file(folder, name), fields)
    ]
    if size := find_file(folder, "SIZE.DAT"):
        readings += read_deck(size, _SIZE, optional=_SCREEN)[: len(_SIZE)]

    # Line k drives cycle k; the first line also shows in cycle 0's angular momentum
    lines = list(_controller(require_file(folder, *_CONTROLLER)))
    events = [
        Event(lines[step], step=step)
        for step in range(1, len(lines))
        if lines[step] is not lines[step - 1]
    ]
    return Deck((*_changes(readings), lines[0]), tuple(events), steps=len(lines))


def _svx(path: Path) -> Deck:
    """A file of state vectors. As in the listing, SVX reads any SVXINT.DAT that is beside it."""
    if path.name.upper() in (*DECKS, *_CONTROLLER, "SIZE.DAT"):
        raise InputError(
            f"{path}: OMV reads four data files; give the folder that holds them, "
            "or INITCON.DAT alone for ADAM"
        )
    # Only this needs the reader of tables
    from .states import read_states

    states, cycle = read_states(path)
    changes = [CATALOGUE.change("PROGRAM", "svx"), states[0], *cycle]
    description = f"SVX on the {len(states)} state vectors of {path.name}"
    if base := find_file(path.parent, "SVXINT.DAT"):
        changes += _changes(read_deck(base, DECKS["SVXINT.DAT"]))
        description += f", with {base.name}"
    events = tuple(Event(state, step=step) for step, state in enumerate(states[1:]))
    return Deck(tuple(changes), events, steps=len(events), description=description)


def _adam(path: Path) -> Deck:
    """GETINT reads the position and the velocity, as F15.6. OMV's angles may follow, unread."""
    fields = DECKS["INITCON.DAT"]
    readings = read_deck(path, fields[:6], optional=fields[6:], decimals=6)[:6]
    description = f"ADAM: an hour's coast from the start in {path.name}"
    return Deck(tuple(_changes(readings)), base="table3", description=description)


def _changes(readings: list[Reading]) -> Iterator[Change]:
    for reading in readings:
        with located(reading.where):
            change = CATALOGUE.change(reading.name, reading.value)
        yield change


def _controller(path: Path) -> Iterator[Change]:
    seen: dict[str, Change] = {}
    for where, line in data_lines(path):
        # The bits may be spaced out, and a remark may follow them
        words = re.match(r"\S+(?:\s+[01*]\S*)*", line)
        bits = "".join(words[0].split()) if words else line
        if not seen and _is_title(line):
            continue
        if bits not in seen:
            with located(where):
                seen[bits] = CATALOGUE.change("BITS", bits)
        yield seen[bits]
    if not seen:
        raise InputError(f"{path}: no controller lines; give a line of 12 bits for each cycle")


def _is_title(line: str) -> bool:
    """Whether a line above the data is too unlike bits to be a damaged first line."""
    first = line.split()[0]
    return 2 * sum(character in "01*" for character in first) < len(first) or (
        first.strip("*") == "" and len(first) != 12 and not re.search(r"\s[01]+(\s|$)", line)
    )
