"""Everything that can go wrong. Each error has a key and placeholders, so it can be translated."""

from enum import StrEnum
from typing import ClassVar

SHOWN_BYTES = 32


class ProjectorError(Exception):
    """The base of every error in this package."""

    key: str
    template: str

    def __init__(self, **placeholders: object) -> None:
        self.placeholders = {name: str(value) for name, value in placeholders.items()}
        super().__init__(self.template.format_map(self.placeholders))


class LinkError(ProjectorError):
    """The projector could not be reached, or did not answer."""


class CannotConnectError(LinkError):
    """The port or connection would not open, so nothing was sent."""

    key = "cannot_connect"
    template = "Could not open the connection to the projector"
    # Whether the same attempt may well succeed a moment later.
    transient: ClassVar[bool] = False


class PortNotFoundError(CannotConnectError):
    """There is no such serial port."""

    key = "port_not_found"
    template = "The serial port does not exist"


class PortPermissionError(CannotConnectError):
    """The serial port may not be opened by this user."""

    key = "port_permission"
    template = "There is no permission to open the serial port"


class PortInUseError(CannotConnectError):
    """Another program has locked the serial port."""

    key = "port_in_use"
    template = "The serial port is in use by another program"


class HostNotFoundError(CannotConnectError):
    """The host name does not resolve."""

    key = "host_not_found"
    template = "The host name could not be found"


class ConnectionRejectedError(CannotConnectError):
    """The host refused the connection, as some units do while they serve someone else."""

    key = "connection_refused"
    template = "The connection was refused"
    transient = True


class ControllerBusyError(CannotConnectError):
    """The unit took the connection and turned it away."""

    key = "controller_busy"
    template = "The projector is busy with another controller"
    transient = True


class NotTelnetError(CannotConnectError):
    """A port that was given as telnet or RFC 2217 does not negotiate."""

    key = "not_telnet"
    template = "The bridge does not use telnet on this port. Enter only its host and port"


class ProtocolBlockedError(CannotConnectError):
    """The unit has this protocol, but a setting in its menu keeps us out.

    A driver gives the `setting` and the `value` that it needs, in the menu's own words.
    Set-up then offers the common protocol, if that answers.
    """

    key = "protocol_blocked"
    template = (
        'The projector does not allow this connection. In its menu, set {setting} to "{value}"'
    )


class NoReplyError(LinkError):
    """A request went unanswered. It may or may not have been carried out."""

    key = "no_reply"
    template = "The projector did not answer"


class ReplyTimeoutError(NoReplyError):
    """The connection is still open, but the wait for the reply is over."""


class GarbledReplyError(ReplyTimeoutError):
    """Bytes came, but not the reply."""

    key = "garbled_reply"
    template = "The projector's answer could not be understood (bytes: {received})"

    def __init__(self) -> None:
        self.show(b"")

    def show(self, received: bytes) -> None:
        """Put the start of what came into the message. It must hold nothing private."""
        self.received = received
        shown = received[:SHOWN_BYTES].hex(" ").upper() + " …" * (len(received) > SHOWN_BYTES)
        super().__init__(received=shown or "not shown")


class WebServerError(GarbledReplyError):
    """What answered is a web server."""

    key = "web_server"
    template = "A web server answered. Enter the control port, not the port of the web page"


class ConnectionLostError(NoReplyError):
    """The connection ended before the reply."""

    key = "connection_lost"
    template = "The connection to the projector was lost"


class AuthenticationError(LinkError):
    """The password was rejected. A link never offers it again."""

    key = "invalid_auth"
    template = "The projector rejected the password"


class PasswordRequiredError(AuthenticationError):
    """The unit wants a password, and none was given."""

    key = "password_required"
    template = "The projector asks for a password"


class LockedOutError(CannotConnectError):
    """The unit takes no password at all for a while."""

    key = "locked_out"
    template = "The projector is locked after wrong passwords. Try again in {seconds} seconds"

    def __init__(self, *, seconds: int) -> None:
        super().__init__(seconds=seconds)
        self.seconds = seconds


class NotSentError(ProjectorError):
    """A request was given up before its turn on the line, which says nothing about the unit."""

    key = "not_sent"
    template = (
        "The command was not sent, because the connection stayed busy or the power state changed"
    )


class ClosedError(NotSentError):
    """The projector was closed while a request waited."""

    key = "closed"
    template = "The connection to the projector was shut down"


class KeyExpiredError(NotSentError):
    """A key press waited for so long that it would only surprise whoever made it."""

    key = "key_expired"
    template = "The key press was dropped, because it could not be sent in time"


class Refusal(StrEnum):
    """Why a unit said no, in words for its owner."""

    UNSUPPORTED = "The projector does not have this command"
    NOT_UNDERSTOOD = "The projector did not understand the command"
    BAD_PARAMETER = "The projector does not accept this value"
    BAD_SELECTION = "The projector does not have the selected item"
    OUT_OF_RANGE = "The value is outside the projector's range"
    WRONG_LENGTH = "The projector found the command too long or too short"
    NOT_NOW = "The projector cannot do this in its current state"
    STANDBY = "The projector refuses this while it is off"
    NO_SIGNAL = "The projector refuses this without an input signal"
    SIGNAL_UNSTABLE = "The projector refuses this until its input signal is stable"
    BUSY = "The projector is busy"
    REMOTE_BUSY = "The projector is busy with its remote control"
    OVERRIDDEN = "The projector's external control terminal overrides this"
    PROTECTION = "The projector's protection circuit has tripped"
    DEVICE_FAULT = "The projector has a fault that prevents this"
    INTERNAL_TIMEOUT = "A processor inside the projector did not answer"
    INTERNAL_ERROR = "The processors inside the projector failed to communicate"
    CHECKSUM = "The command reached the projector with a wrong checksum. Check the cable"
    FRAMING = "The projector saw a framing error. Check the baud rate"
    PARITY = "The projector saw a parity error. Check that the line uses the right parity"
    OVERRUN = "The projector received data faster than it could process it"
    COMMUNICATION = "The projector saw a communication error. Check the cable"
    UNCLASSIFIED = "The projector refused the command without giving a reason"


# The unit did nothing, and the same request may well succeed a moment later.
TRANSIENT_REFUSALS = frozenset(
    {Refusal.BUSY, Refusal.REMOTE_BUSY, Refusal.CHECKSUM, Refusal.OVERRUN, Refusal.NOT_UNDERSTOOD}
)


class RefusedError(ProjectorError):
    """The unit answered, and did not carry the request out."""

    def __init__(self, reason: Refusal) -> None:
        self.reason = reason
        self.key = f"refused_{reason.name.lower()}"
        self.template = reason.value
        super().__init__()


class NotAppliedError(ProjectorError):
    """Reading back showed another value than the one written."""

    key = "not_applied"
    template = "The projector did not set {setting} to {wanted}. It reports {actual}"


class LimitReachedError(NotAppliedError):
    """A level stopped short of the value, and was put back."""

    key = "limit_reached"
    template = (
        "The projector's {setting} only goes as far as {limit}, so it was put back to {actual}"
    )


class PowerFailedError(ProjectorError):
    """Power commands had no effect."""

    key = "power_failed"
    template = "The projector did not react to the power command"


class NotReadyError(ProjectorError):
    """The unit is still warming up."""

    key = "not_ready"
    template = "The projector has not finished warming up"


class UsageError(ProjectorError):
    """The caller asked for something that cannot be done. Nothing was changed."""


class ProjectorOffError(UsageError):
    """The request needs the unit to be on."""

    key = "projector_off"
    template = "The projector is off"


class StandbyRequiredError(UsageError):
    """The request needs the unit to be in standby."""

    key = "standby_required"
    template = "The projector only does this in standby"


class UnknownSettingError(UsageError):
    """This unit has no setting of that name."""

    key = "unknown_setting"
    template = "This projector has no setting {setting}. It has: {allowed}"


class InvalidValueError(UsageError):
    """The value is not one that the setting takes."""

    key = "invalid_value"
    template = "{value} is not valid for {setting}. Allowed: {allowed}"


class NotReadableError(UsageError):
    """The protocol has no query for the setting."""

    key = "not_readable"
    template = "The projector cannot report {setting}"


class NotWritableError(UsageError):
    """The protocol has no command for the setting."""

    key = "not_writable"
    template = "{setting} can only be read"


class RequirementError(UsageError):
    """Another setting rules this one out."""

    key = "requirement_unmet"
    template = "{setting} is only available while {other} is {allowed}"


class NoSignalError(RequirementError):
    """The setting needs a picture on the input."""

    key = "signal_required"
    template = "{setting} is only available while the projector has an input signal"


class ConfirmationRequiredError(UsageError):
    """The setting can do harm, and the caller did not confirm."""

    key = "confirmation_required"
    template = (
        "Changing {setting} can harm the projector or cut the connection. Set confirm to true to "
        "change it anyway"
    )


class TooManyKeysError(UsageError):
    """One call asks for more key presses than anyone could mean."""

    key = "too_many_keys"
    template = "That would be {count} key presses. One call can send at most {limit}"


class InvalidCommandError(UsageError):
    """A raw command is not exactly one well-formed command."""

    key = "invalid_command"
    template = "That is not a single valid command. Expected: {expected}"


class InvalidAddressError(UsageError):
    """The text does not name exactly one unit."""

    key = "invalid_address"
    template = "That is not a valid unit ID. Allowed: {allowed}"


class InvalidBaudrateError(UsageError):
    """No candidate protocol runs at this speed."""

    key = "invalid_baudrate"
    template = "That baud rate is not supported. Allowed: {allowed}"


class InvalidHostError(UsageError):
    """The text names no host."""

    key = "invalid_host"
    template = "That is not an IP address or a host name"


class InvalidDeviceError(UsageError):
    """The text names no serial port."""

    key = "invalid_device"
    template = "Enter a port such as /dev/ttyUSB0, or a bridge's host and port"


class ProtocolConflictError(UsageError):
    """A line carries one protocol."""

    key = "protocol_conflict"
    template = "Another projector uses this serial line with the {protocol} protocol"


class BaudrateConflictError(UsageError):
    """A line has one speed."""

    key = "baudrate_conflict"
    template = "Another projector uses this serial line at {baudrate} baud"


class AddressNeededError(UsageError):
    """Requests without an ID would reach every unit on the line."""

    key = "address_needed"
    template = "Projectors can share a serial line only if each is set up with its own unit ID"


class NothingFoundError(ProjectorError):
    """No unit answered a search."""

    key = "nothing_found"
    template = (
        "No new projector answered the search. Many models cannot be found this way, so enter the"
        " address"
    )
