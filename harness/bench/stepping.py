"""The cost of a step: the contact model's free flight, its peers, and the scenarios' loops."""

from collections.abc import Callable
from functools import partial

from msfcsim.harness import engines, systems
from msfcsim.harness.bench import from_c, peers
from msfcsim.harness.bench.timing import Trial, best_of, seconds, slow_calls
from msfcsim.harness.running.scenario import Scenario, find
from msfcsim.harness.running.simulation import Simulation
from msfcsim.harness.systems.contact import ContactDynamics

_STEPS = 20_000
_PORT_STEPS = 100


def free_flight(steps: int) -> Scenario:
    return find(systems.system("contact"), "free-flight").amend(steps=steps)


def step(rounds: int) -> dict[str, float]:
    """Seconds a step."""
    trials: dict[str, Trial] = {}
    hosts: dict[str, Callable[[], Callable[[], object]]] = {}
    installed = engines.installed(systems.definition("contact"))
    for engine in installed:
        trials[f"advance, {engine}"] = partial(_advance, engine)
        if engine != "port":
            trials[f"recorded run, {engine}"] = partial(_recorded, engine)
            hosts[engine] = partial(_host, engine)
    for name, peer in peers.installed().items():
        trials[f"advance, {name}"] = partial(_peer, peer)
        if name == "MuJoCo":
            hosts[name] = lambda: peers.MuJoCo().stepper()
    for name, host in hosts.items():
        trials[f"host step, {name}"] = partial(_stepped, host)
    with from_c.trials(free_flight(_STEPS)) as compiled:
        best = best_of(rounds, trials | compiled)
    best["advance, fastest engine"] = min(best[f"advance, {engine}"] for engine in installed)
    steps = {f"host step, 99.9th percentile, {name}": host() for name, host in hosts.items()}
    return dict(sorted(best.items())) | (slow_calls(rounds, _STEPS, steps) if steps else {})


def _advance(engine: str) -> float:
    steps = _PORT_STEPS if engine == "port" else _STEPS
    program = Simulation(free_flight(steps), engine).program
    program.advance(1)
    return seconds(lambda: program.advance(steps)) / steps


def _recorded(engine: str) -> float:
    """All of `msfcsim.run`: the start, the rows and the DataFrame."""
    from msfcsim import run

    return seconds(lambda: run("contact", "free-flight", engine=engine, steps=_STEPS)) / _STEPS


def _peer(peer: type[peers.MuJoCo] | type[peers.Basilisk]) -> float:
    return seconds(partial(peer().advance, _STEPS)) / _STEPS


def _host(engine: str) -> Callable[[], object]:
    """A host's cycle: set the loads, step, and read all four outputs."""
    settings = {change.target: change.value for change in free_flight(0).changes}
    advance = ContactDynamics(engine=engine, settings=settings).step

    def step() -> object:
        out = advance((0.0, 0.0, 0.01), (0.0, 0.0, 0.0))
        return out.position_d1_ft, out.velocity_d1_ft_s, out.rate_v2_rad_s, out.d1_from_d2

    return step


def _stepped(host: Callable[[], Callable[[], object]]) -> float:
    step = host()

    def loop() -> None:
        for _ in range(_STEPS):
            step()

    return seconds(loop) / _STEPS


def scenarios(rounds: int) -> dict[str, float]:
    """Times faster than real time, on the compiled engines, once the run is set up."""
    trials: dict[str, Trial] = {
        f"{system.name} {name}, {engine}": partial(_pace, find(system, name), engine)
        for system in systems.chosen()
        for name in system.scenarios
        for engine in engines.installed(system.definition)
        if engine != "port"
    }
    return {name: 1 / pace for name, pace in best_of(max(rounds // 5, 2), trials).items()}


def _pace(scenario: Scenario, engine: str) -> float:
    simulation = Simulation(scenario, engine)
    return seconds(simulation.finish) / simulation.time
