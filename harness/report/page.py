"""The page as a whole."""

import os
import platform
from collections.abc import Callable, Iterator, Mapping, Sequence
from importlib.metadata import version
from pathlib import Path

from msfcsim.harness.base import workers
from msfcsim.harness.base.files import whole_file
from msfcsim.harness.report import about, checks
from msfcsim.harness.report.markup import Content, Markup, table, tag
from msfcsim.harness.running.scenario import Scenario, find
from msfcsim.harness.running.system import System
from msfcsim.harness.verify.matrix import by_case
from msfcsim.harness.verify.outcome import Outcome
from msfcsim.harness.verify.suite import Suite

_TITLE = "msfcsim verification report"
_COLUMNS = {
    "legacy, port, c, jit": "the result on each engine that was checked. legacy is the FORTRAN, "
    "port is the Python, and c and jit are that Python, compiled. A dash means that the check is "
    "not for that engine.",
    "Values": "how many numbers were compared. A number that the original report misprints is an "
    "erratum, and is counted separately.",
    "Worst / allowed": "the error that came nearest to its tolerance, and that tolerance, in the "
    "unit of that value.",
    "Source": "names in capitals are the program's; `msfcsim show SYSTEM NAME` explains them.",
    "Kind": "where the expected values come from, and so how much a pass means.",
}
_KINDS = {
    "printed": ("A number in the original report", "We get it, within the tolerance shown"),
    "listing": ("A run of the report's code, as printed", "Our FORTRAN does what theirs does"),
    "analytic": ("A closed form, a law of physics or another solver", "The result is right"),
    "recoded": ("A second coding of the same formula", "Only that it is coded correctly"),
    "target": ("A goal that we set ourselves", "We meet that goal"),
    "calibration": ("A number that a setting was fitted to", "Only that the fit still holds"),
    "recorded": ("An earlier run of msfcsim", "Only that nothing has changed"),
    "cross": ("Another engine", "The engines give the same results, bit for bit"),
}


def write_report(
    path: str | os.PathLike[str],
    suite: Suite,
    progress: Callable[[int, int], None] = lambda done, total: None,
) -> bool:
    """The built-in checks come with each system's plots, defects and sources."""
    with whole_file(path) as file:
        drawn = suite.systems if suite.is_built_in else []
        scenarios = [find(system, name) for system in drawn for name in system.scenarios]
        total = len(suite.checks) + len(scenarios)
        outcomes = suite.run(lambda done, _: progress(done, total))
        pictures: dict[str, Markup] = {}
        count = max(min(workers.cores(), len(scenarios)), 1)
        for title, picture in workers.on_cores(_titled_picture, scenarios, count):
            pictures[title] = picture
            progress(len(suite.checks) + len(pictures), total)
        sections = [
            tag("section", _section(s, outcomes, pictures), id=s.name) for s in suite.systems
        ]
        body = tag("body", _opening(suite, outcomes), sections)
        page = "<!DOCTYPE html>\n" + tag("html", _head(), body, lang="en") + "\n"
        file.write(page.encode(errors="replace"))
    return all(outcome.passed for outcome in outcomes)


def _titled_picture(scenario: Scenario) -> tuple[str, Markup]:
    return scenario.title, about.picture(
        scenario, scenario.name == scenario.system.default_scenario
    )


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
        yield tag("p", f"Not checked: the {engine} engine, which is not installed.")
    yield tag("nav", (tag("a", system.name, href=f"#{system.name}") for system in suite.systems))
    yield tag("h2", "How to read the results")
    yield tag(
        "p", "Each row below is one check. Follow its link to see the values that it compared."
    )
    yield tag(
        "ul", (tag("li", tag("b", f"{name}:"), f" {text}") for name, text in _COLUMNS.items())
    )
    kinds = {outcome.kind for outcome in outcomes}
    rows = [(kind, *facts) for kind, facts in _KINDS.items() if kind in kinds]
    yield table(["Kind", "Compared with", "What a pass shows"], rows)
    yield tag("h2", "All the checks")
    yield checks.verification_matrix(outcomes)


def _section(
    system: System, outcomes: Sequence[Outcome], pictures: Mapping[str, Markup]
) -> Iterator[Content]:
    definition, name = system.definition, system.name
    yield tag("h2", f"{name}: {definition.title}")
    yield tag("p", definition.report, class_="note")
    yield tag("h3", "Checks")
    yield map(checks.case_details, by_case(o for o in outcomes if o.system == name))
    if pictures:
        yield tag("h3", "Plots")
        yield tag("p", "Open a scenario to see its plots.", class_="note")
        yield (pictures[f"{name} {scenario}"] for scenario in system.scenarios)
        yield about.defects(system)
        yield about.sources(system)
