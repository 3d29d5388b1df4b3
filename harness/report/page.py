"""The page as a whole."""

import os
import platform
from collections.abc import Callable, Iterator, Sequence
from importlib.metadata import version
from pathlib import Path

from msfcsim.harness.base.files import whole_file
from msfcsim.harness.engines import REMEDIES
from msfcsim.harness.report import about, checks
from msfcsim.harness.report.markup import Content, Markup, tag
from msfcsim.harness.running.scenario import find
from msfcsim.harness.running.system import System
from msfcsim.harness.verify.matrix import by_case
from msfcsim.harness.verify.outcome import Outcome
from msfcsim.harness.verify.suite import Suite

_TITLE = "msfcsim verification report"


def write_report(
    path: str | os.PathLike[str],
    suite: Suite,
    progress: Callable[[int, int], None] = lambda done, total: None,
) -> bool:
    """The built-in checks come with each system's plots, defects and sources."""
    with whole_file(path) as file:
        outcomes: list[Outcome] = []
        total = len(suite.checks) + len(suite.systems)
        for done, check in enumerate(suite.checks):
            progress(done, total)
            outcomes += check()
        sections = []
        for done, system in enumerate(suite.systems, len(suite.checks)):
            progress(done, total)
            section = _section(system, outcomes, suite.is_built_in)
            sections.append(tag("section", section, id=system.name))
        body = tag("body", _opening(suite, outcomes), sections)
        page = "<!DOCTYPE html>\n" + tag("html", _head(), body, lang="en") + "\n"
        file.write(page.encode(errors="replace"))
    return all(outcome.passed for outcome in outcomes)


def _head() -> Markup:
    return tag(
        "head",
        tag("meta", charset="utf-8"),
        tag("meta", name="viewport", content="width=device-width, initial-scale=1"),
        tag("title", _TITLE),
        tag("link", rel="icon", href="data:,"),
        tag("style", Markup(Path(__file__).with_name("style.css").read_text(encoding="utf-8"))),
    )


def _opening(suite: Suite, outcomes: Sequence[Outcome]) -> Iterator[Content]:
    passed = sum(outcome.passed for outcome in outcomes)
    style = "verdict good" if passed == len(outcomes) else "verdict bad"
    yield tag("h1", _TITLE)
    yield tag("p", f"{passed} of {len(outcomes)} checks passed", class_=style)
    machine = f"{platform.system()} {platform.machine()}"
    versions = f"msfcsim {version('msfcsim')}, Python {platform.python_version()}, {machine}."
    yield tag("p", f"{versions} This project is independent of NASA.", class_="note")
    for engine in sorted(suite.unchecked):
        yield tag("p", f"Not checked: the {engine} engine. To get it, {REMEDIES[engine]}")
    yield tag("nav", (tag("a", system.name, href=f"#{system.name}") for system in suite.systems))
    yield tag("h2", "Verification matrix")
    yield tag(
        "p",
        "Worst / allowed is the error of the value nearest its limit, and that limit. A misprinted "
        "cell is an erratum (err.), counted apart. A calibration was fitted to, so proves nothing.",
        class_="note",
    )
    yield checks.verification_matrix(outcomes)


def _section(system: System, outcomes: Sequence[Outcome], whole: bool) -> Iterator[Content]:
    definition, name = system.definition, system.name
    yield tag("h2", f"{name}: {definition.title}")
    yield tag("p", definition.report, class_="note")
    yield tag("h3", "Checks")
    yield map(checks.case_details, by_case(o for o in outcomes if o.system == name))
    if whole:
        yield tag("h3", "Plots")
        default = system.default_scenario
        yield (about.picture(find(system, s), is_open=s == default) for s in system.scenarios)
        yield about.defects(system)
        yield about.sources(system)
