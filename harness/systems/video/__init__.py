"""MPROVE and video docking (NASA-CR-170969)."""

from .definition import LampBehindCameraError, PoseError, SingularGeometryError
from .host import Pose, solve_pose
from .navigator import NavigatorOutput, VideoNavigator

__all__ = [
    "LampBehindCameraError",
    "NavigatorOutput",
    "Pose",
    "PoseError",
    "SingularGeometryError",
    "VideoNavigator",
    "solve_pose",
]
