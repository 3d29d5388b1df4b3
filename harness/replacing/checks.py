"""Whether a user's routines fit among the restored ones. Each refusal names a declaration."""

from collections.abc import Iterator, Sequence
from difflib import get_close_matches
from pathlib import Path

from msfcsim.harness.engines.interfaces import folder_of
from msfcsim.harness.errors import InputError, warn
from msfcsim.harness.fortran.files import statements_in
from msfcsim.harness.fortran.graph import names_of
from msfcsim.harness.fortran.program_units import Entry, Member, ProgramUnit, Reference, units_of
from msfcsim.harness.replacing.folder import Replacement
from msfcsim.port.fortran import Variable, layout_of


def check(replacement: Replacement) -> None:
    """Refuse what would run wrongly, and warn of what will not run at all."""
    misfits = {n: error for n in replacement.replaced if (error := _misfit(replacement, n))}
    if misfits:
        raise InputError(
            f"{next(iter(misfits.values()))}\n  Make it fit, or keep the restored routine with "
            f"--leave-out {','.join(misfits)}"
        )
    variables = layout_of(replacement.definition.common).variables.values()
    blocks: dict[str, list[Variable]] = {}
    for variable in variables:
        blocks.setdefault(variable.block, []).append(variable)
    for unit in (member for outer in replacement.own for member in outer.family):
        for block, members in unit.commons.items():
            _check_block(members, blocks.get(block, []))
        for reference in unit.references:
            if reference.name not in replacement.theirs:
                _check_call(unit, reference, replacement.ours.entry(reference.name))
    unused = [
        *_strange_blocks(replacement, blocks),
        *_unread_includes(replacement, blocks),
        *_left_out(replacement),
    ]
    has_data = any(
        s.data and s.block in blocks for u in replacement.own for s in u.symbols.values()
    )
    if not replacement.replaced and not has_data:
        raise InputError(
            "\n  ".join(
                [
                    f"nothing in {Path(replacement.fortran or '')} replaces a routine of "
                    f"{replacement.definition.name}; `msfcsim list {replacement.definition.name}` "
                    "shows their names",
                    *unused,
                ]
            )
        )
    for note in unused:
        warn(note)


def _misfit(replacement: Replacement, name: str) -> InputError | None:
    unit = replacement.theirs.unit(name)
    unit.check_syntax()
    ours, theirs = replacement.ours.entry(name), replacement.theirs.entry(name)
    if not ours or not theirs:
        kind = replacement.ours.unit(name).kind
        return None if unit.kind == kind else unit.own[0].error(f"the restored {name} is a {kind}")
    if ours.unit.kind != unit.kind or len(ours.arguments) != len(theirs.arguments):
        return theirs.statement.error(f"this is {theirs}, and its callers need {ours}")
    if ours.result and theirs.result and ours.result.type != theirs.result.type:
        cause = f"{name} returns {theirs.result.type}, and its callers need {ours.result.type}"
        return theirs.result.declared.error(cause)
    for place, (wanted, given) in enumerate(zip(ours.arguments, theirs.arguments, strict=True), 1):
        symbol, needed = unit.symbols.get(given), ours.unit.symbols[wanted]
        if not symbol:
            return theirs.statement.error(f"the callers of {name} give no alternate return")
        if given in unit.mentioned and symbol.type.size and symbol.type != needed.type:
            return symbol.declared.error(
                f"{given}, argument {place} of {name}, is {symbol.type}, and its callers pass "
                f"{needed.type}"
            )
    return None


def _check_call(caller: ProgramUnit, reference: Reference, callee: Entry | None) -> None:
    if not callee:
        return
    name, statement, count = callee.name, reference.statement, len(reference.arguments)
    remedy = f"make it fit, add your own {name}, or use --leave-out {caller.name}"
    if count != len(callee.arguments) or reference.is_call == bool(callee.result):
        raise statement.error(f"{caller.name} passes {count} arguments to {callee}; {remedy}")
    taken = caller.result_type(name)
    if callee.result and taken != callee.result.type and name not in caller.interfaces:
        symbol = caller.find(name)
        raise (symbol.declared if symbol else statement).error(
            f"{caller.name} takes {name} for {taken}, and it returns {callee.result.type}; "
            "declare it so"
        )
    for given, wanted in zip(reference.arguments, callee.arguments, strict=True):
        passed, needed = caller.type_of(given), callee.unit.symbols[wanted].type
        if passed and passed.size and passed != needed:
            raise statement.error(
                f"{given.code} is {passed}, and the argument {wanted} of {name} is {needed}; "
                f"{remedy}"
            )


def _check_block(members: Sequence[Member], ours: Sequence[Variable]) -> None:
    """It may stop short of the restored block, and may use other names."""
    if not ours:
        return
    block, held = ours[0].block, [variable for variable in ours if not variable.is_alias]
    size, named = held[-1].offset + held[-1].nbytes, {variable.name: variable for variable in ours}
    remedy = f"the restored block holds {', '.join(map(_declaration, held))}"
    for symbol, statement, _ in members:
        if (namesake := named.get(symbol.name)) and namesake.offset != symbol.offset:
            raise statement.error(
                f"{symbol.name} is at byte {symbol.offset} of COMMON /{block}/, and should be at "
                f"byte {namesake.offset}; {remedy}"
            )
        end = next(member.end for member in members if member.symbol is symbol)
        for variable in held:
            overlaps = symbol.offset < variable.offset + variable.nbytes and variable.offset < end
            if overlaps and str(symbol.type) != variable.kind and symbol.type.size:
                raise symbol.declared.error(
                    f"{symbol.name} is {symbol.type}, where COMMON /{block}/ has the "
                    f"{variable.kind} {variable.name}; {remedy}"
                )
        is_last = symbol is members[-1].symbol
        if end > size or (namesake and end != namesake.offset + namesake.nbytes and not is_last):
            raise symbol.declared.error(
                f"{symbol.name} ends at byte {end} of COMMON /{block}/, and should end at byte "
                f"{namesake.offset + namesake.nbytes if namesake else size}; {remedy}"
            )


def _declaration(variable: Variable) -> str:
    shape = ",".join(map(str, variable.shape))
    return f"{variable.name}({shape})" if shape else variable.name


def _strange_blocks(replacement: Replacement, blocks: dict[str, list[Variable]]) -> Iterator[str]:
    """One with the variables of a restored block, under another name."""
    for unit in replacement.own:
        for block, members in unit.commons.items():
            names = [member.symbol.name for member in members[:3]]
            for ours, variables in blocks.items() if block not in blocks and names[1:] else ():
                if names == [variable.name for variable in variables[: len(names)]]:
                    yield (
                        f"{members[0].statement.place}: the restored routines have no COMMON "
                        f"/{block}/, so they share nothing with it; did you mean /{ours}/?"
                    )


def _unread_includes(replacement: Replacement, blocks: dict[str, list[Variable]]) -> Iterator[str]:
    """An edit of one changes nothing, since the restored routines read their own."""
    folder, read = Path(replacement.fortran or ""), {s.path for u in replacement.own for s in u.own}
    ours = {path.stem: path for path in folder_of(replacement.definition).glob("*.inc")}
    units = {unit.path for unit in replacement.theirs.units}
    for path in sorted(folder.glob("*.*")) if folder.is_dir() else ():
        is_source = path.suffix.lower() in (".inc", ".f", ".for", ".h") and path not in units
        if is_source and path.stem.lower() in ours and path not in read:
            statements = statements_in(path)
            if [s.code for s in statements] != [
                s.code for s in statements_in(ours[path.stem.lower()])
            ]:
                for unit in list(units_of(statements, {})):
                    for block, members in unit.commons.items():
                        _check_block(members, blocks.get(block, []))
                yield (
                    f"{path} differs from the restored file, but has no effect: none of your "
                    "routines includes it, and the restored routines use their own"
                )


def _left_out(replacement: Replacement) -> Iterator[str]:
    wanting = [name for name in replacement.ours.names if name not in replacement.theirs]
    for unit in replacement.theirs.units:
        for child in unit.family[1:]:
            if child.name in wanting:
                yield (
                    f"{child.place}: {child.name} is inside {unit.kind} {unit.name}, where the "
                    "restored routines cannot call it; move it out to replace theirs"
                )
    unused = [unit for unit in replacement.theirs.units if unit not in replacement.own]
    for unit in unused:
        near = get_close_matches(unit.name, wanting, n=1, cutoff=0.8) if names_of(unit) else []
        if near and unit.kind != "MODULE":
            yield f"{unit.place}: {unit.name} replaces nothing; did you mean {near[0]}?"
    if unused:
        listed = (f"{unit.name or 'a main program'} ({unit.place})" for unit in unused)
        yield f"left out, since no routine of the system calls them: {', '.join(listed)}"
