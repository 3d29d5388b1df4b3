"""A recursive-descent parser of expressions, and the reader of tokens that statements share."""

import re
from collections.abc import Iterator
from typing import Literal, NamedTuple

NAME = r"[A-Z][\w$]*"

_TOKEN = re.compile(
    rf"""(?P<literal>[BOZX]?(?:'[^']*')+(?:[BOZX](?![\w$]))?|[BOZX]?(?:"[^"]*")+|\x01[^\x02]*\x02
        |\.(?:TRUE|FALSE)\.(?:_\w+)?)
    |(?P<number>(?:\d+(?:\.(?![A-Z]+\.)\d*)?|\.\d+)(?:[EDQ][-+]?\d+)?(?:_\w+)?)
    |(?P<name>%?{NAME})
    |(?P<mark>\.[A-Z]+\.|\*\*|//|[=/<>]=|=>|::|.)""",
    re.X | re.S | re.A,
)

_SPELLINGS = {".EQ.": "==", ".NE.": "/=", ".LT.": "<", ".LE.": "<=", ".GT.": ">", ".GE.": ">="}
_LEVELS = (
    (".EQV.", ".NEQV.", ".XOR."),
    (".OR.",),
    (".AND.",),
    (".NOT.",),
    tuple(_SPELLINGS.values()),
    ("//",),
    ("+", "-"),
    ("*", "/"),
    ("**",),
)
_BINDING = {mark: level for level, marks in enumerate(_LEVELS, 1) for mark in marks}

Kind = Literal[
    "name",
    "number",
    "literal",  # text, a truth value or a bit pattern
    "apply",  # NAME(...): an element, a substring or a function's value; its `text` is the name
    "part",  # a substring of an element, or a component; the whole is the first of its `parts`
    "operator",
    "group",  # in parentheses
    "list",  # a complex constant, an implied DO or an array constructor
    "range",  # LOW:HIGH
    "keyword",  # NAME=VALUE
    "star",  # an asterisk, or an alternate return
    "nothing",
]


class Expression(NamedTuple):
    """A node of the tree. `code` is all of its source."""

    kind: Kind
    text: str
    parts: tuple["Expression", ...]
    code: str

    def walk(self) -> Iterator["Expression"]:
        waiting = [self]
        while waiting:
            yield (node := waiting.pop())
            waiting += reversed(node.parts)

    @property
    def variable(self) -> str:
        """The name that it refers to, if it could be assigned."""
        if self.kind in ("part", "keyword"):
            return self.parts[0].variable
        return self.text if self.kind in ("name", "apply") else ""


NOTHING = Expression("nothing", "", (), "")


class BadSyntaxError(Exception):
    """Its message says what was expected."""


class Reader:
    """A place in a statement's code. Keywords are not tokens, since no blank need follow one."""

    def __init__(self, code: str, at: int = 0) -> None:
        self.code, self.at = code, at

    @property
    def rest(self) -> str:
        return self.code[self.at :]

    def sees(self, text: str | tuple[str, ...]) -> bool:
        return self.code.startswith(text, self.at)

    def takes(self, text: str) -> bool:
        if found := self.code.startswith(text, self.at):
            self.at += len(text)
        return found

    def match(self, pattern: str) -> str:
        """Take what the pattern matches here, which may be nothing."""
        found = re.compile(pattern, re.A).match(self.code, self.at)
        self.at = found.end() if found else self.at
        return found[0] if found else ""

    def expected(self, what: str) -> BadSyntaxError:
        where = f"before {self.rest[:20]}" if self.rest else "at the end"
        return BadSyntaxError(f"expected {what} {where}")

    def need(self, text: str) -> None:
        if not self.takes(text):
            raise self.expected(f'"{text}"')

    def name(self) -> str:
        if not (name := self.match(NAME)):
            raise self.expected("a name")
        return name

    def end(self) -> None:
        if self.at < len(self.code):
            raise self.expected("the end of the statement")

    def expression(self, binding: int = 0) -> Expression:
        """As far as an operator that binds no tighter than `binding`."""
        start = self.at
        if self.takes(".NOT."):
            left = self._node("operator", ".NOT.", start, self.expression(_BINDING[".NOT."]))
        elif self.sees(("+", "-")):
            self.at += 1
            operand = self.expression(max(binding, _BINDING["+"]))
            left = self._node("operator", self.code[start], start, operand)
        else:
            left = self.primary()
        while (token := _TOKEN.match(self.code, self.at)) and not self.sees("/)"):
            mark = _SPELLINGS.get(token[0], token[0])
            if _BINDING.get(mark, 0) <= binding or mark == ".NOT.":
                break
            self.at = token.end()
            # Only a power groups from the right
            right = self.expression(_BINDING[mark] - 1 if mark == "**" else _BINDING[mark])
            left = self._node("operator", mark, start, left, right)
        return left

    def primary(self) -> Expression:
        start = self.at
        if self.takes("(/") or self.takes("["):
            self.match(r"[A-Z]+(\([^()]*\))?::")
            items = self.items("]" if self.code[start] == "[" else "/)")
            return self._node("list", "", start, *items)
        if self.takes("("):
            items = self.items(")")
            return self._node("group" if len(items) == 1 else "list", "", start, *items)
        token = _TOKEN.match(self.code, self.at)
        if not token or token.lastgroup == "mark":
            raise self.expected("a closing quote" if self.sees(("'", '"')) else "a value")
        self.at = token.end()
        if token.lastgroup == "number":
            return self._node("number", token[0], start)
        node = self._node("name" if token.lastgroup == "name" else "literal", token[0], start)
        while self.sees(("(", "%")):
            if self.takes("%"):
                node = self._node("part", self.name(), start, node)
                continue
            self.at += 1
            items = self.items(")")
            if node.kind == "name":
                node = self._node("apply", node.text, start, *items)
            else:
                node = self._node("part", "", start, node, *items)
        return node

    def items(self, closing: str) -> list[Expression]:
        """Arguments, subscripts or bounds, and then the mark that closes them."""
        items = [] if self.sees(closing) else [self.item()]
        while self.takes(","):
            items.append(self.item())
        self.need(closing)
        return items

    def item(self) -> Expression:
        start = self.at
        if self.sees(("*", "&")):
            return self._node("star", self.match(r".\d*"), start)
        first = NOTHING if self.sees(":") else self.expression()
        if first.kind == "name" and self.takes("="):
            return self._node("keyword", first.text, start, self.item())
        if self.takes(":"):
            rest = NOTHING if self.sees((",", ")")) else self.item()
            return self._node("range", "", start, first, rest)
        return first

    def _node(self, kind: Kind, text: str, start: int, *parts: Expression) -> Expression:
        return Expression(kind, text, parts, self.code[start : self.at])
