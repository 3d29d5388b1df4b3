"""The contact dynamics model for a host simulation: loads and sticks in, relative motion out."""

from __future__ import annotations

import struct
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from functools import partial
from itertools import chain
from math import radians
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike

from msfcsim.harness.base.units import PLAIN, magnitude
from msfcsim.harness.engines import compiled
from msfcsim.harness.engines.elements import as_numbers
from msfcsim.harness.engines.loop import Plan
from msfcsim.harness.engines.trial import warn_of_a_given
from msfcsim.harness.errors import InputError, quote
from msfcsim.harness.running.steppable import Steppable
from msfcsim.harness.running.values import Values
from msfcsim.port.fortran import role

from .assembly import assemble
from .definition import DEFINITION
from .output import FOOT, POUND, ContactOutput, reader
from .review import Watch, jet_use
from .settings import CATALOGUE, INPUTS

if TYPE_CHECKING:
    from pandas import DataFrame

Vector = Iterable[float]
ContactModel = Callable[[ContactOutput], tuple[Vector, Vector]]

_ZERO = (0.0, 0.0, 0.0)
_UNPACKABLE = (TypeError, ValueError, OverflowError, struct.error)
_CODES = {"float32": "f", "int32": "i", "int16": "h"}
_PORT_LOAD = ("FPORT", "MPORT")
_OWN_LOADS = ("THRUST1", "TORQUE1", "THRUST2", "TORQUE2")
_OWN_ARGUMENTS = (
    *("target_force_v1_lb", "target_torque_v1_ft_lb"),
    *("chaser_force_v2_lb", "chaser_torque_v2_ft_lb"),
)
_BARE = frozenset({tuple, list, np.ndarray})
_THREE = struct.Struct("3d")
_FOOT_POUND = FOOT * POUND


class ContactDynamics(Steppable[ContactOutput]):
    """Two rigid vehicles in orbit, a target and a chaser, stepped one cycle a call.

        model = ContactDynamics(settings={"MASS2": "4761 kg", "MODEL": "spring"})
        out = model.start_si(chaser_position_lvf_m=(10, 0, 0))
        out = model.step_si(chaser_force_v2_n=(50, 0, 0))
        out.position_d1_m, out.chaser.velocity_lvf_m_s, out.mechanism.depth_m

    `start` and `step` take the report's feet and pounds, and `start_si` and `step_si` take SI. Any
    of them converts a value that carries its unit. The output has both kinds.

    LVF is the local vertical frame: X ahead, Y along the orbit's normal, Z up. V1
    and V2 are the target's and the chaser's bodies, D1 and D2 their docking ports, and S1 the
    target's force sensor.

    `settings` takes the names that a scenario takes, such as MASS2, GMEK, TD and WORDS, or MODEL
    for a built-in mechanism. A value is in slugs, feet, seconds and pounds, unless it names its
    unit. The defaults are the report's, with a step of 0.035 s. The chaser's jets hold its
    attitude unless IAUTOP is 1.

    `contact_model` is your own mechanism. Before each step it is given the latest output, and
    returns the force (lb) on the target and the moment (ft lb) about the target's port, in D1.
    `contact_model_si` does the same in N and N m. A snapshot does not save your function's state.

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
        self._put_port_load = self._writer(_PORT_LOAD)
        self._put_hold = self._writer(["HOLD"])
        self._put_own_loads = self._vector_writer(_OWN_LOADS)
        self._clear_own_loads = self._writer((), _OWN_LOADS)
        self._put_kin = self._writer(["KIN"])
        self._put_kdat = self._writer(["KDAT"])
        self._clear_real_load = self._writer((), ["FEXT", "MEXT"])
        self._word_cycle = self._loaded.bound("HOSTCY")
        self.start()
        # A setting may matter only in a contact, which no short trial can be sure to meet
        variables = [change for change in self._changes if change.name not in CATALOGUE.settings]
        for change in variables:
            if CATALOGUE.variables[change.name].role is role.input:
                self._warn_of_the_ignored(ContactDynamics, CATALOGUE, [change])
            else:
                warn_of_a_given(CATALOGUE.variables[change.name], DEFINITION)

    def _trial_flight(self) -> Iterator[object]:
        for force, moment, translate, rotate in (
            np.random.default_rng(0).uniform(-1, 1, (20, 4, 3)).tolist()
        ):
            yield self.step(force, moment, translate, rotate)._rows.tobytes()

    def _writer(self, names: Sequence[str], cleared: Sequence[str] = ()) -> Callable[..., None]:
        """A function that stores its arguments in `names`, and zeros in `cleared` after them."""
        loaded, layout = self._loaded, ""
        start = loaded.offset_of([*names, *cleared][0])
        for name in (*names, *cleared):
            assert loaded.offset_of(name) == start + struct.calcsize(layout), f"a gap at {name}"
            view = loaded.view(name)
            layout += (
                f"{view.size}{_CODES[view.dtype.name]}" if name in names else f"{view.nbytes}x"
            )
        return partial(struct.Struct(layout).pack_into, loaded.memory.data, start)

    def _vector_writer(
        self, names: Sequence[str], cleared: Sequence[str] = ()
    ) -> Callable[..., bool]:
        """As `_writer`, for vectors. The function stores only bare numbers, and says if it did."""
        loaded, write = self._loaded, self._writer(names, cleared)
        if compiled.entries(DEFINITION):
            size = sum(loaded.view(name).nbytes for name in (*names, *cleared))
            memory = loaded.memory.data[loaded.offset_of(names[0]) :][:size]
            return partial(compiled.extension().put_vectors, memory, np.ndarray)

        def put(*vectors: Any) -> bool:
            is_bare = all(type(v) is tuple and [*map(type, v)] == [float] * 3 for v in vectors)
            if is_bare:
                write(*chain.from_iterable(vectors))
            return is_bare

        return put

    def _arguments(self) -> dict[str, Any]:
        return super()._arguments() | self._callbacks

    @property
    def time_s(self) -> float:
        """The time since the start."""
        return float(self._loaded["T"])

    @property
    def output(self) -> ContactOutput:
        """The latest result; before the first step, the start."""
        return self._read()

    def jets(self) -> DataFrame:
        """For each of the chaser's 24 jets: which way it pushes, its firings and its time on."""
        from pandas import DataFrame

        return DataFrame(jet_use(self._loaded)).set_index("jet")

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
        loaded = self._loaded
        loaded.reset()
        self._model, hook = assemble(loaded, values)
        values.write_variables(loaded, self._model)
        self._has_model = hook is not None or self._contact_model is not None
        if hook:
            driver = loaded.driver(Plan("HOSTEN", after=hook, model=self._model))
            self._cycle: Callable[[], Any] = partial(driver, 1, 0, 0, None)
        else:
            self._cycle = loaded.bound("HOSTEN")
        # A built-in mechanism leaves its load for the next step. Any other lasts for one
        cleared = ["HOLD"] if hook else ["HOLD", *_PORT_LOAD]
        self._put_inputs = self._vector_writer(["FHOST", "MHOST", "STICK"], cleared)
        self._read = reader(loaded, self._model)
        self._watch = Watch(loaded, self._model)
        self._runaway = self._watch.runaway
        # IERR and SPOILT, which follows it, as one number
        self._alarm = loaded.memory.data[loaded.offset_of("IERR") :][:8].cast("q")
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

        def counted(name: str, value: ArrayLike | None, unit: str) -> ArrayLike | None:
            size = FOOT if unit.startswith("m") else radians(1)
            return None if value is None else as_numbers(name, value, unit).astype(float) / size

        return self.start(
            chaser_position_lvf_ft=counted("chaser_position_lvf_m", chaser_position_lvf_m, "m"),
            chaser_velocity_lvf_ft_s=counted(
                "chaser_velocity_lvf_m_s", chaser_velocity_lvf_m_s, "m/s"
            ),
            chaser_angles_xyz_deg=counted("chaser_angles_xyz_rad", chaser_angles_xyz_rad, "rad"),
            chaser_rate_deg_s=counted("chaser_rate_rad_s", chaser_rate_rad_s, "rad/s"),
            target_position_lvf_ft=counted("target_position_lvf_m", target_position_lvf_m, "m"),
            target_velocity_lvf_ft_s=counted(
                "target_velocity_lvf_m_s", target_velocity_lvf_m_s, "m/s"
            ),
            target_angles_xyz_deg=counted("target_angles_xyz_rad", target_angles_xyz_rad, "rad"),
            target_rate_deg_s=counted("target_rate_rad_s", target_rate_rad_s, "rad/s"),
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
        if not put(force_s1_lb, moment_s1_ft_lb, translate, rotate):
            put(
                _three("force_s1_lb", force_s1_lb, "lbf"),
                _three("moment_s1_ft_lb", moment_s1_ft_lb, "ft lbf"),
                _three("translate", translate, ""),
                _three("rotate", rotate, ""),
            )
        if rate_hold is not False:
            self._put_hold(_is_true("rate_hold", rate_hold))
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
        if self._alarm[0] or self._runaway[0]:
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
            _from_si("force_s1_n", force_s1_n, "N"),
            _from_si("moment_s1_n_m", moment_s1_n_m, "N m"),
            translate,
            rotate,
            rate_hold,
            _from_si("chaser_force_v2_n", chaser_force_v2_n, "N"),
            _from_si("chaser_torque_v2_n_m", chaser_torque_v2_n_m, "N m"),
            _from_si("target_force_v1_n", target_force_v1_n, "N"),
            _from_si("target_torque_v1_n_m", target_torque_v1_n_m, "N m"),
        )

    def step_words(self, kin: Iterable[int], kdat: Iterable[int] = (0,) * 7) -> ContactOutput:
        """Take one step, on the test bed's 16-bit words.

        `kin` is the sensor's X, Y, Z, roll, yaw and pitch, then freeze, null, IPOT and a spare.
        `kdat` is the sticks' X, Y, Z, roll, pitch and yaw, then the rate hold switch.
        """
        if self._has_model:
            raise InputError(
                "the contact model gives the loads, so words cannot; use step, or drop the model"
            )
        kin, kdat = magnitude("kin", kin, None), magnitude("kdat", kdat, None)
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
            if not self._put_own_loads(*loads):
                self._put_own_loads(*map(_three, _OWN_ARGUMENTS, loads, ("lbf", "ft lbf") * 2))
            self._cycle()
        finally:
            self._clear_own_loads()

    def _load_port(self, load: tuple[Vector, Vector]) -> None:
        try:
            force, moment = load
        except _UNPACKABLE:
            raise InputError(
                f"the contact model returned {quote(load)}; return a force and a moment, "
                "of three real numbers each"
            ) from None
        if self._is_model_si:
            fx, fy, fz = _from_si("the force that the contact model returned", force, "N")
            mx, my, mz = _from_si("the moment that the contact model returned", moment, "N m")
        else:
            fx, fy, fz = _three("the force that the contact model returned", force, "lbf")
            mx, my, mz = _three("the moment that the contact model returned", moment, "ft lbf")
        self._put_port_load(fx, fy, fz, mx, my, mz)

    def _respond(self) -> None:
        self._loaded.check()
        self._watch()


def _three(name: str, value: Any, unit: str) -> tuple[float, float, float]:
    """A vector in `unit`."""
    try:
        if type(value) in _BARE:
            x, y, z = value.tolist() if type(value) is np.ndarray else value
            if type(x + y + z) in PLAIN:
                return float(x), float(y), float(z)
    except _UNPACKABLE:
        pass
    converted = magnitude(name, value, unit)
    try:
        return _THREE.unpack(_THREE.pack(*converted))
    except _UNPACKABLE:
        raise InputError(f"{name} is {quote(value)}; give three real numbers") from None


def _is_true(name: str, value: Any) -> bool:
    if type(value) not in PLAIN and np.ndim(magnitude(name, value, None)):
        raise InputError(f"{name} is {quote(value)}; give true or false")
    return bool(value)


def _from_si(name: str, value: Vector, unit: str) -> Vector:
    """A force in N or a moment in N m, in pounds and feet."""
    if value is _ZERO:
        return value
    x, y, z = _three(name, value, unit)
    size = POUND if unit == "N" else _FOOT_POUND
    return x / size, y / size, z / size


def _check_choices(values: Values, callbacks: Mapping[str, ContactModel | None]) -> None:
    for name in values.given & {setting.name for setting in INPUTS}:
        raise InputError(f"{name} is an input of each step, not a setting; pass it to step")
    for name in values.given & {"KIN", "KDAT"}:
        raise InputError(f"{name} is an input of each step, not a setting; pass it to step_words")
    mechanisms = {name: given for name, given in callbacks.items() if given is not None}
    for name, given in mechanisms.items():
        if not callable(given):
            raise InputError(f"{name} is {quote(given)}; give a function, or set MODEL")
    names = [*mechanisms] if values["MODEL"] == "none" else [*mechanisms, "MODEL"]
    if len(names) > 1:
        raise InputError(f"both {names[0]} and {names[1]} are given; keep one")
