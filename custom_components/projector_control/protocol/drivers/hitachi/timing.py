"""How Hitachi units behave over time, in seconds."""

from ...driver import Timing

# The manual asks for 40 ms after every reply.
GAP = 0.04
REPLY_TIMEOUT = 5.0
# A unit takes no commands while it warms up. It neither reports that state nor says how long
# it lasts, so both figures are judgements.
TIMING = Timing(reply=REPLY_TIMEOUT, deaf=60.0, assumed_warm_up=30.0)
