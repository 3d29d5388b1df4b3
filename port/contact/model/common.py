"""The mechanisms' parameters and state, in feet, seconds and pounds."""

from ...fortran import Block, Integer, Logical, Real8


class RECORD(Block):
    """What the contacts so far add up to."""

    depth: Real8  # how far the spring, or the deepest shoulder, is pressed in; negative when clear
    peak: Real8  # the largest force that the sensor has passed on
    ttouch: Real8  # time spent with DEPTH above zero
    ntouch: Integer  # how often contact has begun


class SPRING(Block):
    """A spring that stands out from the chaser's port, along X of D2."""

    ks: Real8 = 600.0  # stiffness
    leq: Real8 = 1.0  # free length


class EFFECT(Block):
    """The end effector on the chaser, and the grapple fixture on the target."""

    lprobe: Real8 = 0.9  # from the probe's tip back to its three shoulders
    rshoul: Real8 = 0.5  # radius of the shoulders, and of the grooves
    wgroov: Real8 = 0.15  # width of a groove
    kcoll: Real8 = 10000.0  # stiffness of the collar
    rbore: Real8 = 0.33  # radius of the open snare
    dsnare: Real8 = 0.3  # its depth behind the collar
    ksnare: Real8 = 3000.0  # its stiffness
    tclose: Real8 = 1.0  # how long it takes to close
    vcarr: Real8 = 0.05  # speed of the carriage, which then draws it in
    travel: Real8 = 0.8  # how far the carriage goes
    cdamp: Real8 = 0.0  # viscous damping of each contact
    ramp: Logical = True  # false for equation 41 as printed, with its jump


class GRIP(Block):
    """How far a capture has got."""

    tsnare: Real8  # when the probe entered the snare
    snared: Logical
    ngroov: Integer  # shoulders that press on a groove
    ncoll: Integer  # shoulders that press on the flat of the collar


class Spring(SPRING, RECORD):
    """The state of the spring model."""


class Effector(EFFECT, GRIP, RECORD):
    """The state of the end effector model."""
