"""Ways in which real units depart from PJLink.

Others need no switch here: stale power is `Faults.stale_power`, a repeated answer is
`Effect.REPEAT`, slow replies are `reply_time`, a blank password is `password=""`, a malformed
value is in `forced_replies`, and every server takes one connection only. A replaced token is
`PjLink.replaced_tokens`, and `FragileServer` cannot bear an abrupt close.
"""

from dataclasses import dataclass
from typing import Literal

# What a unit does when it is asked "PJLINK 2". Only the first knows the SHA-256 procedure.
type Inquiry = Literal["sha256", "ERR1", "ERR2", "ERRA", "echo", "close", "silence", "blocked"]


@dataclass(frozen=True, kw_only=True)
class Deviations:
    """The departures of one unit. By default it has none."""

    lower_case_replies: bool = False
    lower_case_greeting: bool = False
    # What goes before and after each line.
    padding: bytes = b""
    line_end: bytes = b"\r"
    encoding: str = "utf-8"
    # It follows its acceptance of power-on with "%1powr=0".
    unasked_power: bool = False
    # The wording of the class, such as "Class {}".
    class_wording: str = "{}"
    # The reply to "AVMT ?" when nothing is muted.
    unmuted: str = "30"
    # Picture and sound can only be muted together.
    joint_mute: bool = False
    # A change of input ends mute and freeze.
    input_change_unmutes: bool = False
    # The queries that fail in standby and for a while after a change of state, and their reply.
    evaded: frozenset[str] = frozenset()
    evasion: str = "ERR3"
    evades_after_change: float = 0.0
    no_network_in_standby: bool = False
    input_names_missing: bool = False
    # Seconds after cooling in which power-on is accepted and ignored.
    rest_after_cooling: float = 0.0
    one_command_per_connection: bool = False
    erra_as_greeting: bool = False
    erra_as_value: bool = False
    refuses_md5: bool = False
    # It takes SHA-256(token + password) with no "PJLINK 2" before it.
    takes_short_sha256: bool = False
