"""One file of C: its types, constants and functions, each under a name of its own."""

import errno
import math
import re
import textwrap
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import count
from pathlib import Path
from typing import Any

import numpy as np

from msfcsim.harness.engines.state import offsets_of
from msfcsim.port.fortran import Layout, layout_of

from .kinds import (
    DOUBLE,
    INTEGER,
    SINGLE,
    TRUTH,
    Array,
    Binding,
    Kind,
    Scalar,
    StatePointer,
    UntranslatableError,
    Value,
    element_of,
    made_of,
    name_of,
    stored,
)

PRELUDE = Path(__file__).with_name("msfcsim_port.h")
WIDTH = 100

_NAME = re.compile(r"[A-Za-z_]\w*")
_COMMENT = re.compile(r"/\*.*?\*/", re.S)
# In a declaration's text, until its name is chosen
OWN_NAME = "@"

_C_WORDS = """
    asm auto bool case char const default do double enum extern false float goto inline int long
    register restrict short signed sizeof static struct switch true typedef typeof union unsigned
    void volatile complex errno far linux main near unix"""
# What <math.h> may declare, on any platform
_MATH = """
    acos acosh asin asinh atan atan2 atanh cbrt ceil copysign cos cosh drem erf erfc exp exp2 expm1
    fabs fdim finite floor fma fmax fmin fmod frexp gamma hypot isfinite isinf isnan j0 j1 jn ldexp
    lgamma log log10 log2 logb modf nan pow remainder rint round scalb signbit significand sin sinh
    sincos sqrt tan tanh trunc y0 y1 yn"""
_MACROS = "DOMAIN HUGE INFINITY NAN NULL OVERFLOW PLOSS SING TLOSS UNDERFLOW"
_HELPERS = re.findall(r"^(?:static .*?|#define )(\w+)\(", PRELUDE.read_text("utf-8"), re.M)

# A local variable may hide a function of <math.h> that the generated code never calls
NOT_FOR_LOCALS = frozenset(
    [*_C_WORDS.split(), *_HELPERS, "ceil", "copysign", "fabs", "isnan", "sqrt", "trunc"]
)
_NOT_FOR_GLOBALS = NOT_FOR_LOCALS.union(
    _MACROS.split(),
    errno.errorcode.values(),  # Windows' headers bring errno.h with them
    (name + width for name in _MATH.split() for width in ("", "f", "l")),
)


class CFile:
    """Declarations in the order made, so that each follows those that it uses."""

    def __init__(self) -> None:
        self._names: dict[tuple[str, str], str] = {}
        self._texts: dict[str, str] = {}
        self._states: dict[StatePointer, str] = {}

    def declare(self, wanted: str, text: str) -> str:
        """The name for a declaration: that of an equal one, or else `wanted` if it is free."""
        if (wanted, text) not in self._names:
            names = (f"{wanted}_{number}" if number > 1 else wanted for number in count(1))
            name = next(n for n in names if n not in self._texts and n not in _NOT_FOR_GLOBALS)
            self._names[wanted, text], self._texts[name] = name, text.replace(OWN_NAME, name)
        return self._names[wanted, text]

    def text(self, heading: str, ending: str) -> str:
        """With only the declarations that `ending` needs."""
        needed, kept = _names_in(ending), []
        for name, text in reversed(self._texts.items()):
            if name in needed:
                needed |= _names_in(text)
                kept.append(text)
        # Macros first, since they can stand anywhere and read best together
        macros = "\n".join(text for text in reversed(kept) if text.startswith("#"))
        others = (text for text in reversed(kept) if not text.startswith("#"))
        parts = (f'{comment(heading)}\n#include "{PRELUDE.name}"', macros, *others, ending)
        return "\n\n".join(filter(None, parts)) + "\n"

    def type_of(self, kind: Kind) -> str:
        if isinstance(kind, Scalar):
            return kind.value
        if isinstance(kind, Array):
            return f"const {kind.element} *" if kind.is_constant else f"{kind.element} *"
        if isinstance(kind, StatePointer):
            if kind not in self._states:
                self._states[kind] = self._structure(kind)
            return f"{self._states[kind]} *"
        stems = [_NAME.findall(self.type_of(item))[-1].removesuffix("_t") for item in kind]
        if is_uniform(kind):
            name, members = f"{stems[0]}_x{len(kind)}", [self.variable(kind[0], f"v[{len(kind)}]")]
        else:
            name, members = "_".join(stems), [self.variable(x, f"v{k}") for k, x in enumerate(kind)]
        return self.declare(name, f"typedef struct {{ {'; '.join(members)}; }} {OWN_NAME};")

    def _structure(self, kind: StatePointer) -> str:
        name, layout = kind.declaration.__name__, layout_of(kind.declaration)
        if not kind.is_scattered:
            return self.declare(name, _struct(_members(layout, offsets_of(kind.declaration))))
        blocks = []
        for block in layout.sizes:
            own = self.declare(f"{block}_Block", _struct(_members(layout, {block: 0})))
            blocks.append(f"{own} *{member_name(block)};")
        return self.declare(f"{name}_Blocks", _struct(blocks))

    def member(self, state: Value, name: str) -> Value:
        """A variable of a state."""
        kind = state.kind
        assert isinstance(kind, StatePointer)
        variable = layout_of(kind.declaration).variables.get(name.upper())
        if variable is None:
            raise UntranslatableError(f"{name_of(kind)} has no variable {name}; declare it")
        element = element_of(variable.dtype)
        block = f"->{member_name(variable.block)}" if kind.is_scattered else ""
        text = f"{state.text}{block}->{member_name(name)}"
        if variable.at:  # C99 has no EQUIVALENCE
            start = 0 if kind.is_scattered else offsets_of(kind.declaration)[variable.block]
            place = f"({element} *)((char *)(state){block} + {start + variable.offset})"
            meaning = comment(f"at {variable.at[0].upper()}({variable.at[1]})")
            body = f"({place})" if variable.shape else f"(*{place})"
            macro = self.declare(variable.name, f"#define {OWN_NAME}(state) {body} {meaning}")
            text = f"{macro}({state.text})"
        if variable.shape:
            return made_of(text, Array.of(variable.dtype, variable.shape), Binding.ATOM, state)
        return stored(text, element, state)

    def variable(self, kind: Kind, name: str) -> str:
        """Its declaration."""
        return f"{self.type_of(kind)} {name}".replace("* ", "*")

    def packed(self, items: Sequence[Value]) -> Value:
        """A tuple."""
        if not items:
            raise UntranslatableError("an empty tuple has no C; leave it out")
        kind, inner = tuple(item.kind for item in items), ", ".join(item.text for item in items)
        braced = f"{{{{{inner}}}}}" if is_uniform(kind) else f"{{{inner}}}"
        whole = made_of(f"({self.type_of(kind)}){braced}", kind, Binding.ATOM, *items)
        return replace(whole, items=tuple(items))

    def constant(self, value: Any, name: str = "") -> Value:
        """A module's constant keeps its `name`."""
        if isinstance(value, np.ndarray):
            kind = Array.of(value.dtype, value.shape, is_constant=True)
            numbers = ", ".join(literal(number).text for number in value.ravel("F"))
            table = f"static const {kind.element} {OWN_NAME}[{value.size}] = {{{numbers}}};"
            return Value(self.declare(_macro(name or "table"), wrapped(table)), kind)
        is_tuple = isinstance(value, tuple)
        plain = self.packed([*map(self.constant, value)]) if is_tuple else literal(value)
        if not name:
            return plain
        text = f"({plain.text})" if is_tuple else plain.within(Binding.ATOM)
        macro = self.declare(_macro(name), f"#define {OWN_NAME} {text}")
        return replace(plain, text=macro, binding=Binding.ATOM, items=())


def is_uniform(kind: tuple[Kind, ...]) -> bool:
    """Such a tuple holds a C array, and so takes any subscript."""
    return len(set(kind)) == 1


def literal(value: Any) -> Value:
    """The shortest digits that read back as the same bits."""
    if isinstance(value, bool | np.bool_):
        return Value("true" if value else "false", TRUTH, is_narrow=True, known=bool(value))
    if isinstance(value, int | np.integer):
        if abs(int(value)) >= 2**63:
            raise UntranslatableError(f"{value} does not fit 64 bits; use a smaller number")
        kind, text = INTEGER, str(value)
    elif isinstance(value, np.float32):
        kind, text = SINGLE, f"{value!s}f"
    elif isinstance(value, float):
        kind, text = DOUBLE, repr(float(value))
    else:
        raise UntranslatableError(
            f"a {type(value).__name__} has no C; use numbers, tuples and NumPy arrays"
        )
    if not math.isfinite(value):
        cast = "(double)" if kind is DOUBLE else ""
        text = text.replace("nan", f"{cast}NAN").replace("inf", f"{cast}INFINITY").rstrip("f")
    binding = Binding.UNARY if text[0] in "-(" else Binding.ATOM
    is_narrow = kind is INTEGER and abs(int(value)) < 2**31
    return Value(text, kind, binding, is_narrow=is_narrow, known=value)


def comment(text: str, indent: str = "") -> str:
    lines = text.replace("*/", "* /").replace("/*", "/ *").replace(OWN_NAME, "at").splitlines()
    rest = "".join(f"\n{indent}   {line}".rstrip(" ") for line in lines[1:])
    return f"{indent}/* {lines[0]}{rest} */"


def wrapped(line: str) -> str:
    """A statement on as many lines as it needs."""
    if len(line) <= WIDTH:
        return line
    indent = " " * (len(line) - len(line.lstrip()) + 4)
    # Not inside a subscript
    tied = re.sub(r"\[[^][]*\]", lambda found: found[0].replace(" ", "\0"), line)
    options: dict[str, Any] = {"break_long_words": False, "break_on_hyphens": False}
    return textwrap.fill(tied, WIDTH, subsequent_indent=indent, **options).replace("\0", " ")


def member_name(name: str) -> str:
    return f"{name.lower()}_" if name.lower() in _C_WORDS.split() else name.lower()


def _members(layout: Layout, offsets: Mapping[str, int]) -> Iterator[str]:
    """The variables of those blocks, with the gaps that put each at its offset."""
    end = 0
    for variable in layout.variables.values():
        if variable.block not in offsets or variable.is_alias:
            continue
        if gap := offsets[variable.block] + variable.offset - end:
            yield f"char gap_{end}[{gap}];"
        if not variable.offset:
            yield comment(f"COMMON /{variable.block}/")
        extents = f"[{' * '.join(map(str, variable.shape))}]" if variable.shape else ""
        member = f"{element_of(variable.dtype)} {member_name(variable.name)}{extents};"
        yield f"{member:<24} {comment(', '.join(filter(None, (variable.meaning, variable.unit))))}"
        end += gap + variable.nbytes


def _struct(members: Iterable[str]) -> str:
    return "\n    ".join(["typedef struct {", *members]) + f"\n}} {OWN_NAME};"


def _macro(name: str) -> str:
    return name.upper().lstrip("_")


def _names_in(text: str) -> set[str]:
    return set(_NAME.findall(_COMMENT.sub("", text)))
