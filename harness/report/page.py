"""The page as a whole, and `msfcsim.report`."""

import os
import platform
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path

import msfcsim
from msfcsim.harness import systems as all_systems
from msfcsim.harness.engines import REMEDIES
from msfcsim.harness.files import whole_file
from msfcsim.harness.report import checks, system
from msfcsim.harness.report.markup import Content, Markup, tag
from msfcsim.harness.running.scenario import built_in, find
from msfcsim.harness.verify.matrix import by_case
from msfcsim.harness.verify.outcome import Outcome
from msfcsim.harness.verify.suite import Suite

_TITLE = "msfcsim verification report"


def report(
    path: str | os.PathLike[str],
    *systems: str,
    engines: str | list[str] | tuple[str, ...] = (),
    golden: str | os.PathLike[str] | None = None,
) -> bool:
    """Make the checks of `verify`, write them up as one HTML page, and say whether all passed."""
    suite = Suite(systems, [engines] if isinstance(engines, str) else engines, golden)
    return write_report(path, suite, with_systems=golden is None)


def write_report(
    path: str | os.PathLike[str],
    suite: Suite,
    with_systems: bool,
    progress: Callable[[int, int], None] = lambda done, total: None,
) -> bool:
    """`with_systems` adds each system's plots, defects and sources to its checks."""
    with whole_file(path) as file:
        outcomes: list[Outcome] = []
        total = len(suite.checks) + len(suite.systems)
        for done, check in enumerate(suite.checks):
            progress(done, total)
            outcomes += check()
        sections = []
        for done, name in enumerate(suite.systems, len(suite.checks)):
            progress(done, total)
            sections.append(tag("section", _section(name, outcomes, with_systems), id=name))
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
    versions = f"msfcsim {msfcsim.__version__}, Python {platform.python_version()}, {machine}."
    yield tag("p", f"{versions} This project is independent of NASA.", class_="note")
    for engine in sorted(suite.unchecked):
        yield tag("p", f"Not checked: the {engine} engine. To get it, {REMEDIES[engine]}")
    yield tag("nav", (tag("a", name, href=f"#{name}") for name in suite.systems))
    yield tag("h2", "Verification matrix")
    yield tag(
        "p",
        "Worst / allowed is the error of the value nearest its limit, and that limit. A misprinted "
        "cell is an erratum (err.), counted apart. A calibration was fitted to, so proves nothing.",
        class_="note",
    )
    yield checks.verification_matrix(outcomes)


def _section(name: str, outcomes: Sequence[Outcome], whole: bool) -> Iterator[Content]:
    definition = all_systems.definition(name)
    yield tag("h2", f"{name}: {definition.title}")
    yield tag("p", definition.report, class_="note")
    yield tag("h3", "Checks")
    yield map(checks.case_details, by_case(o for o in outcomes if o.system == name))
    if whole:
        yield tag("h3", "Plots")
        default = all_systems.system(name).default_scenario
        yield (system.picture(find(name, s), is_open=s == default) for s in built_in(name))
        yield system.defects(name)
        yield system.sources(name)
