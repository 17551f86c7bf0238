"""Why a job cannot run, and why a setting was left out of one."""

from ..errors import ProjectorError, UsageError


class NothingToBackUpError(UsageError):
    """The table has no setting that could be put back."""

    key = "nothing_to_back_up"
    template = "This projector has no settings that can be backed up"


class NothingReadError(ProjectorError):
    """The unit answers, but gave none of its settings."""

    key = "nothing_read"
    template = "None of the projector's settings could be read, so nothing was saved: {cause}"


class JobRunningError(UsageError):
    """Two jobs would mix their values."""

    key = "job_running"
    template = "A backup, restore or gamma transfer is already running on this projector"


class ChangedMeanwhileError(ProjectorError):
    """What the values belong to changed during the job."""

    key = "changed_meanwhile"
    template = "Stopped, because {setting} changed from {before} to {after}"


class UnsteadyError(ProjectorError):
    """A condition that the driver sets for the whole job does not hold."""

    key = "unsteady"
    template = "This needs a stable picture, but the projector reports {setting} as {actual}"


class BadEntryError(UsageError):
    """The JSON is not laid out as a backup."""

    key = "bad_entry"
    template = (
        "The file is not a valid backup: {entry} is missing, repeated or has the wrong type of "
        "value"
    )


class NoSettingsError(UsageError):
    """A restore would have nothing to do."""

    key = "no_settings"
    template = "The backup has no settings in it, so there is nothing to restore"


class NewerFormatError(UsageError):
    """A later release wrote the file."""

    key = "newer_format"
    template = (
        "The backup has format {found}, but this version of the integration only reads formats up"
        " to {known}. Update the integration"
    )


class OtherProjectorError(UsageError):
    """The file is for another protocol or model."""

    key = "other_projector"
    template = "The backup is for the {what} {saved}, but this projector is {actual}"


class OtherUnitError(UsageError):
    """The file was made on another unit of the same kind."""

    key = "other_unit"
    template = (
        "The backup was made on another projector. To restore it on this one, set confirm. "
        "Its geometry and lens data are left out unless geometry is set too"
    )


class ModelUnknownError(UsageError):
    """The file or the unit does not name its model."""

    key = "model_unknown"
    template = (
        "Nothing was written, because the backup or the projector does not name its model, "
        "so they may not match"
    )


class CannotLeaveModeError(UsageError):
    """A job that visits other modes could not come back to this one."""

    key = "cannot_leave_mode"
    template = (
        "The projector's {setting} is {actual}, which could not be selected again afterwards. "
        "Select another one first"
    )


class ModeNotReturnedError(ProjectorError):
    """A job that visited other modes could not come back."""

    key = "mode_not_returned"
    template = "The projector could not be put back on {setting} {mode}: {cause}"


class OtherInputError(UsageError):
    """The file's values belong to another input or memory."""

    key = "other_input"
    template = "The backup was made with {setting} {saved}, but the projector is on {actual}"


class InputUncertainError(UsageError):
    """A file of format 1 recorded something that does not settle where its values belong."""

    key = "input_uncertain"
    template = (
        "This older backup does not say for certain which {setting} it belongs to. "
        "To restore it into {setting} {actual}, set confirm"
    )


class NoGammaError(UsageError):
    """The table has no gamma curves."""

    key = "no_gamma"
    template = "This projector has no gamma table that can be transferred"


class GammaReadOnlyError(UsageError):
    """Writing curves is not known to be safe on this model."""

    key = "gamma_read_only"
    template = "This model's gamma table can be exported, but not imported"


class UnusableValueError(ProjectorError):
    """The unit gave a value that could not be written back."""

    key = "unusable_value"
    template = "The projector reported an unknown value for this setting"


class CannotReportError(ProjectorError):
    """The model takes the setting, but has no query for it."""

    key = "cannot_report"
    template = "This model cannot report it"


class KnownSilentError(ProjectorError):
    """The query would only cost a timeout."""

    key = "known_silent"
    template = "Skipped, because this projector did not answer when it was asked for this before"


class TooManySilencesError(ProjectorError):
    """The job has spent all the timeouts that it may."""

    key = "too_many_silences"
    template = "The projector left too many requests unanswered, so no more were sent"


class ModeUnknownError(ProjectorError):
    """A value is of no use without the mode that it belongs to."""

    key = "mode_unknown"
    template = "It depends on the {setting}, which could not be read"


class OtherUnitsGeometryError(ProjectorError):
    """The value suits the optics and the place of another unit."""

    key = "other_units_geometry"
    template = "It is geometry or lens data of another projector. Set geometry to restore it"


class JobCancelledError(ProjectorError):
    """The caller stopped the job."""

    key = "job_cancelled"
    template = "The backup, restore or gamma transfer was cancelled"


class NotInBackupError(ProjectorError):
    """The setting was unreadable when the backup was made."""

    key = "not_in_backup"
    template = "It could not be read when the backup was made"


class NotRestorableError(ProjectorError):
    """The setting, or this value of it, is never written by a restore."""

    key = "not_restorable"
    template = "This setting cannot be restored on this projector"


class OtherPresetError(ProjectorError):
    """The value would land in another preset than it came from."""

    key = "other_preset"
    template = "It belongs to {other} {saved}, but the projector is on {actual}"


class HiddenByPresetError(ProjectorError):
    """A dry run cannot see a value without switching to it."""

    key = "hidden_by_preset"
    template = "Whether it differs cannot be known until {other} is restored"


class NotWrittenError(ProjectorError):
    """The job ended before this setting was sent."""

    key = "not_written"
    template = "Not written: {cause}"


class OutcomeUnknownError(ProjectorError):
    """The setting may have been sent, and could not be read back."""

    key = "outcome_unknown"
    template = "It may or may not have been written: {cause}"
