"""The mechanisms' parameters and state, in feet, seconds and pounds."""

from ...fortran import Block, Integer, Logical, Real8, Real8s, role


class RECORD(Block):
    """What the contacts so far add up to."""

    depth: Real8 = role.state(
        "How far the spring, or the deepest shoulder, is pressed in; negative when clear", "ft"
    )
    peak: Real8 = role.state("Largest contact force that the sensor has passed on", "lbf")
    ttouch: Real8 = role.state("Time spent in contact with the spring, collar or snare", "s")
    ntouch: Integer = role.state("How often contact has begun", "count")
    clipped: Logical = role.state("With WORDS: true once a load has reached the sensor's limit")


_LOAD = ((3, "Force on the target, in D1", "lbf"), (3, "Moment about its port, in D1", "ft lbf"))
_MOTION = (
    (3, "Velocity of the target's port against the chaser's body, in D1", "ft/s"),
    (3, "The target's rate less the chaser's, in D1", "rad/s"),
)


class ENERGY(Block):
    """The mechanism's account of energy."""

    taken: Real8 = role.state(
        "Energy that the mechanism has taken from the vehicles and its motors, less what it has "
        "given back",
        "ft lbf",
    )
    most: Real8 = role.state("The most that TAKEN has been", "ft lbf")
    gain: Real8 = role.state(
        "Energy that the mechanism has made: what its springs hold, less TAKEN. Damping makes it "
        "negative",
        "ft lbf",
    )
    load1: Real8s = role.state("The mechanism's load in the latest step", "", 6, parts=_LOAD)
    load2: Real8s = role.state("Its load in the step before that", "", 6, parts=_LOAD)
    motion: Real8s = role.state("The motion that those loads last worked on", "", 6, parts=_MOTION)
    opened: Logical = role.state("True once the account of energy has begun")
    runaway: Logical = role.state("True once GAIN has grown enough to spoil the run")


class SPRING(Block):
    """A spring that stands out from the chaser's port, along X of D2."""

    ks: Real8 = role.parameter("The spring's stiffness", "lbf/ft", data=600.0)
    leq: Real8 = role.parameter("The spring's free length", "ft", data=1.0)


class EFFECT(Block):
    """The end effector on the chaser, and the grapple fixture on the target."""

    lprobe: Real8 = role.parameter("From the probe's tip back to its shoulders", "ft", data=0.9)
    rshoul: Real8 = role.parameter("Radius of the three shoulders and grooves", "ft", data=0.5)
    wgroov: Real8 = role.parameter("Width of a groove in the collar", "ft", data=0.15)
    kcoll: Real8 = role.parameter("The collar's stiffness at each shoulder", "lbf/ft", data=10000.0)
    rbore: Real8 = role.parameter("Radius of the open snare", "ft", data=0.33)
    dsnare: Real8 = role.parameter("The snare's depth behind the collar", "ft", data=0.3)
    ksnare: Real8 = role.parameter("The snare's stiffness", "lbf/ft", data=3000.0)
    tclose: Real8 = role.parameter("Time that the snare takes to close", "s", data=1.0)
    vcarr: Real8 = role.parameter("Speed of the carriage that draws it in", "ft/s", data=0.05)
    travel: Real8 = role.parameter("How far the carriage draws the snare in", "ft", data=0.8)
    cdamp: Real8 = role.parameter("Damping of each of the end effector's contacts", "lbf s/ft")
    ramp: Logical = role.parameter(
        "False for a groove's force as equation 41 prints it, with a jump", data=True
    )


class GRIP(Block):
    """How far a capture has got."""

    tsnare: Real8 = role.state("When the probe entered the snare", "s")
    snared: Logical = role.state("True once the probe has entered the snare")
    ngroov: Integer = role.output("Shoulders that press on a groove", "count")
    ncoll: Integer = role.output("Shoulders that press on the flat of the collar", "count")
    stretch: Real8 = role.state(
        "How far the probe has pushed the snare's cables; negative when clear", "ft", data=-1.0
    )
    age: Real8 = role.state("Time since TSNARE; negative before it", "s", data=-1.0)
    tip: Real8s = role.state("At that AGE, the tip's depth and its distance off the axis", "ft", 2)


class Spring(SPRING, RECORD, ENERGY):
    """The state of the spring model."""


class Effector(EFFECT, GRIP, RECORD, ENERGY):
    """The state of the end effector model."""
