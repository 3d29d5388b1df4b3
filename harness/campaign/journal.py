"""The record of a campaign's finished runs, from which it resumes.

A line of JSON names the campaign, and each line after it holds one run.
"""

import json
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from msfcsim.harness.base.files import check_output, note_input
from msfcsim.harness.errors import InputError

FORMAT = 1

Row = dict[str, Any]


class Journal:
    """`rows` holds each finished run by its number. With no path, nothing is written."""

    def __init__(self, path: Path | None, fingerprint: str) -> None:
        self.path = path
        self.rows: dict[int, Row] = {}
        self._header = {"format": FORMAT, "campaign": fingerprint}
        if path:
            with _explained(path):
                self._open(path)

    def add(self, row: Row) -> None:
        if self.path:
            with _explained(self.path):
                _append(self.path, row)
        self.rows[row["run"]] = row

    def _open(self, path: Path) -> None:
        check_output(path)
        data = path.read_bytes() if path.exists() else b""
        if not data.strip():
            path.write_bytes(b"")
            _append(path, self._header)
        else:
            self._read(path, data)
        note_input(path)

    def _read(self, path: Path, data: bytes) -> None:
        # What follows the last line end was cut short, and is run again
        *lines, torn = data.split(b"\n")
        entries = [(number, line) for number, line in enumerate(lines, 1) if line.strip()]
        if not entries or _parse(entries[0][1]) != self._header:
            raise InputError(
                f"{path}:1: not the journal of this campaign; repeat the command that wrote it, "
                "choose another file, or delete it to start afresh"
            )
        for number, line in entries[1:]:
            if not isinstance((row := _parse(line)).get("run"), int):
                raise InputError(f"{path}:{number}: damaged; delete the line to redo its run")
            self.rows[row["run"]] = row
        with path.open("r+b") as file:
            file.truncate(len(data) - len(torn))


def _append(path: Path, entry: Row) -> None:
    with path.open("ab") as file:
        file.write(json.dumps(entry).encode() + b"\n")


def _parse(line: bytes) -> Row:
    try:
        return dict(json.loads(line))
    except (ValueError, TypeError):
        return {}


@contextmanager
def _explained(path: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise InputError(
            f"cannot write {path}: {error.strerror}; check the folder and its free space, "
            "then repeat the command to resume"
        ) from None
