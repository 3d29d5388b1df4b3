"""Compiling units with their probes into a shared library, through a cache keyed on content."""

import re
import sys
import tempfile
from collections.abc import Iterator, Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from itertools import groupby
from pathlib import Path

from msfcsim import legacy
from msfcsim.harness.base.workers import cores
from msfcsim.harness.errors import EngineError, InputError
from msfcsim.harness.fortran import compiler
from msfcsim.harness.fortran.lines import Statement, as_fixed_form
from msfcsim.harness.fortran.probes import Probes, plain_source
from msfcsim.harness.fortran.program_units import Entry, ProgramUnit
from msfcsim.legacy import recipe

_SUPPORT = (*recipe.SUPPORT, legacy.FOLDER / "drive.c", Path(__file__).with_name("runtime.c"))

_FLAGS = (
    *(flag for flag in recipe.flags("") if not flag.startswith(("-O", "-W"))),
    "-O0",  # the optimiser changes the bits of X**5, and the meaning of an overrun
    "-fPIC",
    "-w",
    # What old source expects: VAX extensions, and static locals that start at zero
    *("-std=legacy", "-fdec", "-fno-automatic", "-fno-range-check"),
    *("-ffixed-form", "-ffixed-line-length-none"),
)
_LINKING = {
    "linux": ["-Wl,--no-undefined", "-pthread"],
    # runtime.c has a function of libgfortran's, which is static there
    "win32": ["-Wl,--allow-multiple-definition"],
}.get(sys.platform, [])


def wrapper_name(entry: str) -> str:
    return f"msfcsim_to_{entry.lower()}_"


def build(
    units: Sequence[ProgramUnit],
    probes: Probes,
    entries: Sequence[Entry],
    checked: Sequence[ProgramUnit] = (),
) -> Path:
    """A library of the units, with a wrapper for each of the entries.

    Modules come before their users. Subscripts are checked in the `checked` units.
    """
    _check_data(units)
    # A module and its users are compiled together
    linked = [u for u in units if u.kind == "MODULE" or any(member.used for member in u.family)]
    apart = (unit for unit in units if unit not in linked)
    groups = [list(group) for _, group in groupby(apart, lambda unit: unit.path)]
    groups += [linked] if linked else []
    jobs = [
        ("".join(map(probes.source, group)), ".f", *_options(group, checked)) for group in groups
    ]
    jobs.append(("".join([*map(_wrapper, entries), _blocks(probes.block_sizes)]), ".f", *_FLAGS))
    jobs += [(path.read_text(encoding="utf-8"), ".c", "-O2", "-fPIC") for path in _SUPPORT]
    cache = compiler.cache_folder()
    names = [compiler.digest(*job) for job in jobs]
    library = cache / f"{compiler.digest(*names)}{'.dll' if sys.platform == 'win32' else '.so'}"
    if library.exists():
        return library
    try:
        with tempfile.TemporaryDirectory(dir=cache) as name, ThreadPoolExecutor(cores()) as pool:
            work = Path(name)
            said = list(pool.map(lambda job, name: _compile(work, name, *job), jobs, names))
            for group, complaint in zip([*groups, *[[]] * len(jobs)], said, strict=False):
                if complaint:
                    raise _compile_error(group, complaint, work)
            _link(units, [cache / f"{name}.o" for name in names], work / library.name)
            if not library.exists():
                (work / library.name).replace(library)
    except OSError as error:
        raise EngineError(
            f"cannot build in {cache}: {error.strerror}; "
            "make room there, or set XDG_CACHE_HOME to another folder"
        ) from None
    return library


def _options(group: Sequence[ProgramUnit], checked: Sequence[ProgramUnit]) -> tuple[str, ...]:
    bounds = ["-fcheck=bounds"] if any(unit in checked for unit in group) else []
    return (*_FLAGS, *bounds, *(["-freal-4-real-8"] if group[0].is_widened else []))


def _check_data(units: Sequence[ProgramUnit]) -> None:
    """A compiler of today takes a block's load-time values from one unit only."""
    owners: dict[str, ProgramUnit] = {}
    for unit in units:
        for symbol in unit.symbols.values():
            if symbol.data and symbol.block is not None:
                owner = owners.setdefault(symbol.block, unit)
                if owner is not unit:
                    raise symbol.data[0].error(
                        f"COMMON /{symbol.block}/ is also given values at {owner.place}; "
                        "move all of its DATA into one of the two"
                    )


def _wrapper(entry: Entry) -> str:
    """It takes a table of the arguments' addresses and of the texts' lengths."""
    kinds = [entry.unit.symbols[name].type.base for name in entry.arguments if name[0] != "*"]
    count = len(kinds) + kinds.count("CHARACTER")
    call = f"{entry.name}({','.join(f'%VAL(MSFARG({k + 1}))' for k in range(count))})"
    codes = [f"SUBROUTINE{wrapper_name(entry.name)[:-1]}(MSFARG,MSFRES)", "INTEGER*8MSFARG(*)"]
    codes.append(f"EXTERNAL{entry.name}")
    if entry.result:
        codes += [f"{entry.result.type}::{entry.name},MSFRES", f"MSFRES={call}"]
    else:
        codes.append(f"CALL{call}")
    return "".join(f"{as_fixed_form(code)}\n" for code in [*codes, "END"])


def _blocks(sizes: Mapping[str, int]) -> str:
    """A routine for each block, since no other need declare it."""

    def codes() -> Iterator[str]:
        for k, (block, size) in enumerate(sizes.items()):
            yield from (f"SUBROUTINEMSFB{k}", f"INTEGER*1MSF({size})", f"COMMON/{block}/MSF", "END")

    return "".join(f"{as_fixed_form(code)}\n" for code in codes())


def _compile(work: Path, name: str, text: str, suffix: str, *options: str) -> str:
    """Leave the object in the cache, or return the compiler's complaint."""
    kept = compiler.cache_folder() / f"{name}.o"
    if not kept.exists():
        (work / f"{name}{suffix}").write_text(text, encoding="utf-8")
        done = compiler.run("-c", *options, f"{name}{suffix}", folder=work)
        if done.returncode:
            return done.stderr or "it gave no reason"
        (work / kept.name).replace(kept)
    return ""


def _compile_error(units: Sequence[ProgramUnit], said: str, work: Path) -> Exception:
    """The source as it was written gives the plainest message."""
    (work / "plain.f").write_text("".join(map(plain_source, units)), encoding="utf-8")
    plain = compiler.run("-c", *_FLAGS, "plain.f", folder=work)
    statements = {(s.path.as_posix(), s.first): s for unit in units for s in unit.statements}
    statement, cause = _first_error(plain.stderr if plain.returncode else said, statements)
    if not statement:
        return EngineError(f"{compiler.gfortran()[0]} cannot build this: {said.strip()[-600:]}")
    if "function result on the lhs" in cause:
        name = statement.syntax.name or "the variable"
        return statement.error(f"{name} is given a subscript but is no array; add a DIMENSION")
    if plain.returncode:
        return statement.error(cause)
    return statement.error(f"msfcsim cannot follow this statement ({cause}); write it more plainly")


def _first_error(
    said: str, statements: Mapping[tuple[str, int], Statement]
) -> tuple[Statement | None, str]:
    before, _, after = said.partition("Error: ")
    places = re.findall(r"^(.+?):(\d+):\d+:", before, re.M)
    cause = re.sub(r" (at|near) \(\d\)( and \(2\))?", "", after.partition("\n")[0])
    found = (statements.get((path, int(line))) for path, line in places)
    return next(
        filter(None, found), next(iter(statements.values()), None) if after else None
    ), cause


def _link(units: Sequence[ProgramUnit], objects: Sequence[Path], library: Path) -> None:
    # Through a file, since Windows limits the length of a command. The library is being built in a
    # folder inside the cache, whose full name may have letters that MinGW would misread
    listed = "".join(f"../{path.name}\n" for path in objects)
    library.with_name("objects").write_text(listed, encoding="utf-8")
    options = ("-shared", *recipe.SHARED, *_LINKING, "@objects")
    done = compiler.run(*options, "-o", library.name, folder=library.parent)
    if not done.returncode:
        return
    complaints = (line for line in done.stderr.upper().splitlines() if "REFERENCE" in line)
    missing = set(re.findall(r"[`'\"]_?([\w$]+)_['\"]", "\n".join(complaints)))
    uses = [
        (name, statement)
        for unit in (member for unit in units for member in unit.family)
        for name, statement in (
            *((reference.name, reference.statement) for reference in unit.references),
            *((name, symbol.declared) for name, symbol in unit.symbols.items()),
        )
        if name in missing and name in unit.needs
    ]
    if uses:
        names = ", ".join(dict.fromkeys(name for name, _ in uses))
        raise uses[0][1].error(
            f"{uses[0][0]} is called, but no routine has that name; add {names} to the folder, "
            "declare any that is an array, or leave the caller out with --leave-out"
        )
    for unit in units:
        for block, members in unit.commons.items():
            if other := next((u for u in units if block in (e.name for e in u.entries)), None):
                raise members[0].statement.error(
                    f"{block} names both a COMMON block and the routine at {other.place}; "
                    "rename one of them"
                )
    raise InputError(f"gfortran cannot link your FORTRAN: {done.stderr.strip()[-400:]}")
