"""COMMON blocks in memory. Every engine, and every model, keeps its state this way."""

from collections.abc import Mapping
from functools import cache, cached_property
from typing import Any

import numpy as np

from msfcsim.harness.engines.elements import check_index, coerce, element_name, split_name
from msfcsim.harness.errors import unknown
from msfcsim.port.fortran import Variable, layout_of

Array = np.ndarray[Any, Any]
Image = list[bytes]


class State:
    """The variables that `common` declares, laid out as gfortran lays them out.

    `memory` is bytes that already hold the blocks, at `offsets`; without it they are allocated
    here and given their load-time values.
    """

    def __init__(
        self,
        common: type,
        memory: Array | None = None,
        offsets: Mapping[str, int] | None = None,
    ) -> None:
        self.common = common
        self.layout = layout_of(common)
        self.offsets, image = _image(common)
        if memory is None or offsets is None:
            self.memory = image.copy()
        else:
            self.memory, self.offsets = memory, dict(offsets)
        self.address: int = self.memory.ctypes.data
        self._views: dict[str, Array] = {}

    def variable(self, name: str) -> Variable:
        try:
            return self.layout.variables[name.upper()]
        except (KeyError, AttributeError):
            raise unknown("variable", name, self.layout.variables) from None

    def view(self, name: str) -> Array:
        """A variable as a live array; a scalar has no dimensions."""
        try:
            return self._views[name]
        except KeyError:
            pass
        return self._views.setdefault(name, _view(self.variable(name), self.memory, self.offsets))

    def offset_of(self, name: str) -> int:
        """Where a variable starts in `memory`."""
        variable = self.variable(name)
        return self.offsets[variable.block] + variable.offset

    def __contains__(self, name: object) -> bool:
        variables = self.layout.variables
        return isinstance(name, str) and (name in variables or name.upper() in variables)

    def __getitem__(self, text: str) -> Any:
        """A variable, or an element written as in FORTRAN."""
        is_known = type(text) is str and text in self._views
        name, index = (text, ()) if is_known else split_name(text)
        view = self.view(name)
        if index:
            check_index(name, index, view.shape)
        elif view.ndim:
            return view.view()
        if view.dtype.kind == "f":
            return view[index]
        value = view.item(*index)
        return bool(value) if self.variable(name).kind == "LOGICAL*4" else value

    def __setitem__(self, text: str, value: Any) -> None:
        name, index = split_name(text)
        variable = self.variable(name)
        check_index(name, index, variable.shape)
        shape = () if index else variable.shape
        self.view(name)[index] = coerce(element_name(name, index), value, variable.kind, shape)

    def values(self) -> dict[str, Array]:
        """A copy of every variable."""
        return {
            name: self.view(name).copy("F")
            for name, variable in self.layout.variables.items()
            if not variable.is_alias
        }

    def put(self, values: Mapping[str, Array]) -> None:
        """Undo `values`. A variable that an older release lacked gets its load-time value."""
        views = [self.view(name) for name in values]  # an unknown name changes nothing
        for name, variable in self.layout.variables.items():
            if name not in values and not variable.is_alias:
                self.view(name)[...] = variable.data
        for view, value in zip(views, values.values(), strict=True):
            view[...] = value

    def image(self) -> Image:
        """The state as bytes, for `put_image` of the same program or model."""
        return list(map(bytes, self._blocks))

    def put_image(self, image: Image) -> None:
        for block, data in zip(self._blocks, image, strict=True):
            block[:] = data

    @cached_property
    def _blocks(self) -> list[memoryview]:
        """The bytes of `memory` that are ours. A library may keep others between the blocks."""
        spans: list[list[int]] = []
        for block in sorted(self.offsets, key=self.offsets.__getitem__):
            start = self.offsets[block]
            if not spans or start > spans[-1][1]:
                spans.append([start, start])
            spans[-1][1] = start + self.layout.sizes[block]
        return [self.memory.data[start:end] for start, end in spans]

    @cached_property
    def namespace(self) -> Any:
        """The object that an interpreted routine takes as `c`."""
        namespace = _namespace_class(self.common)()
        for name, variable in self.layout.variables.items():
            view = self.view(name)
            if variable.shape:
                setattr(namespace, name.lower(), view)
            else:
                cell = view.reshape(1)
                setattr(namespace, f"_{name}", cell.data if view.dtype.kind == "i" else cell)
        return namespace


def _view(variable: Variable, memory: Array, offsets: Mapping[str, int]) -> Array:
    start = offsets[variable.block] + variable.offset
    return np.ndarray(variable.shape, variable.dtype, memory, start, order="F")


def offsets_of(common: type) -> Mapping[str, int]:
    """Where each block starts, in memory that a `State` allocates."""
    return _image(common)[0]


@cache
def _image(common: type) -> tuple[dict[str, int], Array]:
    """Offsets that pack the blocks together, and their bytes at load time."""
    layout = layout_of(common)
    offsets, end = {}, 0
    for block, size in layout.sizes.items():
        offsets[block] = end
        end += -(-size // 16) * 16
    image = np.zeros(max(end, 16), np.uint8)
    for variable in layout.variables.values():
        if not variable.is_alias:
            _view(variable, image, offsets)[...] = variable.data
    return offsets, image


@cache
def _namespace_class(common: type) -> type:
    """A class with a slot for each array, and a property over memory for each scalar."""
    members: dict[str, Any] = {"__slots__": []}
    for name, variable in layout_of(common).variables.items():
        members["__slots__"].append(name.lower() if variable.shape else f"_{name}")
    namespace = type(common.__name__, (), members)
    for name, variable in layout_of(common).variables.items():
        if not variable.shape:
            setattr(namespace, name.lower(), _scalar(getattr(namespace, f"_{name}").__get__))
    return namespace


def _scalar(cell_of: Any) -> property:
    def read(self: object) -> Any:
        return cell_of(self)[0]

    def write(self: object, value: Any) -> None:
        cell_of(self)[0] = value

    return property(read, write)
