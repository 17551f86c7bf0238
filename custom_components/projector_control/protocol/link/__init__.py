"""Carries one exchange at a time over a serial line or a network connection."""

from .link import Link, Pacing, Peer, ReconnectError

__all__ = ["Link", "Pacing", "Peer", "ReconnectError"]
