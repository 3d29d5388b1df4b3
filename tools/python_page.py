"""The page of the public Python interface, from its docstrings."""

import dataclasses
import inspect
import re
from collections.abc import Iterator
from textwrap import fill
from typing import Any

import msfcsim

# A field, and its comment or the docstring under it
_FIELD = re.compile(r'^    (\w+): [^#\n]*(?:# (.*)|\n    """(.*)""")?$', re.M)


def markdown() -> str:
    public = {name: getattr(msfcsim, name) for name in sorted(dir(msfcsim), key=str.lower)}
    classes = {name: thing for name, thing in public.items() if inspect.isclass(thing)}
    errors = {name: kind for name, kind in classes.items() if issubclass(kind, Exception)}
    stepped = {name: kind for name, kind in classes.items() if hasattr(kind, "snapshot")}
    parts = ["## Functions"]
    for name in [name for name in public if name not in classes]:
        parts += [f"### {name}", *_function(f"msfcsim.{name}", public[name])]
    parts.append("## Classes that you step")
    for name, kind in stepped.items():
        parts += _class(name, kind)
    parts.append("## Results")
    for name in [name for name in classes if name not in errors and name not in stepped]:
        parts += _class(name, classes[name])
    rows = [f"| `{n}` | `{e.__bases__[0].__name__}` | {_line(e)} |" for n, e in errors.items()]
    parts += ["## Exceptions", "\n".join(["| Name | Is a | Means |", "|---|---|---|", *rows])]
    return "\n\n".join(parts) + "\n"


def _function(name: str, function: Any) -> list[str]:
    return [_signature(name, function), inspect.getdoc(function) or ""]


def _signature(name: str, function: Any) -> str:
    """Without the types, which the text gives more plainly."""
    parameters = [
        parameter.replace(annotation=inspect.Parameter.empty)
        for parameter in inspect.signature(function).parameters.values()
        if parameter.name != "self"
    ]
    # A line is broken only between arguments
    text = re.sub(r", (?=[-\d(])", ",\0", f"{name}{inspect.Signature(parameters)}")
    text = fill(text, 80, subsequent_indent="    ", break_long_words=False).replace("\0", " ")
    return f"```text\n{text}\n```"


def _class(name: str, kind: type) -> Iterator[str]:
    yield f"### {name}"
    parameters = inspect.signature(kind).parameters.values()
    if parameters and all(parameter.kind is parameter.KEYWORD_ONLY for parameter in parameters):
        yield _signature(f"msfcsim.{name}", kind)  # the others are made by a function
    yield inspect.getdoc(kind) or ""
    members = {key: member for key, member in inspect.getmembers(kind) if key[0] != "_"}
    attributes = dict(_fields(kind))
    attributes |= {key: _line(m) for key, m in members.items() if hasattr(m, "fget") or _is_kept(m)}
    if attributes:
        rows = (f"| `{key}` | {text} |" for key, text in attributes.items())
        yield "\n".join(["| Attribute | Is |", "|---|---|", *rows])
    for key, member in members.items():
        if inspect.isfunction(inspect.getattr_static(kind, key)):
            yield f"#### {name}.{key}"
            yield from _function(key, member)


def _is_kept(member: object) -> bool:
    return type(member).__name__ == "cached_property"


def _fields(kind: type) -> Iterator[tuple[str, str]]:
    if dataclasses.is_dataclass(kind):
        for name, comment, docstring in _FIELD.findall(inspect.getsource(kind)):
            if name[0] != "_":
                yield name, comment[:1].upper() + comment[1:] or docstring


def _line(thing: object) -> str:
    return " ".join((inspect.getdoc(thing) or "").split()).replace("|", r"\|")
