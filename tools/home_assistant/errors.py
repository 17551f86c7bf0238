"""What the harness raises."""


class HarnessError(Exception):
    """Home Assistant did not start, refused a request, or never reached an awaited state."""
