"""Saves a projector's calibration and puts it back, for any protocol. It opens no files."""

from .gamma import export_gamma, import_gamma
from .job import Phase, ProgressCallback
from .report import Report
from .restoring import restore
from .saving import back_up
from .snapshot import Snapshot

__all__ = [
    "Phase",
    "ProgressCallback",
    "Report",
    "Snapshot",
    "back_up",
    "export_gamma",
    "import_gamma",
    "restore",
]
