"""The tolerance of each column, from all that the user has said."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Any

from msfcsim.harness.base import units
from msfcsim.harness.compare.naming import Source
from msfcsim.harness.compare.tolerance import Tolerance, split_size
from msfcsim.harness.errors import InputError, located, quote
from msfcsim.harness.readers.table.names import split_unit

_COUNTED = ("m", "rad", "m/s", "rad/s")  # what a count may stand for, given its factor


@dataclass(frozen=True)
class Tol:
    """One `--tol`: so much of `unit` for the columns called `name`, or else for all it fits.

    With no unit it is in each variable's own, and `%` is of the variable's range in the run.
    """

    name: str
    size: float
    unit: str

    @classmethod
    def all_of(cls, given: Any) -> list["Tol"]:
        """From one such as "X(3)=1 cm", or a list of them, or a dictionary of sizes by name."""
        if isinstance(given, Mapping):
            return [cls(str(name), *split_size(size)) for name, size in given.items()]
        tols = []
        for one in given if isinstance(given, list | tuple) else [given]:
            name, _, size = one.rpartition("=") if isinstance(one, str) else ("", "", one)
            with located(f"--tol {one}"):
                tols.append(cls(name.strip(), *split_size(size)))
        return tols

    def __str__(self) -> str:
        size = f"{self.size:.15g}{self.unit if self.unit == '%' else ' ' + self.unit}".strip()
        return f"{self.name}={size}" if self.name else size

    def claims(self, sources: Mapping[str, Source]) -> dict[str, int]:
        """The columns that it is for, and how closely. The closest counts.

        A name may be a column's and an array's, as x and X are. Its very letters then decide.
        """
        if not self.name and self.unit in ("", "%"):
            return dict.fromkeys(sources, 0)
        if not self.name:
            return {n: 1 for n, s in sources.items() if _fitted(1.0, self.unit, s) is not None}
        for spell in (str, str.upper):
            name = spell(self.name).replace(" ", "")
            own = {
                column: 3
                for column, source in sources.items()
                for text in (column, split_unit(column)[0], source.variable)
                if spell(text).replace(" ", "") == name
            }
            whole = {n: 2 for n, s in sources.items() if s.variable.partition("(")[0] == name}
            if own or whole:
                return own or whole
        return {}


class Allowances:
    """`usual` holds for a column that no `tols` cover. `by_column` is a golden case's own."""

    def __init__(
        self,
        sources: Mapping[str, Source],
        usual: Tolerance,
        tols: Sequence[Tol],
        by_column: Mapping[str, Tolerance],
    ) -> None:
        self._sources = sources
        self._bases = {name: by_column.get(name, usual) for name in sources}
        self.tols: dict[str, Tol] = {}
        all_claims = {tol: tol.claims(sources) for tol in tols}
        for name, source in sources.items():
            claims = {tol: found[name] for tol, found in all_claims.items() if name in found}
            closest = [tol for tol, claim in claims.items() if claim == max(claims.values())]
            if len(closest) > 1:
                raise InputError(
                    f"--tol {closest[0]} and --tol {closest[1]} are both for {name}; keep one, or "
                    f'name the variable, as in --tol "{source.variable}=1 cm"'
                )
            if closest:
                self.tols[name] = closest[0]
                self._check_unit(closest[0], closest[0].unit, [name])
                _check_bare(closest[0], name, source)
        for tol in (tol for tol, found in all_claims.items() if not found):
            there = ", ".join(f"{s.variable} ({s.our_unit or 'no unit'})" for s in sources.values())
            raise InputError(
                f"--tol {tol} fits none of the columns compared, which are {there[:300]}"
            )
        for base in dict.fromkeys(self._bases.values()):
            self._check_unit(base, base.unit, [n for n in sources if self._bases[n] == base])

    def _check_unit(self, given: object, unit: str | None, names: Sequence[str]) -> None:
        sources = [self._sources[name] for name in names]
        if unit and unit != "%" and all(_fitted(1.0, unit, s) is None for s in sources):
            if sources[0].our_unit == "count":
                raise InputError(
                    f"{sources[0].variable} is in counts; give its tolerance as a bare number of "
                    "them, or give the unit of its column, as in "
                    f'--map "{names[0]}={sources[0].variable}*1e-4 [m]"'
                )
            with located(f"the tolerance {quote(str(given))}"):
                units.convert(sources[0].variable, 1.0, unit, sources[0].our_unit)

    def of(self, name: str, motion: float) -> Tolerance:
        """In the column's own unit, as is `motion`, the variable's range in the run."""
        base, source = self._bases[name], self._sources[name]
        if tol := self.tols.get(name):
            size = (
                tol.size / 100 * motion if tol.unit == "%" else _fitted(tol.size, tol.unit, source)
            )
            return Tolerance(abs=size or 0.0, rel=base.rel)
        if base.unit is None:
            return base
        if (size := _fitted(base.abs, base.unit, source)) is None:
            return replace(base, printed=base.printed or not base.rel, abs=0.0, unit=None)
        return replace(base, abs=size, unit=None)


def _check_bare(tol: Tol, column: str, source: Source) -> None:
    """A bare number is in the variable's unit, which nobody would expect of yaw_deg=0.5."""
    ours = ("", source.variable, source.variable.partition("(")[0])
    is_theirs = tol.name.replace(" ", "").upper() not in ours or (
        tol.name in (column, split_unit(column)[0]) and tol.name != source.variable
    )
    if is_theirs and tol.size and not tol.unit and abs(source.factor) != 1:
        raise InputError(
            f"--tol {tol} could be in the unit of {column} or of {source.variable}; give its "
            f'unit, or name the variable, as in --tol "{source.variable}={tol.size:g}"'
        )


def _fitted(size: float, unit: str, source: Source) -> float | None:
    """A size in the column's unit, if it is of the variable's dimension or the heading's."""
    with suppress(InputError):
        ours = units.convert("", size, unit or source.our_unit, source.our_unit)
        return abs(float(ours) * source.factor)
    for common in _COUNTED:
        with suppress(InputError):
            given, one = (units.convert("", 1.0, u, common) for u in (unit, source.unit))
            return float(size * given / one)
    return None
