"""The contact dynamics model for a host simulation: loads and sticks in, relative motion out."""

import struct
from collections.abc import Callable, Iterable, Mapping
from functools import partial
from typing import Any

from numpy.typing import ArrayLike

from msfcsim.harness.engines.loop import Plan
from msfcsim.harness.errors import InputError, quote
from msfcsim.harness.running.host import Host
from msfcsim.harness.running.settings import Values

from .assembly import assemble
from .definition import DEFINITION
from .output import ContactOutput, reader
from .settings import CATALOGUE, INPUTS

Vector = Iterable[float]
ContactModel = Callable[[ContactOutput], tuple[Vector, Vector]]

_ZERO = (0.0, 0.0, 0.0)
_UNPACKABLE = (TypeError, ValueError, OverflowError, struct.error)


class ContactDynamics(Host[ContactOutput]):
    """Two rigid vehicles in orbit, a target and a chaser, stepped one cycle a call.

    Units are slugs, feet, seconds and pounds. LVF is the local vertical frame: X ahead, Y along
    the orbit's normal, Z up. S1 is the frame of the target's force sensor, V2 the chaser's body,
    and D1 and D2 the two docking ports.

    `settings` takes the names that a scenario takes, such as MASS2, GMEK, TD and WORDS, or MODEL
    for a built-in mechanism. The defaults are STARTT's, and a step of 0.035 s.

    `contact_model` is your own mechanism. Before each step it is given the latest output, and
    returns the force (lb) on the target and the moment (ft lb) about the target's port, in D1.

    Objects share nothing, so each may have its own thread.
    """

    def __init__(
        self,
        *,
        step_s: float | None = None,
        contact_model: ContactModel | None = None,
        settings: Mapping[str, Any] | None = None,
        engine: str | None = None,
        fixes: Iterable[str] = (),
    ) -> None:
        super().__init__(DEFINITION, CATALOGUE.changes(settings, DT=step_s), engine, fixes)
        self._contact_model = contact_model
        _check_choices(Values(CATALOGUE, self._changes), contact_model)
        machine = self._machine
        # A step goes straight to the program's memory, through what is bound here
        self._error = machine.error
        self._read = reader(machine)
        self._put_port_load = self._writer("FPORT", "6f")
        self._put_kin = self._writer("KIN", "10h")
        self._put_kdat = self._writer("KDAT", "7h")
        self._clear_real_load = self._writer("FEXT", "24x")
        self._word_cycle = machine.bound("HOSTCY")
        self.start()

    def _writer(self, first: str, layout: str) -> Callable[..., None]:
        """A function that stores its arguments from a variable on; an `x` stores a zero byte."""
        memory, offset = self._machine.memory.data, self._machine.offset_of(first)
        return partial(struct.Struct(layout).pack_into, memory, offset)

    @property
    def time_s(self) -> float:
        """The time since the start."""
        return float(self._machine["T"])

    @property
    def output(self) -> ContactOutput:
        """The latest result; before the first step, the start."""
        return self._read()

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
        self._start = self.snapshot()
        return self.output

    def step(
        self,
        force_s1_lb: Vector = _ZERO,
        moment_s1_ft_lb: Vector = _ZERO,
        translate: Vector = _ZERO,
        rotate: Vector = _ZERO,
        rate_hold: bool = False,
    ) -> ContactOutput:
        """Take one step, on inputs in engineering units.

        The force and moment act on the target at its sensor, and add to any contact model's. The
        chaser feels their opposite. The sticks run from -1 to 1, along and about X, Y and Z of V2.
        A step whose input is refused is not taken.
        """
        try:
            (fx, fy, fz), (mx, my, mz) = force_s1_lb, moment_s1_ft_lb
            (x, y, z), (roll, pitch, yaw) = translate, rotate
            hold = 1 if rate_hold else 0
            self._put_inputs(fx, fy, fz, mx, my, mz, x, y, z, roll, pitch, yaw, hold)
        except _UNPACKABLE:
            given = ", ".join(map(quote, (force_s1_lb, moment_s1_ft_lb, translate, rotate)))
            raise InputError(
                f"the force, moment and sticks are {given}; give three real numbers for each, "
                "and true or false for the rate hold"
            ) from None
        if self._contact_model is not None:
            self._load_port(self._contact_model(self._read()))
        self._cycle()
        if self._error[0]:
            self._machine.check()
        return self._read()

    def _load_port(self, load: tuple[Vector, Vector]) -> None:
        try:
            (fx, fy, fz), (mx, my, mz) = load
            self._put_port_load(fx, fy, fz, mx, my, mz)
        except _UNPACKABLE:
            raise InputError(
                f"the contact model returned {quote(load)}; return a force and a moment, "
                "of three real numbers each"
            ) from None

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
        if self._error[0]:
            self._machine.check()
        return self._read()


def _check_choices(values: Values, contact_model: ContactModel | None) -> None:
    for name in values.given & {setting.name for setting in INPUTS}:
        raise InputError(f"{name} is an input of each step, not a setting; pass it to step")
    for name in values.given & {"KIN", "KDAT"}:
        raise InputError(f"{name} is an input of each step, not a setting; pass it to step_words")
    if contact_model is not None and not callable(contact_model):
        raise InputError(f"contact_model is {quote(contact_model)}; give a function, or set MODEL")
    if contact_model is not None and values["MODEL"] != "none":
        raise InputError("both contact_model and MODEL are given; keep one")
