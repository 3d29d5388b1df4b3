"""Calling the FORTRAN and the Python on one row of inputs."""

import ctypes
import inspect
import io
import marshal
import sys
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from importlib.machinery import SourceFileLoader
from importlib.util import module_from_spec, spec_from_loader
from itertools import chain
from pathlib import Path
from types import CodeType
from typing import Any, NamedTuple

import cloudpickle
import numpy as np

from msfcsim.harness.compare.tracing.spelling import name_of
from msfcsim.harness.crosscheck.inputs import Array, Row
from msfcsim.harness.crosscheck.subject import Cell, Subject
from msfcsim.harness.errors import FortranEndedError, InputError, unknown
from msfcsim.harness.fortran.library import Library

# Bytes on each side of an array, which show if the FORTRAN writes past it
_MARGIN, _UNTOUCHED = 4096, 0xA5


class FortranSide:
    def __init__(self, subject: Subject, is_traced: bool) -> None:
        self._subject = subject
        path, self.probes = subject.built(is_traced)
        points, counts = self.probes.points, self.probes.new_counts()
        self.library = Library(ctypes.CDLL(str(path)), points, counts, Path(subject.fortran))

    def _common(self, name: str) -> Array:
        slot = self._subject.common[name]
        start = self.library.block(slot.symbol.block or "") + slot.symbol.offset
        memory = (ctypes.c_char * slot.unit.nbytes(slot.symbol)).from_address(start)
        return np.ndarray(
            slot.unit.shape(slot.symbol) or (), slot.dtype, memoryview(memory), order="F"
        )

    def call(self, row: Row) -> dict[str, Array]:
        """Every value that it leaves, in the memory that it used."""
        subject, values, margins = self._subject, {}, {}
        for name, value in row.items():
            if name not in subject.arguments:
                self._common(name)[...] = value
            elif not isinstance(value, str):
                memory = np.full(value.nbytes + 2 * _MARGIN, _UNTOUCHED, np.uint8)
                values[name] = np.ndarray(value.shape, value.dtype, memory, _MARGIN, order="F")
                values[name][...] = value
                margins[name] = memory[:_MARGIN], memory[-_MARGIN:]
        for entry in subject.entries:
            words = [
                values[name].ctypes.data
                if name in values
                else self.library.address(f"{row[name].lower()}_")
                for name in entry.arguments
            ]
            texts = (
                values[n] for n in entry.arguments if n in values and values[n].dtype.kind == "S"
            )
            result = np.zeros((), Cell(entry.unit, entry.result).dtype) if entry.result else None
            self.library.call(entry.name, [*words, *(text.itemsize for text in texts)], result)
            if self.library.ending:
                raise FortranEndedError(self.library.ending)
        for name, pair in margins.items():
            if any((margin != _UNTOUCHED).any() for margin in pair):
                raise FortranEndedError(f"wrote outside {name}; give it more room, or try --bounds")
        if result is not None:
            values[subject.entry.name] = result
        common = {*subject.common_outputs, *(row.keys() - subject.arguments.keys())}
        return values | {name: self._common(name) for name in sorted(common)}


@dataclass(frozen=True)
class UsersPort:
    """Its `source` is a file, or a function as a pickle.

    `mapping` has its own names for the FORTRAN's. `returns` says what it returns, if that is told.
    """

    source: Path | bytes
    mapping: Mapping[str, str]
    returns: Sequence[str] | None

    @staticmethod
    def pickled(function: Callable[..., Any]) -> bytes:
        """With what it uses of its own module, which another process may be unable to import."""
        module = inspect.getmodule(function)
        if not module or module.__name__ not in sys.modules:
            return _Pickler.dumps(function)
        cloudpickle.register_pickle_by_value(module)
        try:
            return _Pickler.dumps(function)
        except TypeError:  # such as for an open file among its globals
            pass
        finally:
            cloudpickle.unregister_pickle_by_value(module)
        return _Pickler.dumps(function)


class _Pickler(cloudpickle.Pickler):  # type: ignore[misc]
    """It keeps the name of each function's file, which the tracer needs."""

    def reducer_override(self, value: object) -> Any:
        if isinstance(value, CodeType):
            return marshal.loads, (marshal.dumps(value),)
        return super().reducer_override(value)

    @classmethod
    def dumps(cls, value: object) -> bytes:
        cls(file := io.BytesIO()).dump(value)
        return file.getvalue()


class _Global(NamedTuple):
    """Where the port keeps a COMMON variable."""

    holder: Any
    key: str

    def get(self) -> Any:
        return _members(self.holder)[self.key]

    def put(self, value: Any) -> None:
        if isinstance(self.holder, dict):
            self.holder[self.key] = value
        else:
            setattr(self.holder, self.key, value)


def _members(holder: Any) -> dict[str, Any]:
    """The data in a dict, a class or another object."""
    members = holder if isinstance(holder, dict) else getattr(holder, "__dict__", {})
    return {k: v for k, v in members.items() if not (callable(v) or inspect.ismodule(v))}


class PythonSide:
    def __init__(self, subject: Subject, port: UsersPort) -> None:
        self._subject, self._port = subject, port
        if isinstance(port.source, bytes):
            checked = cloudpickle.loads(port.source)
            self._names = getattr(inspect.unwrap(checked), "__globals__", {})
        else:
            self._names = _imported(port.source)
            checked = self._function(subject.entry.name)
        self.functions = [*map(self._function, subject.routines[:-1]), checked]

    def _spelled(self, name: str, among: Mapping[str, Any]) -> str | None:
        """The port's spelling of a FORTRAN name."""
        wanted = self._port.mapping.get(name, name.rpartition(".")[2])
        alike = [key for key in among if name_of(str(key)) == name_of(wanted)]
        return (
            wanted if name in self._port.mapping and wanted in alike else max(alike, default=None)
        )

    def _function(self, name: str) -> Any:
        functions = {key: value for key, value in self._names.items() if callable(value)}
        if not (key := self._spelled(name, functions)):
            error = unknown("function of the port", self._port.mapping.get(name, name), functions)
            raise InputError(f"{error} (--map {name}=NAME names it)")
        return functions[key]

    def _global(self, name: str) -> _Global | None:
        """A member of what has the block's name, a global, or a member of what has most of it."""
        block = self._subject.common[name].symbol.block or ""
        fellows = [known for known in self._subject.common if known.startswith(f"{block}.")]

        def has_most(holder: Any) -> bool:
            members = {} if inspect.ismodule(holder) else _members(holder)
            count = (
                sum(bool(self._spelled(fellow, members)) for fellow in fellows) if members else 0
            )
            return 2 * count > max(len(fellows), 2)

        namesake = self._names.get(self._spelled(block, self._names) or "")
        others = (value for key, value in self._names.items() if not key.startswith("__"))
        for holder in chain([namesake, self._names], filter(has_most, others)):
            if key := self._spelled(name, _members(holder)):
                return _Global(holder, key)
        return None

    def _parameters(self, function: Any, row: Row) -> Iterator[tuple[str, inspect.Parameter]]:
        parameters = inspect.signature(function).parameters
        names = {self._spelled(name, parameters): name for name in reversed(row)}
        for key, parameter in parameters.items():
            if key in names:
                yield names[key], parameter
            elif parameter.default is parameter.empty and "VAR_" not in parameter.kind.name:
                if (name := name_of(key)) in self._subject.common:
                    raise InputError(f"the port takes {name}; give it, as in --input {name}=0")
                raise InputError(
                    f"the port's parameter {key} is none of {', '.join(row)}; say which it is, "
                    f"as in --map {next(iter(row), 'NAME')}={key}"
                )

    def check(self, row: Row, given: set[str]) -> None:
        """Refuse if it takes a number for which no input is given."""
        for function in self.functions:
            for name, _ in self._parameters(function, row):
                is_used = name in self._subject.slot(name).unit.mentioned
                if name not in given and is_used and not np.ndim(row[name]):
                    raise InputError(f"the port takes {name}; give it, as in --input {name}=0")

    def call(self, row: Row) -> dict[str, Any]:
        """What it gives for the FORTRAN's names."""
        subject = self._subject
        given = row.keys() - subject.arguments.keys()
        for name in given:
            if place := self._global(name):
                place.put(self._converted(name, row[name], ""))
        for function in self.functions:
            bound = inspect.signature(function).bind_partial()
            passed = {}
            for name, parameter in self._parameters(function, row):
                passed[name] = self._converted(name, row[name], str(parameter.annotation))
                bound.arguments[parameter.name] = passed[name]
            returned = function(*bound.args, **bound.kwargs)
        in_place = {
            name: value for name, value in passed.items() if isinstance(value, np.ndarray | list)
        }
        # What the FORTRAN only reads is watched too, or the next row would hide a change to it
        places = {name: self._global(name) for name in (*subject.common_outputs, *given)}
        common = {name: place.get() for name, place in places.items() if place}
        return common | in_place | self._named(returned, in_place)

    def _converted(self, name: str, value: Any, annotation: str) -> Any:
        """Python's own types, unless the annotation asks for single precision or a list."""
        if isinstance(value, str):
            return self._function(value)
        if value.dtype.kind == "S":
            text = np.char.decode(value, "latin-1")  # FORTRAN ignores the blanks that pad it
            return (
                np.char.rstrip(text) if self._subject.slot(name).symbol.type.size else text
            ).tolist()
        if value.dtype == np.float32 and "float32" in annotation:
            return value.copy("F")[()]
        is_logical = self._subject.slot(name).symbol.type.base == "LOGICAL"
        wide = value.astype(
            bool if is_logical else {"i": int, "f": float}.get(value.dtype.kind, complex)
        )
        return wide.tolist() if not wide.ndim or "list" in annotation.lower() else wide

    def _named(self, returned: Any, in_place: Mapping[str, Any]) -> dict[str, Any]:
        subject, told = self._subject, self._port.returns
        if isinstance(returned, Mapping):
            known = (*subject.outputs, *subject.common_outputs)
            named = {n: returned[key] for n in known if (key := self._spelled(n, returned))}
            if told or all(name in named or name in in_place for name in subject.outputs):
                return named
            lacking = (name for name in subject.outputs if name not in {*named, *in_place})
            raise InputError(f"the port's result lacks {', '.join(lacking)}")
        others = [name for name in subject.outputs if name not in in_place]
        is_several = isinstance(returned, tuple | list) or np.ndim(returned) > 0
        for names in [told] if told else [subject.outputs, others]:
            if len(names) == 1 and returned is not None:
                is_array = names[0] != "-" and subject.slot(names[0]).symbol.bounds
                if is_array or not is_several:
                    return {names[0]: returned}
            if len(names) == (len(returned) if is_several else 0 if returned is None else -1):
                return dict(zip(names, returned if is_several else (), strict=True))
        count = len(returned) if isinstance(returned, tuple) else int(returned is not None)
        expected = ", ".join(told or subject.outputs) or "nothing"
        raise InputError(
            f"the port returns {count} values, and the FORTRAN gives {expected}; "
            "say what the port returns with --returns NAME,NAME"
        )


def _imported(path: Path) -> dict[str, Any]:
    """As a part of its package, if it is in one."""
    root, parts = path.resolve().parent, [path.stem]
    while (root / "__init__.py").exists() and root != root.parent:
        root, parts = root.parent, [root.name, *parts]
    sys.path.insert(0, str(root))
    sys.path.append(str(path.resolve().parent))
    name = ".".join(parts)
    spec = spec_from_loader(name, SourceFileLoader(name, str(path)))
    assert spec
    assert spec.loader
    module = module_from_spec(spec)
    sys.modules.setdefault(name, module)
    spec.loader.exec_module(module)
    return vars(module)
