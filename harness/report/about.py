"""A system's plots, defects and sources."""

import base64
import io
from collections.abc import Iterator

from msfcsim.harness.describe.side_by_side import routines_of
from msfcsim.harness.drawing import plotting
from msfcsim.harness.errors import SimulationError
from msfcsim.harness.report import tables
from msfcsim.harness.report.markup import Markup, details, table, tag
from msfcsim.harness.report.twins import aligned
from msfcsim.harness.running.history import Sample
from msfcsim.harness.running.scenario import Scenario
from msfcsim.harness.running.simulation import Simulation
from msfcsim.harness.running.system import System


def picture(scenario: Scenario, is_open: bool) -> Markup:
    summary = [tag("b", scenario.name), f" {scenario.description}"]
    simulation, sample = Simulation(scenario), Sample()
    try:
        for rows in simulation.chunks():
            sample.add(rows)
    except SimulationError as error:
        return details(summary, tag("p", f"The run stopped {error}", class_="bad"), is_open=True)
    file = io.BytesIO()
    run = plotting.Run(scenario, simulation.values, sample.frame(), simulation.summary())
    plotting.render_run(file, "png", run, dpi=90)
    source = f"data:image/png;base64,{base64.b64encode(file.getvalue()).decode()}"
    image = tag("img", src=source, alt=f"Plots of {scenario.title}")
    return details(summary, image, is_open=is_open)


def defects(system: System) -> Iterator[Markup]:
    header, *rows = tables.defects(system)
    if rows:
        yield tag("h3", "Defects of the original program")
        note = (
            "A guard prevents a crash or an undefined result, and is always on. A fix changes "
            "results, so it is off until you ask for it with --fix. The other defects are kept."
        )
        yield tag("p", note, class_="note")
        yield table(header, rows, "defects")


def sources(system: System) -> Iterator[Markup]:
    yield tag("h3", "Source code")
    yield tag(
        "p", "Open a routine to see its FORTRAN, if it has any, beside its Python.", class_="note"
    )
    for routine in routines_of(system.definition):
        summary = [tag("b", routine.name), f" {routine.twin.python.purpose}"]
        notes = [f"Source: {routine.provenance}."]
        notes += [f" Defect: {defect.name} ({defect.treatment})." for defect in routine.defects]
        yield details(summary, tag("p", notes, class_="note"), aligned(routine))
