"""Compiling a replacement into a shared library, through a cache that is keyed on content."""

import hashlib
import os
import re
import shutil
import subprocess
import tempfile
from collections.abc import Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from functools import cache
from pathlib import Path

from msfcsim import legacy
from msfcsim.harness.base.workers import cores
from msfcsim.harness.errors import EngineError, InputError
from msfcsim.harness.replacing.folder import Replacement, restored
from msfcsim.harness.replacing.source import SourceFile, read_lines
from msfcsim.legacy import recipe
from msfcsim.port.fortran import layout_of

_SUPPORT = (*recipe.SUPPORT, legacy.FOLDER / "drive.c", Path(__file__).with_name("guard.c"))
_OBJECT = ("-c", "-fPIC", "-ffunction-sections")

# What old source expects: VAX extensions, static locals, and arrays declared as A(1)
_LENIENT = ("-std=legacy", "-fdec", "-fno-automatic", "-fno-aggressive-loop-optimizations")
# So that the guard can name the routine that stopped
_TRACEABLE = ("-fno-inline", "-fno-optimize-sibling-calls", "-fno-reorder-blocks-and-partition")
_FORMS = {
    "fixed": ("-ffixed-form", "-fd-lines-as-comments"),
    "wide": ("-ffixed-form", "-fd-lines-as-comments", "-ffixed-line-length-none"),
    "free": ("-ffree-form", "-ffree-line-length-none"),
}


def library_of(replacement: Replacement) -> Path:
    flags = recipe.flags(replacement.definition.name)
    ours = [_without(file, replacement) for file in restored(replacement.definition)]
    ours.append(_blocks(replacement))
    files = [*replacement.files, *restored(replacement.definition)]
    texts = ["\n".join(file.lines) for file in replacement.files]
    included = (path for file in files for path in file.includes.values())
    texts += ["\n".join(read_lines(path)) for path in (*included, *_SUPPORT, Path(__file__))]
    # The paths go into the library's own messages
    places = [f"{file.path} {file.form}" for file in replacement.files]
    library = cache_folder() / f"{_digest(*flags, *ours, *texts, *places)}.so"
    if library.exists():
        return library
    try:
        with tempfile.TemporaryDirectory(dir=library.parent) as name:
            work = Path(name)
            objects = list(_compile_theirs(replacement, flags, work))
            objects += _compile_ours(replacement, ours, flags, work)
            _link(replacement, objects, flags, work / "library.so")
            (work / "library.so").replace(library)
    except OSError as error:
        raise EngineError(
            f"cannot build in {library.parent}: {error.strerror}; "
            "make room there, or set XDG_CACHE_HOME to another folder"
        ) from None
    return library


@cache
def cache_folder() -> Path:
    home = Path(os.environ.get("XDG_CACHE_HOME") or os.path.expanduser("~/.cache"))
    try:
        (folder := home / "msfcsim" / "fortran").mkdir(parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=folder).close()
    except OSError:
        folder = Path(_for_this_process().name)
    return folder


@cache
def _for_this_process() -> tempfile.TemporaryDirectory[str]:
    return tempfile.TemporaryDirectory(prefix="msfcsim-")


def _digest(*texts: str) -> str:
    return hashlib.sha256("\0".join([_compiler()[1], *texts]).encode()).hexdigest()[:32]


@cache
def _compiler() -> tuple[str, str]:
    """Its path and its version."""
    if not (path := shutil.which(os.environ.get("FC") or "gfortran")):
        raise EngineError(
            "building your FORTRAN needs gfortran, on the PATH or named by FC; "
            "install it (Debian: apt-get install gfortran)"
        )
    return path, _run(path, "--version").stdout


def _run(*command: str | Path, folder: Path | None = None) -> subprocess.CompletedProcess[str]:
    environment = os.environ | {"LC_ALL": "C"}
    return subprocess.run(
        command, cwd=folder, env=environment, capture_output=True, text=True, errors="replace"
    )


def _without(file: SourceFile, replacement: Replacement) -> str:
    """A restored file, less what is replaced. The engine stores the load-time values itself."""
    lines = list(file.lines)
    for unit in file.units:
        if unit.name in replacement.theirs or unit.kind == "BLOCK DATA":
            first, last = unit.statements[0].first, unit.statements[-1].last
            lines[first - 1 : last] = [""] * (last - first + 1)
    return "\n".join(lines)


def _blocks(replacement: Replacement) -> str:
    """A routine that holds every block, since the routines that remain may not."""
    lines = ["SUBROUTINE MSFCSM"]
    for k, (block, size) in enumerate(layout_of(replacement.definition.common).sizes.items()):
        lines += [f"INTEGER*1 BYTES{k}({size})", f"COMMON /{block}/ BYTES{k}"]
    return "".join(f"      {line}\n" for line in [*lines, "END"])


def _compile_ours(
    replacement: Replacement, texts: Sequence[str], flags: Sequence[str], work: Path
) -> list[Path]:
    """These objects serve any replacement that leaves their text the same."""
    folder = replacement.definition.fortran
    assert folder
    includes = [path.read_text(encoding="utf-8") for path in sorted(folder.glob("*.inc"))]
    jobs = [(text, ".f", (*flags, f"-I{folder}")) for text in texts]
    jobs += [(path.read_text(encoding="utf-8"), ".c", ("-O2",)) for path in _SUPPORT]

    def compiled(job: tuple[str, str, Sequence[str]]) -> Path:
        text, suffix, options = job
        kept = cache_folder() / f"{_digest(text, *options, *_OBJECT, *includes)}.o"
        if not kept.exists():
            source = work / f"{kept.stem}{suffix}"
            source.write_text(text, encoding="utf-8")
            done = _run(_compiler()[0], *_OBJECT, *options, source, folder=work)
            if done.returncode:
                raise EngineError(f"{_compiler()[0]} cannot build msfcsim's part:\n{done.stderr}")
            source.with_suffix(".o").replace(kept)
        return kept

    with ThreadPoolExecutor(cores()) as pool:
        return list(pool.map(compiled, dict.fromkeys(jobs)))


def _compile_theirs(replacement: Replacement, flags: Sequence[str], work: Path) -> Iterator[Path]:
    options = [*_OBJECT, *(f for f in flags if not f.startswith("-W")), *_LENIENT, *_TRACEABLE]
    for number, file in enumerate(_modules_first(replacement.files)):
        source = _staged(file, work / str(number))
        has_directives = any(line.startswith("#") for line in file.lines)
        language = ("-x", "f95-cpp-input" if has_directives else "f95")
        command = (*options, *_FORMS[file.form], f"-J{work}", *language, source.name)
        done = _run(_compiler()[0], *command, folder=source.parent)
        said = re.sub(r"included-(\d+)", lambda m: _included(file, m[1]), done.stderr)  # noqa: B023
        if done.returncode:
            raise InputError(f"{file.path} does not compile; gfortran says:\n{said.rstrip()}")
        _check_blocks(replacement, file, source.with_suffix(".o"), said)
        yield source.with_suffix(".o")


def _modules_first(files: Sequence[SourceFile]) -> list[SourceFile]:
    modules = {unit.name: file for file in files for unit in file.units if unit.kind == "MODULE"}
    ordered: list[SourceFile] = []

    def place(file: SourceFile, chain: tuple[SourceFile, ...]) -> None:
        if file not in ordered and file not in chain:
            for name in sorted({word for unit in file.units for word in unit.words} & set(modules)):
                place(modules[name], (*chain, file))
            ordered.append(file)

    for file in files:
        place(file, ())
    return ordered


def _staged(file: SourceFile, folder: Path) -> Path:
    """A copy in plain text, whose INCLUDE lines name copies. Messages name the original."""
    folder.mkdir()
    names = {written: f"included-{k}" for k, written in enumerate(file.includes)}

    def copy(lines: Sequence[str], name: str, heading: str = "") -> Path:
        for number, line in enumerate(lines := list(lines)):
            match = re.match(r"""(\s*#?)\s*INCLUDE\s*["']([^"']+)["']""", line, re.I)
            if match and match[2] in names:
                keyword = "#include" if "#" in match[1] else "      INCLUDE"
                lines[number] = f'{keyword} "{names[match[2]]}"'
        (folder / name).write_text(heading + "\n".join(lines) + "\n", encoding="utf-8")
        return folder / name

    for written, path in file.includes.items():
        copy(read_lines(path), names[written])
    original = str(file.path).replace("\\", "\\\\").replace('"', '\\"')
    return copy(file.lines, "source.f", f'# 1 "{original}"\n')


def _included(file: SourceFile, number: str) -> str:
    return str(list(file.includes.values())[int(number)])


def _check_blocks(replacement: Replacement, file: SourceFile, compiled: Path, said: str) -> None:
    """An object holds a block at its largest. gfortran warns of any other size in the file."""
    symbols = re.findall(r"^(\w+)_ [BCD] \w+ (\w+)", _run("nm", "-P", compiled).stdout, re.M)
    sizes = [(name, int(size, 16)) for name, size in symbols]
    for name, *pair in re.findall(r"block '(\w+)' .* same size .*\((\d+) vs (\d+) bytes", said):
        sizes += [(name, int(size)) for size in pair]
    layout = layout_of(replacement.definition.common)
    for name, size in sizes:
        block = [v for v in layout.variables.values() if v.block == name.upper() and not v.is_alias]
        if block:
            wanted, widest = layout.sizes[name.upper()], max(v.dtype.itemsize for v in block)
            if size not in (wanted, wanted + -wanted % widest):
                raise InputError(
                    f"{file.path}: COMMON /{name.upper()}/ has {size} bytes, and the restored "
                    f"routines' has {wanted}, holding {', '.join(v.name for v in block)}; "
                    "declare it as `msfcsim source` does"
                )


def _link(
    replacement: Replacement, objects: Sequence[Path], flags: Sequence[str], library: Path
) -> None:
    """What is never called is left out, so it may call what does not exist."""
    names = [*replacement.live, *layout_of(replacement.definition.common).sizes]
    exported = "".join(f"{name.lower()}_; " for name in names)
    script = library.with_suffix(".map")
    script.write_text(f"{{ global: msfcsim_*; {exported}local: *; }};", encoding="utf-8")
    linker = f"-Wl,--gc-sections,-z,defs,--wrap=_gfortran_st_read,--version-script={script.name}"
    command = ("-shared", *flags, *recipe.SHARED, linker, *objects, "-ldl", "-lpthread")
    done = _run(_compiler()[0], *command, "-o", library, folder=library.parent)
    if missing := sorted(
        set(re.findall(r"undefined reference to .(\w+?)_?'", done.stderr.lower()))
    ):
        uses = (
            f"{s.path}:{s.first}: {name.upper()} is called, but is neither yours nor a restored one"
            for name in missing
            for unit in replacement.theirs.values()
            for s in unit.statements
            if name.upper() in s.words
        )
        raise InputError(
            f"{next(uses, 'a routine is missing')}; add {', '.join(missing).upper()} to the "
            "folder, or declare any that is an array"
        )
    if done.returncode:
        raise InputError(f"your FORTRAN does not link; gfortran says:\n{done.stderr.rstrip()}")
