"""A folder of a user's FORTRAN, set against a system's restored routines."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from difflib import get_close_matches
from functools import cache, cached_property
from pathlib import Path

from msfcsim.harness.base.files import write_text
from msfcsim.harness.engines.definition import Definition
from msfcsim.harness.errors import InputError, warn
from msfcsim.harness.replacing.source import (
    FIXED_SUFFIXES,
    FREE_SUFFIXES,
    SourceFile,
    Unit,
    read_source,
)


@cache
def restored(definition: Definition) -> list[SourceFile]:
    return [read_source(path) for path in sorted(_folder_of(definition).glob("*.f"))]


def _folder_of(definition: Definition) -> Path:
    if not definition.fortran:
        raise InputError(f"{definition.name} has no FORTRAN; choose a system that has")
    return definition.fortran


def units_of(files: Iterable[SourceFile]) -> dict[str, Unit]:
    """Those with a name that another unit could use."""
    units: dict[str, Unit] = {}
    for unit in (unit for file in files for unit in file.units):
        if unit.name and unit.kind != "PROGRAM" and units.setdefault(unit.name, unit) is not unit:
            raise InputError(
                f"{unit.place}: {unit.name} is also at {units[unit.name].place}; "
                "move one of them out of the folder"
            )
    return units


@dataclass(frozen=True, eq=False)
class Replacement:
    """A system's FORTRAN, in which each unit of `files` takes the place of any of its name."""

    definition: Definition
    files: Sequence[SourceFile]

    @cached_property
    def ours(self) -> dict[str, Unit]:
        return units_of(restored(self.definition))

    @cached_property
    def theirs(self) -> dict[str, Unit]:
        return units_of(self.files)

    @property
    def replaced(self) -> list[str]:
        return sorted(self.ours.keys() & self.theirs.keys())

    @cached_property
    def live(self) -> dict[str, Unit]:
        """The restored units or their replacements, and whatever else those name."""
        units, names = self.ours | self.theirs, list(self.ours)
        for name in names:
            names += [
                word for word in sorted(units[name].words & units.keys()) if word not in names
            ]
        return {name: units[name] for name in names}

    def check(self) -> None:
        """Refuse a routine that would be called wrongly, and warn of one that is never called."""
        for name in self.replaced:
            ours, theirs = self.ours[name], self.theirs[name]
            if theirs.kind != ours.kind or len(theirs.arguments) != len(ours.arguments):
                raise InputError(
                    f"{theirs.place}: {name} is {_form(theirs)}, and its callers need "
                    f"{_form(ours)}; make it so, or give it another name"
                )
        for unit in (unit for name, unit in self.theirs.items() if name in self.live):
            self._check_calls(unit)
        for unit in (unit for file in self.files for unit in file.units):
            if self.live.get(unit.name) is not unit and unit.kind != "BLOCK DATA":
                near = get_close_matches(unit.name, self.ours.keys() - self.theirs.keys(), n=1)
                warn(
                    f"{unit.place}: {unit.kind} {unit.name or 'with no name'} replaces nothing and "
                    "is never called" + "".join(f"; did you mean {name}?" for name in near)
                )

    def _check_calls(self, caller: Unit) -> None:
        for statement in caller.statements[1:]:
            for name in (statement.words & self.ours.keys()) - {caller.name, *caller.arguments}:
                callee = self.ours[name]
                is_call = re.match(rf"CALL ?{name}\b", statement.action)
                if is_call or (callee.kind == "FUNCTION" and not _is_array(caller, name)):
                    for given in statement.arguments(name):
                        if len(given) != len(callee.arguments):
                            raise InputError(
                                f"{statement.path}:{statement.first}: {caller.name} passes "
                                f"{len(given)} arguments to {name}, which is {_form(callee)}; "
                                "pass those, or give your routine of that name another"
                            )


def _form(unit: Unit) -> str:
    count = len(unit.arguments)
    listed = f" ({', '.join(unit.arguments)})" * bool(count)
    return f"a {unit.kind} of {count} argument{'s' * (count != 1)}{listed}"


def _is_array(unit: Unit, name: str) -> bool:
    declaration = re.compile(r"(REAL|INTEGER|LOGICAL|DOUBLE|DIMENSION|COMMON)\b")
    return any(declaration.match(s.code) and any(s.arguments(name)) for s in unit.statements[1:])


def read_folder(folder: Path, definitions: Sequence[Definition]) -> Replacement:
    """Of several systems, the folder is taken to be for the one that it replaces most of."""
    if not folder.exists():
        raise InputError(f"{folder}: no such folder; give the one that holds your FORTRAN")
    suffixes = (*FIXED_SUFFIXES, *FREE_SUFFIXES)
    paths = sorted(folder.glob("[!.]*")) if folder.is_dir() else [folder]
    paths = [path for path in paths if path.suffix.lower() in suffixes and path.is_file()]

    def read(definition: Definition) -> Replacement:
        files = [read_source(path, [_folder_of(definition)]) for path in paths]
        included = {path.resolve() for file in files for path in file.includes.values()}
        files = [f for f in files if f.path.resolve() not in included and not _is_fragment(f)]
        return Replacement(definition, files)

    choices = sorted(map(read, definitions), key=lambda choice: -len(choice.replaced))
    if not choices[0].files:
        raise InputError(
            f"{folder}: holds no FORTRAN routines; they go in files that end in "
            f"{', '.join(suffixes)}, and `msfcsim source` writes out a set to start from"
        )
    if choices[1:] and len(choices[0].replaced) == len(choices[1].replaced):
        raise InputError(f"{folder}: cannot tell which system this FORTRAN is for; name one")
    return choices[0]


def _is_fragment(file: SourceFile) -> bool:
    """Whether it is an include file that nothing here happens to include."""
    return all(
        not unit.name and not unit.statements[-1].code.startswith("END") for unit in file.units
    )


def write_sources(definition: Definition, folder: Path) -> list[Path]:
    """Write out the restored FORTRAN and its include files. No edited file is overwritten."""
    files = restored(definition)
    paths = sorted({path for file in files for path in (file.path, *file.includes.values())})
    texts = {folder / path.name: path.read_text(encoding="utf-8") for path in paths}
    for path, text in texts.items():
        if path.exists() and (path.is_dir() or path.read_text("utf-8", "replace") != text):
            raise InputError(f"{path} exists and differs; choose another folder, or remove it")
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(f"cannot make {folder}: {error.strerror}; choose another") from None
    for path, text in texts.items():
        write_text(path, text)
    return list(texts)
