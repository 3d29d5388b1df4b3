"""Units, and the numbers that no scenario changes."""

from math import pi

DEGREE = pi / 180.0
ARCMIN = DEGREE / 60.0
ARCSEC = ARCMIN / 60.0
LIGHT = 299792458.0  # m/s

# Optics (section 2.2). Lengths are in cm
FOCAL = 609.601  # of the f/15 telescope
APERTURE = FOCAL / 15.0
TRANSFER = 6.0  # focal length of the movable lens
RELAY = 28.0  # and of the lens that forms the f/70 image
FINE_FIELD = 1.0 * ARCMIN
COARSE_FIELD = 30.0 * ARCMIN
PRISM = 10.0 * ARCMIN  # the most that the two prisms bend the beam
GOAL = 0.1 * ARCSEC  # the tracking requirement
CURVE_POINTS = 64  # the most in a user's own sensor curve

# Values of FIELD
DARK = 0
COARSE = 1
FINE = 2

# Places in ANGLE, RATE and ACCEL, in the order of equation 2.1-46. The body's three come first.
# Each inner gimbal is followed by its outer one
GYROS = 3
PSI2 = 9
PSI1 = 10

# Values of IERR
EREACH = 1
EPERIGEE = 2
EDIVERGED = 3
