"""MPROVE and video docking (NASA-CR-170969)."""

from .definition import LampBehindCameraError, PoseError, SingularGeometryError
from .host import Pose, solve_pose

__all__ = ["LampBehindCameraError", "Pose", "PoseError", "SingularGeometryError", "solve_pose"]
