"""Properties that every frame parser must have."""

import itertools

from hypothesis import given, strategies as st
from hypothesis.strategies import SearchStrategy

BUFFER_LIMIT = 8192


def held_bytes(parser):
    """Count the bytes that a parser keeps."""
    return sum(len(item) for item in vars(parser).values() if isinstance(item, bytes | bytearray))


def check_parser(make_parser, frames: SearchStrategy, marks: bytes):
    """Check a parser against valid frames mixed with junk that is rich in its frame marks."""
    junk = st.binary(max_size=40) | st.lists(st.sampled_from(marks), max_size=20).map(bytes)
    traffic = st.lists(frames | junk, max_size=12).map(b"".join)

    @given(traffic, st.data())
    def same_frames_however_split(data, draw):
        cuts = sorted(draw.draw(st.lists(st.integers(0, len(data)), max_size=12)))
        whole = make_parser().feed(data)
        for edges in ([0, *cuts, len(data)], range(len(data) + 1)):
            parser = make_parser()
            pieces = [data[start:end] for start, end in itertools.pairwise(edges)]
            assert [frame for piece in pieces for frame in parser.feed(piece)] == whole

    @given(frames)
    def a_valid_frame_is_found(frame):
        assert make_parser().feed(frame)

    @given(traffic, st.binary(min_size=1, max_size=4))
    def endless_junk_is_not_kept(start, pattern):
        parser = make_parser()
        parser.feed(start)
        for _ in range(3):
            parser.feed(pattern * (BUFFER_LIMIT // 2 // len(pattern)))
        assert held_bytes(parser) <= BUFFER_LIMIT

    same_frames_however_split()
    a_valid_frame_is_found()
    endless_junk_is_not_kept()
