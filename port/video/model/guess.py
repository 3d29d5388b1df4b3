"""A first pose for MPROVE, in closed form, and the test that tells it from its mirror image.

The report's own first interpretation is not described in it. This one takes the image to be an
orthographic view along the line of sight to the aid, scaled by the range.
"""

from ...fortran import Real4s, f8, routine, sqrt
from ...vectors import Vec, across, add, cross, dot, norm, scale, sub, unit, vec
from ..common import Common
from .quaternions import Quat, to_body, to_primary


@routine
def lamp(c: Common, k: int) -> Vec:
    """In the target's frame. Lamps 0 and 2 are the base; lamp 1 is on the post."""
    return f8(c.ht[0, k]), f8(c.ht[1, k]), f8(c.ht[2, k])


@routine
def aid(c: Common) -> tuple[Vec, Vec]:
    """The foot of the post, on the line of the base, and the post as a vector."""
    post = across(sub(lamp(c, 1), lamp(c, 0)), unit(sub(lamp(c, 2), lamp(c, 0))))
    return sub(lamp(c, 1), post), post


@routine
def image(c: Common, k: int, position: Vec, qc: Quat, qt: Quat) -> Vec:
    """A lamp's distance along the boresight, and its U and V."""
    x, y, z = sub(to_body(qc, sub(to_primary(qt, lamp(c, k)), position)), vec(c.hc, 0))
    return x, -f8(c.foclen) * y / x, f8(c.foclen) * z / x


@routine
def first_guess(c: Common) -> None:
    """Set AT and CVPOS from U, V and ACV, with the post towards the camera."""
    foot, post = aid(c)
    base = sub(lamp(c, 2), lamp(c, 0))
    base_t, post_t = unit(base), unit(post)

    # Project the lamps on a plane at unit distance, square to the line of sight
    sight = sight_line(c)
    first, tip, last = _on_plane(c, 0, sight), _on_plane(c, 1, sight), _on_plane(c, 2, sight)
    a = scale(1.0 / norm(base), sub(last, first))
    foot_seen = add(first, scale(dot(sub(foot, lamp(c, 0)), base_t), a))
    b = scale(1.0 / norm(post), sub(tip, foot_seen))

    # a and b show two perpendicular unit vectors, over the range. Find the depths that make them
    # perpendicular and equal again; the mirror pose has both depths reversed
    aa, bb, ab = dot(a, a), dot(b, b), dot(a, b)
    half = 0.5 * (aa - bb)
    root = sqrt(half * half + ab * ab)
    depth_a, depth_b = sqrt(max(root - half, 0.0)), -sqrt(max(root + half, 0.0))
    if ab < 0.0:
        depth_a = -depth_a
    distance = 1.0 / sqrt(0.5 * (aa + bb) + root)
    base_p = _back(c.acv, scale(distance, add(a, scale(depth_a, sight))))
    post_p = _back(c.acv, scale(distance, add(b, scale(depth_b, sight))))

    # The same triad in the target's frame and the primary gives the attitude
    side_t, side_p = cross(base_t, post_t), cross(base_p, post_p)
    for i in range(3):
        for j in range(3):
            c.at[i, j] = base_t[i] * base_p[j] + post_t[i] * post_p[j] + side_t[i] * side_p[j]
    to_foot = _back(c.acv, add(scale(distance, foot_seen), vec(c.hc, 0)))
    c.cvpos[0], c.cvpos[1], c.cvpos[2] = sub(_back(c.at, foot), to_foot)


@routine
def sight_line(c: Common) -> Vec:
    """Midway between the two lamps of the base, as the camera sees them, in the chaser's frame."""
    return unit(add(unit(_ray(c, 0)), unit(_ray(c, 2))))


@routine
def facing(c: Common) -> float:
    """The cosine from the post to the camera, in AT and CVPOS. The mirror pose's is negative."""
    foot, post = aid(c)
    camera = add(vec(c.cvpos, 0), _back(c.acv, vec(c.hc, 0)))
    return dot(unit(_back(c.at, post)), unit(sub(camera, _back(c.at, foot))))


@routine
def _ray(c: Common, k: int) -> Vec:
    """Towards a lamp, in the chaser's frame."""
    return f8(c.foclen), -f8(c.u[k]), f8(c.v[k])


@routine
def _on_plane(c: Common, k: int, sight: Vec) -> Vec:
    return scale(1.0 / dot(_ray(c, k), sight), _ray(c, k))


@routine
def _back(matrix: Real4s, a: Vec) -> Vec:
    """From a body's frame to the primary, by the transpose of its direction cosines."""
    return (
        f8(matrix[0, 0]) * a[0] + f8(matrix[1, 0]) * a[1] + f8(matrix[2, 0]) * a[2],
        f8(matrix[0, 1]) * a[0] + f8(matrix[1, 1]) * a[1] + f8(matrix[2, 1]) * a[2],
        f8(matrix[0, 2]) * a[0] + f8(matrix[1, 2]) * a[1] + f8(matrix[2, 2]) * a[2],
    )
