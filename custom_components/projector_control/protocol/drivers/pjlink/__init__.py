"""PJLink, classes 1 and 2."""
