"""The contact dynamics model for a host simulation: loads and sticks in, relative motion out."""

from __future__ import annotations

import struct
from collections.abc import Callable, Iterable, Mapping
from functools import partial
from math import radians
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike

from msfcsim.harness.engines.edits import warn_by_role
from msfcsim.harness.engines.loop import Plan
from msfcsim.harness.engines.values import as_numbers
from msfcsim.harness.errors import InputError, quote, warn
from msfcsim.harness.running.host import Host
from msfcsim.harness.running.values import Values
from msfcsim.port.fortran import role

from .assembly import assemble
from .definition import DEFINITION
from .output import FOOT, POUND, ContactOutput, reader
from .review import RoundingWatch, jet_use
from .settings import CATALOGUE, INPUTS

if TYPE_CHECKING:
    from pandas import DataFrame

Vector = Iterable[float]
ContactModel = Callable[[ContactOutput], tuple[Vector, Vector]]

_ZERO = (0.0, 0.0, 0.0)
_UNPACKABLE = (TypeError, ValueError, OverflowError, struct.error)
# As NumPy's, so that a single-precision load is divided in double
_FORCE, _MOMENT = np.float64(POUND), np.float64(FOOT * POUND)


class ContactDynamics(Host[ContactOutput]):
    """Two rigid vehicles in orbit, a target and a chaser, stepped one cycle a call.

        model = ContactDynamics(settings={"MASS2": "4761 kg", "MODEL": "spring"})
        out = model.start_si(chaser_position_lvf_m=(10, 0, 0))
        out = model.step_si(chaser_force_v2_n=(50, 0, 0))
        out.position_d1_m, out.chaser.velocity_lvf_m_s, out.mechanism.depth_m

    `start` and `step` take the report's feet and pounds, and `start_si` and `step_si` take SI. The
    output has both. LVF is the local vertical frame: X ahead, Y along the orbit's normal, Z up. V1
    and V2 are the target's and the chaser's bodies, D1 and D2 their docking ports, and S1 the
    target's force sensor.

    `settings` takes the names that a scenario takes, such as MASS2, GMEK, TD and WORDS, or MODEL
    for a built-in mechanism. A value is in slugs, feet, seconds and pounds, unless it names its
    unit. The defaults are the report's, with a step of 0.035 s. The chaser's jets hold its
    attitude unless IAUTOP is 1.

    `contact_model` is your own mechanism. Before each step it is given the latest output, and
    returns the force (lb) on the target and the moment (ft lb) about the target's port, in D1.
    `contact_model_si` does the same in N and N m. Any state that it has is in no snapshot.

    Objects share nothing, so each may have its own thread. They copy and pickle by value.
    """

    def __init__(
        self,
        *,
        step_s: float | None = None,
        contact_model: ContactModel | None = None,
        contact_model_si: ContactModel | None = None,
        settings: Mapping[str, Any] | None = None,
        engine: str | None = None,
        fixes: Iterable[str] = (),
    ) -> None:
        super().__init__(DEFINITION, CATALOGUE.changes(settings, DT=step_s), engine, fixes)
        self._callbacks = {"contact_model": contact_model, "contact_model_si": contact_model_si}
        _check_choices(Values(CATALOGUE, self._changes), self._callbacks)
        self._contact_model = contact_model_si if contact_model is None else contact_model
        self._is_model_si = contact_model_si is not None
        # A step goes straight to the program's memory, through what is bound here
        self._put_port_load = self._writer("FPORT", "6f")
        self._put_own_loads = self._writer("THRUST1", "12f")
        self._clear_own_loads = self._writer("THRUST1", "48x")
        self._put_kin = self._writer("KIN", "10h")
        self._put_kdat = self._writer("KDAT", "7h")
        self._clear_real_load = self._writer("FEXT", "24x")
        self._word_cycle = self._machine.bound("HOSTCY")
        self.start()

    def _writer(self, first: str, layout: str) -> Callable[..., None]:
        """A function that stores its arguments from a variable on; an `x` stores a zero byte."""
        memory, offset = self._machine.memory.data, self._machine.offset_of(first)
        return partial(struct.Struct(layout).pack_into, memory, offset)

    def _arguments(self) -> dict[str, Any]:
        return super()._arguments() | self._callbacks

    @property
    def time_s(self) -> float:
        """The time since the start."""
        return float(self._machine["T"])

    @property
    def output(self) -> ContactOutput:
        """The latest result; before the first step, the start."""
        return self._read()

    def jets(self) -> DataFrame:
        """For each of the chaser's 24 jets: which way it pushes, its firings and its time on."""
        from pandas import DataFrame

        return DataFrame(jet_use(self._machine)).set_index("jet")

    def start(
        self,
        *,
        chaser_position_lvf_ft: ArrayLike | None = None,
        chaser_velocity_lvf_ft_s: ArrayLike | None = None,
        chaser_angles_xyz_deg: ArrayLike | None = None,
        chaser_rate_deg_s: ArrayLike | None = None,
        target_position_lvf_ft: ArrayLike | None = None,
        target_velocity_lvf_ft_s: ArrayLike | None = None,
        target_angles_xyz_deg: ArrayLike | None = None,
        target_rate_deg_s: ArrayLike | None = None,
        sensor_words_at_rest: ArrayLike | None = None,
    ) -> ContactOutput:
        """Begin a run at time 0. What is left out comes from `settings`.

        Positions and velocities are of the centres of mass. Angles turn LVF into the body, about
        X, the new Y and the new Z. Rates are inertial, in body axes. The sensor is nulled on its
        six words at rest.
        """
        changes = CATALOGUE.changes(
            None,
            R2L=chaser_position_lvf_ft,
            R2LD=chaser_velocity_lvf_ft_s,
            EUL2_0=chaser_angles_xyz_deg,
            OMV2=chaser_rate_deg_s,
            R1L=target_position_lvf_ft,
            R1LD=target_velocity_lvf_ft_s,
            EUL1_0=target_angles_xyz_deg,
            OMV1=target_rate_deg_s,
            KREST=sensor_words_at_rest,
        )
        values = Values(CATALOGUE, self._changes + changes)
        machine = self._machine
        machine.reset()
        self._model, hook = assemble(machine, values)
        values.write_variables(machine, self._model)
        self._has_model = hook is not None or self._contact_model is not None
        if hook:
            driver = machine.driver(Plan("HOSTEN", after=hook, model=self._model))
            self._cycle: Callable[[], Any] = partial(driver, 1, 0, 0, None)
            self._put_inputs = self._writer("FHOST", "12fi")
        else:
            self._cycle = machine.bound("HOSTEN")
            self._put_inputs = self._writer("FHOST", "12fi24x")
        self._read = reader(machine, self._model)
        self._watch = RoundingWatch(machine)
        # IERR and SPOILT, which follows it, as one number
        self._alarm = machine.memory.data[machine.offset_of("IERR") :][:8].cast("q")
        self._start = self.snapshot()
        return self.output

    def start_si(
        self,
        *,
        chaser_position_lvf_m: ArrayLike | None = None,
        chaser_velocity_lvf_m_s: ArrayLike | None = None,
        chaser_angles_xyz_rad: ArrayLike | None = None,
        chaser_rate_rad_s: ArrayLike | None = None,
        target_position_lvf_m: ArrayLike | None = None,
        target_velocity_lvf_m_s: ArrayLike | None = None,
        target_angles_xyz_rad: ArrayLike | None = None,
        target_rate_rad_s: ArrayLike | None = None,
        sensor_words_at_rest: ArrayLike | None = None,
    ) -> ContactOutput:
        """`start`, in metres and radians."""

        def counted(name: str, value: ArrayLike | None, unit: float) -> ArrayLike | None:
            return None if value is None else as_numbers(name, value).astype(float) / unit

        degree = radians(1)
        return self.start(
            chaser_position_lvf_ft=counted("chaser_position_lvf_m", chaser_position_lvf_m, FOOT),
            chaser_velocity_lvf_ft_s=counted(
                "chaser_velocity_lvf_m_s", chaser_velocity_lvf_m_s, FOOT
            ),
            chaser_angles_xyz_deg=counted("chaser_angles_xyz_rad", chaser_angles_xyz_rad, degree),
            chaser_rate_deg_s=counted("chaser_rate_rad_s", chaser_rate_rad_s, degree),
            target_position_lvf_ft=counted("target_position_lvf_m", target_position_lvf_m, FOOT),
            target_velocity_lvf_ft_s=counted(
                "target_velocity_lvf_m_s", target_velocity_lvf_m_s, FOOT
            ),
            target_angles_xyz_deg=counted("target_angles_xyz_rad", target_angles_xyz_rad, degree),
            target_rate_deg_s=counted("target_rate_rad_s", target_rate_rad_s, degree),
            sensor_words_at_rest=sensor_words_at_rest,
        )

    def step(
        self,
        force_s1_lb: Vector = _ZERO,
        moment_s1_ft_lb: Vector = _ZERO,
        translate: Vector = _ZERO,
        rotate: Vector = _ZERO,
        rate_hold: bool = False,
        chaser_force_v2_lb: Vector = _ZERO,
        chaser_torque_v2_ft_lb: Vector = _ZERO,
        target_force_v1_lb: Vector = _ZERO,
        target_torque_v1_ft_lb: Vector = _ZERO,
    ) -> ContactOutput:
        """Take one step. Each input lasts for this step, and one that is refused stops the step.

        The first force and moment are contact: they act on the target at its sensor, with any
        contact model's, and the chaser feels their opposite. The last four act on one vehicle
        alone, at its centre of mass and in its body axes, as its own thrusters would.

        The sticks run from -1 to 1, along and about X, Y and Z of V2. `rate_hold` latches the rates
        that they have commanded; a rotation stick that moves while it is on is ignored.
        """
        # Python calls a local sooner than an attribute
        put, cycle, read = self._put_inputs, self._cycle, self._read
        try:
            (fx, fy, fz), (mx, my, mz) = force_s1_lb, moment_s1_ft_lb
            (x, y, z), (roll, pitch, yaw) = translate, rotate
            hold = 1 if rate_hold else 0
            put(fx, fy, fz, mx, my, mz, x, y, z, roll, pitch, yaw, hold)
        except _UNPACKABLE:
            given = ", ".join(map(quote, (force_s1_lb, moment_s1_ft_lb, translate, rotate)))
            raise InputError(
                f"the force, moment and sticks are {given}; give three real numbers for each, "
                "and true or false for the rate hold"
            ) from None
        if self._contact_model is not None:
            self._load_port(self._contact_model(read()))
        if (
            chaser_force_v2_lb is _ZERO
            and chaser_torque_v2_ft_lb is _ZERO
            and target_force_v1_lb is _ZERO
            and target_torque_v1_ft_lb is _ZERO
        ):
            cycle()
        else:
            self._cycle_with(
                target_force_v1_lb,
                target_torque_v1_ft_lb,
                chaser_force_v2_lb,
                chaser_torque_v2_ft_lb,
            )
        if self._alarm[0]:
            self._respond()
        return read()

    def step_si(
        self,
        force_s1_n: Vector = _ZERO,
        moment_s1_n_m: Vector = _ZERO,
        translate: Vector = _ZERO,
        rotate: Vector = _ZERO,
        rate_hold: bool = False,
        chaser_force_v2_n: Vector = _ZERO,
        chaser_torque_v2_n_m: Vector = _ZERO,
        target_force_v1_n: Vector = _ZERO,
        target_torque_v1_n_m: Vector = _ZERO,
    ) -> ContactOutput:
        """`step`, in newtons and newton metres."""
        return self.step(
            *_from_si(force_s1_n, moment_s1_n_m),
            translate,
            rotate,
            rate_hold,
            *_from_si(chaser_force_v2_n, chaser_torque_v2_n_m),
            *_from_si(target_force_v1_n, target_torque_v1_n_m),
        )

    def step_words(self, kin: Iterable[int], kdat: Iterable[int] = (0,) * 7) -> ContactOutput:
        """Take one step, on the test bed's 16-bit words.

        `kin` is the sensor's X, Y, Z, roll, yaw and pitch, then freeze, null, IPOT and a spare.
        `kdat` is the sticks' X, Y, Z, roll, pitch and yaw, then the rate hold switch.
        """
        if self._has_model:
            raise InputError("a contact model stands in for the sensor; use step, or drop it")
        try:
            self._put_kin(*kin)
            self._put_kdat(*kdat)
        except _UNPACKABLE:
            raise InputError(
                f"KIN is {quote(kin)} and KDAT is {quote(kdat)}; give 10 and 7 integers, "
                "from -32768 to 32767"
            ) from None
        self._clear_real_load()
        self._word_cycle()
        if self._alarm[0]:
            self._respond()
        return self._read()

    def _cycle_with(self, *loads: Vector) -> None:
        """Run a cycle with the vehicles' own loads, and leave none behind."""
        try:
            (a, b, c), (d, e, f), (g, h, i), (j, k, m) = loads
            self._put_own_loads(a, b, c, d, e, f, g, h, i, j, k, m)
        except _UNPACKABLE:
            raise InputError(
                "the target's and the chaser's own force and torque are "
                f"{', '.join(map(quote, loads))}; give three real numbers for each"
            ) from None
        else:
            self._cycle()
        finally:
            self._clear_own_loads()

    def _load_port(self, load: tuple[Vector, Vector]) -> None:
        try:
            (fx, fy, fz), (mx, my, mz) = _from_si(*load) if self._is_model_si else load
            self._put_port_load(fx, fy, fz, mx, my, mz)
        except _UNPACKABLE:
            raise InputError(
                f"the contact model returned {quote(load)}; return a force and a moment, "
                "of three real numbers each"
            ) from None

    def _respond(self) -> None:
        self._machine.check()
        self._watch()


def _from_si(force: Vector, moment: Vector) -> tuple[Vector, Vector]:
    """What is no vector is passed on as it is, for the step to refuse."""
    if force is _ZERO and moment is _ZERO:
        return force, moment
    try:
        (fx, fy, fz), (mx, my, mz) = force, moment
        return (fx / _FORCE, fy / _FORCE, fz / _FORCE), (mx / _MOMENT, my / _MOMENT, mz / _MOMENT)
    except _UNPACKABLE:
        return force, moment


def _check_choices(values: Values, callbacks: Mapping[str, ContactModel | None]) -> None:
    for name in values.given & {setting.name for setting in INPUTS}:
        raise InputError(f"{name} is an input of each step, not a setting; pass it to step")
    for name in values.given & {"KIN", "KDAT"}:
        raise InputError(f"{name} is an input of each step, not a setting; pass it to step_words")
    mechanisms = {name: given for name, given in callbacks.items() if given is not None}
    for name, given in mechanisms.items():
        if not callable(given):
            raise InputError(f"{name} is {quote(given)}; give a function, or set MODEL")
    if len(names := [*mechanisms, *["MODEL"] * (values["MODEL"] != "none")]) > 1:
        raise InputError(f"both {names[0]} and {names[1]} are given; keep one")
    for name in sorted(values.given - CATALOGUE.settings.keys()):
        if CATALOGUE.variables[name].role is role.input:
            warn(f"{name} is written by each step, so the value is lost; pass the input to step")
        else:
            warn_by_role(CATALOGUE.variables[name])
