"""Panasonic projectors, as the PT-D5700 control specification describes them."""
