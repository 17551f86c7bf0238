"""The intents that Assist's sentences and the LLM tools share."""

from .base import ProjectorIntent, projector_players
from .commands import SelectLensMemory, SelectPictureMode, SelectSource, SetPictureMute, StepVolume
from .questions import GetLampHours, ListOptions

__all__ = ["HANDLERS", "ProjectorIntent", "projector_players"]

HANDLERS: tuple[ProjectorIntent, ...] = (
    SelectSource(),
    SelectPictureMode(),
    SelectLensMemory(),
    SetPictureMute(),
    StepVolume(),
    GetLampHours(),
    ListOptions(),
)
