"""How Hitachi units behave over time, in seconds."""

from ...driver import Timing

# The manual asks for 40 ms after every reply.
GAP = 0.04
REPLY_TIMEOUT = 5.0
# A unit takes no commands while it warms up. Most do not report that state, and none says how
# long it lasts, so these figures are judgements.
TIMING = Timing(reply=REPLY_TIMEOUT, deaf=60.0, assumed_warm_up=30.0)
# For this long after standby, the error reply to the power query is taken for a start.
REFUSING_WARM_UP = 60.0
