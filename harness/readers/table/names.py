"""A column's name as people write it: what it is called, and its unit."""

import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field

_LONGEST = 200
_SYMBOL = (
    r"(?:(?:milli|micro|centi|kilo)?(?:sec(?:ond)?s?|met(?:er|re)s?|rad(?:ian)?s?|grams?)"
    r"|[mu\xb5\u03bcn]?s|msecs?|min(?:ute)?s?|h|hrs?|hours?|days?|[kcmu\xb5\u03bc]?m|ft|f(?:ee|oo)t"
    r"|in|inch(?:es)?|nmi|[mu\xb5\u03bc]rad|deg(?:ree)?s?|\xb0|arc(?:sec|min)|kg|lb[fms]?|slugs?"
    r"|k?n|newtons?|hz|rpm|(?:ft?|k?m|i)ps|kph|counts?|%)(?:(?:\^|\*\*)?-?\d|[\xb2\xb3])?"
)
_UNIT = re.compile(rf"(?:1/)?{_SYMBOL}(?:(?:[ _]per[ _]|[/*._ \xb7-]){_SYMBOL}){{0,4}}", re.I)
_BRACKETED = re.compile(r"(.*?)[(\[{](?![\d\s,]+[)\]}])((?:[^()\[\]{}]|\([^()]*\))*)[)\]}]")
_JOINT = re.compile(r" in |[ _,/]+", re.I)
_CLOCKS = {
    "time": re.compile(r"(?:(?:sim|simulation|elapsed)[ _]?)?time|tsec|tout", re.I),
    "step": re.compile("step", re.I),
    "t": re.compile("t", re.I),
}


def is_unit(text: str) -> bool:
    """Whether it is one of the units that people write without brackets."""
    return len(text) < _LONGEST and _UNIT.fullmatch(text) is not None


def split_unit(name: str) -> tuple[str, str]:
    """`S(2) [m]`, `S(2), m` and `S(2)_m` all give ("S(2)", "m"). The last bracket counts."""
    if len(name) < _LONGEST:
        if match := _BRACKETED.fullmatch(name):
            return match[1].strip(" _,"), match[2].strip()
        for joint in _JOINT.finditer(name):
            if joint.start() and is_unit(name[joint.end() :]):
                return name[: joint.start()], name[joint.end() :]
    return name, ""


def clock_of(name: str) -> str:
    """ "time", "step" or "t" for a column that can say which row is which, and else nothing."""
    stem = split_unit(name)[0]
    return next((clock for clock, pattern in _CLOCKS.items() if pattern.fullmatch(stem)), "")


@dataclass(frozen=True)
class Vocabulary:
    """The names that a table is expected to have. They tell a heading from a title.

    `elements` gives the variable that a name stands for, or each element if it is an array.
    `mapping` gives our names for theirs, and `headless` the columns of a printout with no heading.
    """

    elements: Callable[[str], list[str]] = lambda name: []
    mapping: Mapping[str, str] = field(default_factory=dict)
    headless: Sequence[str] = ()

    def key(self, name: str) -> str | None:
        """The entry of `mapping` for a column, whose case, spaces and unit may be left out."""
        if name in self.mapping:
            return name
        keys = {"".join(key.lower().split()): key for key in self.mapping}
        forms = ("".join(form.lower().split()) for form in (name, split_unit(name)[0]))
        return next((keys[form] for form in forms if form in keys), None)

    def ours(self, name: str) -> str:
        return name if (key := self.key(name)) is None else self.mapping[key]

    def is_clock(self, name: str) -> bool:
        return bool(clock_of(self.ours(name)))

    def is_variable(self, name: str) -> bool:
        return not self.is_clock(name) and bool(self.elements(split_unit(self.ours(name))[0]))

    def spread(self, name: str) -> list[str]:
        """A name for each element if it is a whole array's, and else the name alone."""
        stem, unit = split_unit(name)
        elements = [] if self.is_clock(name) or self.key(name) else self.elements(stem)
        if len(elements) < 2:
            return [name]
        return [f"{element} [{unit}]" if unit else element for element in elements]

    def expand(self, names: Iterable[str]) -> list[str]:
        return [element for name in names for element in self.spread(name)]
