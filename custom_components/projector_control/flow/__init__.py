"""The parts of the config and options flows: forms, parsing what was typed, and probing."""
