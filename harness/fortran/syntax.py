"""The grammar of statements: FORTRAN 77, its common extensions, and the outline of Fortran 90."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import NamedTuple

from msfcsim.harness.fortran.expressions import NAME, BadSyntaxError, Expression, Reader

HEADERS = ("SUBROUTINE", "FUNCTION", "PROGRAM", "BLOCK DATA", "MODULE")
TRANSFERS = ("READ", "WRITE", "OPEN", "CLOSE", "INQUIRE", "REWIND", "BACKSPACE", "ENDFILE")

_TYPES = "DOUBLEPRECISION|DOUBLECOMPLEX|REAL|INTEGER|LOGICAL|COMPLEX|CHARACTER|BYTE"
_PREFIXES = "(RECURSIVE|PURE|IMPURE|ELEMENTAL)*"
_LETTERS = r"\([A-Z$_](-[A-Z$_])?(,[A-Z$_](-[A-Z$_])?)*\)(?=,|$)"


class TypeSpec(NamedTuple):
    """As written: a `size` follows an asterisk, and a `selector` stands in parentheses."""

    base: str
    size: Expression | None = None
    selector: Expression | None = None


class Entity(NamedTuple):
    """A name in a declaration. `group` is its COMMON block, or the letters of an IMPLICIT."""

    name: str
    bounds: tuple[Expression, ...] = ()
    type: TypeSpec | None = None
    value: Expression | None = None
    group: str = ""


@dataclass(frozen=True)
class Syntax:
    """What a statement says. Its `kind` is its keyword, or a word in lower case if it has none.

    An assignment's `parts` are its target and its value, and a DO's are its variable and limits.
    `action` is the code that a logical IF governs. `label` ends a DO. A "bad" statement has the
    cause as its `name`.
    """

    kind: str
    name: str = ""
    parts: tuple[Expression, ...] = ()
    entities: tuple[Entity, ...] = ()
    attributes: tuple[str, ...] = ()
    controls: tuple[Expression, ...] = ()
    action: str = ""
    label: int = 0
    is_executable: bool = True


def _declaration(kind: str, entities: Iterator[Entity] | None = None, name: str = "") -> Syntax:
    return Syntax(kind, name, entities=tuple(entities or ()), is_executable=False)


@lru_cache(2**16)
def parse(code: str) -> Syntax:
    try:
        return _assignment(code) or _by_keyword(code)
    except BadSyntaxError as error:
        return Syntax("bad", str(error))
    except RecursionError:
        return Syntax("bad", "the parentheses are nested too deeply")


def _assignment(code: str) -> Syntax | None:
    """FORTRAN reserves no word, so this comes first: DO10I=1.5 sets a variable."""
    reader = Reader(code)
    try:
        target = reader.primary() if "=" in code else None
    except BadSyntaxError:
        return None
    if not target or not target.variable or not reader.match("=>?"):
        return None
    value = reader.expression()
    if reader.sees(",") and code.startswith(("DO", "PARAMETER")):
        return None
    reader.end()
    return Syntax("assignment", target.variable, (target, value))


def _by_keyword(code: str) -> Syntax:
    reader = Reader(code)
    name = reader.match(rf"{NAME}:(?=DO|IF\(|SELECT|WHERE|FORALL|BLOCK|ASSOCIATE)")
    for pattern, rule in _RULES:
        if keyword := pattern.match(code, reader.at):
            reader.at = keyword.end()
            syntax = rule(reader, keyword[0])
            reader.end()
            return replace(syntax, name=name) if name else syntax
    raise BadSyntaxError("this is not a FORTRAN statement")


def _listed(reader: Reader, one: Callable[[], Entity]) -> Iterator[Entity]:
    yield one()
    while reader.takes(","):
        yield one()


def _parenthesised(reader: Reader) -> tuple[Expression, ...]:
    reader.need("(")
    return tuple(reader.items(")"))


def _optional_list(reader: Reader) -> tuple[Expression, ...]:
    return _parenthesised(reader) if reader.sees("(") else ()


def _unread(kind: str, is_executable: bool = True) -> Callable[[Reader, str], Syntax]:
    """For a statement of which only the kind matters. The compiler checks the rest."""
    return lambda reader, _: Syntax(kind, reader.match(".*"), is_executable=is_executable)


def _header(reader: Reader, keyword: str) -> Syntax:
    kind = next(k for k in (*HEADERS, "ENTRY") if keyword.endswith(k.replace(" ", "")))
    name = reader.match(NAME) if kind == "BLOCK DATA" else reader.name()
    size = _size(reader)
    arguments, result = _optional_list(reader), name
    while suffix := reader.match("RESULT|BIND"):
        items = _parenthesised(reader)
        result = items[0].text if items and suffix == "RESULT" else result
    entities = (Entity(result, type=TypeSpec("", size)),)
    return Syntax(kind, name, arguments, entities, is_executable=False)


def _size(reader: Reader) -> Expression | None:
    if not reader.takes("*"):
        return None
    if digits := reader.match(r"\d+"):
        return Expression("number", digits, (), digits)
    return _only(reader, _parenthesised(reader))


def _only(reader: Reader, items: tuple[Expression, ...]) -> Expression:
    if not items:
        raise reader.expected("a value within the parentheses")
    return items[0]


def _type(reader: Reader, base: str) -> TypeSpec:
    if reader.sees("("):
        return TypeSpec(base, None, _only(reader, _parenthesised(reader)))
    return TypeSpec(base, _size(reader))


def _typed(reader: Reader, keyword: str) -> Syntax:
    spec = _type(reader, re.sub(f"^{_PREFIXES}", "", keyword))
    start = reader.at
    if reader.match(rf"{_PREFIXES}FUNCTION(?={NAME}(\*\d+)?\(({NAME}(,{NAME})*)?\)(RES|BIND|$))"):
        header = _header(reader, "FUNCTION")
        (result,) = header.entities
        size = result.type.size if result.type else None
        typed = result._replace(type=spec._replace(size=size or spec.size))
        return replace(header, entities=(typed,))
    reader.at = start
    attributes = {}
    if "::" in re.split("['\"]", reader.rest)[0]:
        while reader.takes(","):
            word = reader.name()
            attributes[word] = _optional_list(reader)
        reader.need("::")
    reader.takes(",")
    entities = _listed(reader, lambda: _entity(reader, spec, attributes.get("DIMENSION", ())))
    return replace(_declaration("type", entities), attributes=tuple(attributes))


def _entity(
    reader: Reader, spec: TypeSpec | None = None, bounds: tuple[Expression, ...] = ()
) -> Entity:
    name, size = reader.name(), _size(reader)
    bounds = _optional_list(reader) or bounds
    if spec and (size := _size(reader) or size):
        spec = TypeSpec(spec.base, size)
    value = None
    if reader.match("=>?"):
        value = reader.expression()
    elif spec and reader.sees("/"):
        value = _values(reader)
    return Entity(name, bounds, spec, value)


def _values(reader: Reader) -> Expression:
    """The constants between two slashes."""
    text = reader.match(r"""/(?:'[^']*'|"[^"]*"|\x01[^\x02]*\x02|[^/'"\x01])*/""")
    if not text:
        raise reader.expected("values between slashes")
    return Expression("list", "", (), text)


def _dimension(reader: Reader, _: str) -> Syntax:
    reader.takes("::")
    return _declaration("type", _listed(reader, lambda: _entity(reader)))


def _external(reader: Reader, keyword: str) -> Syntax:
    return replace(_dimension(reader, keyword), attributes=(keyword,))


def _common(reader: Reader, _: str) -> Syntax:
    def entities() -> Iterator[Entity]:
        block = ""
        while reader.rest:
            if reader.takes("/"):
                block = reader.match(NAME)
                reader.need("/")
            yield _entity(reader)._replace(group=block)
            reader.takes(",")

    return _declaration("COMMON", entities())


def _equivalence(reader: Reader, _: str) -> Syntax:
    return Syntax("EQUIVALENCE", parts=_expressions(reader), is_executable=False)


def _parameter(reader: Reader, _: str) -> Syntax:
    is_enclosed = reader.takes("(")
    syntax = _declaration("type", _listed(reader, lambda: _entity(reader)))
    if is_enclosed:
        reader.need(")")
    return replace(syntax, attributes=("PARAMETER",))


def _implicit(reader: Reader, _: str) -> Syntax:
    def one() -> Entity:
        if not (base := reader.match(_TYPES)):
            raise reader.expected("a type")
        is_plain = re.match(_LETTERS, reader.rest)
        spec = TypeSpec(base) if is_plain else _type(reader, base)
        if not (ranges := reader.match(_LETTERS)):
            raise reader.expected("letters, as in (A-H,O-Z),")
        spans = ((span[0], span[-1]) for span in ranges[1:-1].split(","))
        letters = (chr(k) for first, last in spans for k in range(ord(first), ord(last) + 1))
        return Entity("", type=spec, group="".join(letters))

    return _declaration("IMPLICIT", None if reader.match("NONE.*") else _listed(reader, one))


def _data(reader: Reader, _: str) -> Syntax:
    def names(target: Expression) -> Iterator[str]:
        if target.kind == "list":
            yield from (n for part in target.parts if part.kind != "keyword" for n in names(part))
        elif target.kind != "name":
            yield target.variable

    def entities() -> Iterator[Entity]:
        while reader.rest:
            targets = [reader.primary()]
            while reader.takes(","):
                targets.append(reader.primary())
            values = _values(reader)
            for target in targets:
                found = [target.text] if target.kind == "name" else names(target)
                yield from (Entity(name, value=values) for name in found if name)
            reader.takes(",")

    return _declaration("DATA", entities())


def _use(reader: Reader, _: str) -> Syntax:
    reader.match("(,(NON_)?INTRINSIC)?::")
    module = reader.name()
    renamed = re.findall(f"({NAME})=>({NAME})", reader.match(".*"))
    return _declaration("USE", (Entity(here, group=there) for here, there in renamed), module)


def _expressions(reader: Reader) -> tuple[Expression, ...]:
    items = [reader.item()] if reader.rest else []
    while reader.takes(","):
        items.append(reader.item())
    return tuple(items)


def _if(reader: Reader, keyword: str) -> Syntax:
    condition = (_only(reader, _parenthesised(reader)),)
    if reader.match(f"THEN({NAME})?$" if keyword == "ELSEIF" else "THEN$"):
        return Syntax("ELSE IF" if keyword == "ELSEIF" else "IF THEN", parts=condition)
    if keyword == "ELSEIF":
        raise reader.expected("THEN")
    if reader.match(r"\d+,\d+,\d+$"):
        return Syntax("branch", parts=condition)
    action = reader.match(".*")
    if (inner := parse(action)).kind == "bad":
        return inner
    return Syntax("IF", parts=condition, action=action)


def _do(reader: Reader, _: str) -> Syntax:
    label = int(reader.match(r"\d{1,5}") or 0)
    reader.takes(",")
    if reader.match(r"WHILE(?=\()"):
        return Syntax("DO WHILE", parts=(_only(reader, _parenthesised(reader)),), label=label)
    if not reader.rest:
        return Syntax("DO", label=label)
    variable = reader.primary()
    if variable.text == "CONCURRENT":
        raise BadSyntaxError("DO CONCURRENT is not supported; write a plain DO")
    reader.need("=")
    if len(limits := _expressions(reader)) not in (2, 3):
        raise BadSyntaxError("a DO needs a first and a last value, and may have a step")
    return Syntax("DO", parts=(variable, *limits), label=label)


def _go_to(reader: Reader, _: str) -> Syntax:
    if not reader.match(r"\([\d,]+\),?"):
        return Syntax("GO TO", reader.match(".+"))
    return Syntax("branch", parts=(reader.expression(),))


def _call(reader: Reader, _: str) -> Syntax:
    callee = reader.primary()
    if not callee.variable:
        raise BadSyntaxError("expected the name of a subroutine after CALL")
    return Syntax("CALL", callee.variable, (callee,))


def _transfer(reader: Reader, keyword: str) -> Syntax:
    """`controls` has the unit first, if any is given without a keyword."""
    controls = _optional_list(reader) if keyword not in ("PRINT", "TYPE") else ()
    reader.takes(",")
    kind = {"ACCEPT": "READ", "TYPE": "PRINT"}.get(keyword, keyword)
    return Syntax(kind, parts=_expressions(reader), controls=controls)


def _select(reader: Reader, _: str) -> Syntax:
    return Syntax("branch", parts=_parenthesised(reader))


def _masked(reader: Reader, _: str) -> Syntax:
    """WHERE or FORALL, within whose construct only assignments may stand."""
    mask = _parenthesised(reader)
    if not reader.rest:
        return Syntax("WHERE", parts=mask)
    inner = parse(reader.match(".*"))
    return replace(inner, parts=(*inner.parts, *mask))


_GRAMMAR: dict[str, Callable[[Reader, str], Syntax]] = {
    r"(ELSE)?IF(?=\()": _if,
    "CALL": _call,
    "CONTINUE$": _unread("CONTINUE"),
    "GOTO": _go_to,
    rf"{_PREFIXES}({_TYPES}|(TYPE|CLASS|PROCEDURE)(?=\())": _typed,
    "DO": _do,
    "ENDDO": _unread("END DO"),
    "ENDIF": _unread("END IF"),
    "ELSE|CASE": _unread("ELSE"),
    "RETURN": _unread("RETURN"),
    "(ERROR)?STOP|PAUSE": _unread("STOP"),
    "COMMON": _common,
    "DIMENSION|VIRTUAL|ALLOCATABLE": _dimension,
    "EXTERNAL|INTRINSIC": _external,
    "EQUIVALENCE": _equivalence,
    "PARAMETER": _parameter,
    "IMPLICIT": _implicit,
    "DATA": _data,
    "INCLUDE(?=['\"])": _unread("INCLUDE", False),
    "USE": _use,
    r"FORMAT(?=\()": _unread("FORMAT", False),
    "(ABSTRACT)?INTERFACE|STRUCTURE|ENUM,|TYPE(?=,|::|[A-Z][\\w$]*$)": _unread("definition", False),
    "END(INTERFACE|STRUCTURE|ENUM|TYPE)": _unread("end of definition", False),
    "SAVE|NAMELIST|INTENT|OPTIONAL|PUBLIC|PRIVATE|POINTER|TARGET|VOLATILE|AUTOMATIC|STATIC|VALUE"
    "|IMPORT|RECORD|MODULEPROCEDURE": _unread("attribute", False),
    f"{_PREFIXES}(SUBROUTINE|FUNCTION)|PROGRAM|BLOCKDATA|MODULE|ENTRY": _header,
    "END($|SUBROUTINE|FUNCTION|PROGRAM|BLOCKDATA|MODULE)": _unread("END", False),
    "CONTAINS$": _unread("CONTAINS", False),
    "|".join((*TRANSFERS, "PRINT", "TYPE", "ACCEPT")): _transfer,
    "SELECTCASE": _select,
    r"(WHERE|FORALL)(?=\()": _masked,
    "END(WHERE|FORALL)": _unread("END WHERE"),
    "END(SELECT|ASSOCIATE)": _unread("END SELECT"),
    "EXIT|CYCLE": _unread("GO TO"),
    "ASSIGN|(DE)?ALLOCATE|NULLIFY|FLUSH|ASSOCIATE": _unread("other"),
}
_RULES = [(re.compile(pattern), rule) for pattern, rule in _GRAMMAR.items()]
