"""HTML in which text stays text: only what `tag` makes is markup."""

from collections.abc import Iterable, Sequence
from html import escape


class Markup(str):
    """Text that is already HTML."""


Content = str | Iterable["Content"]


def render(content: Content) -> Markup:
    if isinstance(content, str):
        return content if isinstance(content, Markup) else Markup(escape(content))
    return Markup("".join(map(render, content)))


def tag(name: str, /, *content: Content, **attributes: str) -> Markup:
    """Write `class` as `class_`. An empty attribute is left out."""
    pairs = "".join(f' {k.rstrip("_")}="{escape(v)}"' for k, v in attributes.items() if v)
    if name in ("img", "link", "meta"):
        return Markup(f"<{name}{pairs}>")
    return Markup(f"<{name}{pairs}>{render(content)}</{name}>")


def table(header: Sequence[str], rows: Iterable[Iterable[str]], style: str = "") -> Markup:
    """A cell is its content, or a whole `td`."""
    body = (tag("tr", (c if _is_cell(c) else tag("td", c) for c in row)) for row in rows)
    head = tag("tr", (tag("th", name, scope="col") for name in header))
    return tag(
        "div", tag("table", tag("thead", head), tag("tbody", body), class_=style), class_="wide"
    )


def _is_cell(content: str) -> bool:
    return isinstance(content, Markup) and content.startswith("<td")


def details(summary: Content, *content: Content, is_open: bool = False, anchor: str = "") -> Markup:
    return tag(
        "details", tag("summary", summary), content, open="open" if is_open else "", id=anchor
    )
