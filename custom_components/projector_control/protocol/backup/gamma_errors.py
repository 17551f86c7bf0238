"""Why a gamma file is refused."""

from ..errors import UsageError


class GammaTooLongError(UsageError):
    """The file is not worth parsing."""

    key = "gamma_too_long"
    template = "The file is far too long for a gamma table, which has {needed} rows of numbers"


class GammaHeaderError(UsageError):
    """A line above the numbers may give the columns a meaning that we would miss."""

    key = "gamma_header"
    template = (
        "Line {line} of the gamma file looks like a header, but does not give one column each to "
        "red, green and blue: {text}. Name the columns red, green and blue, or delete the line if"
        " it is a title"
    )


class GammaLayoutError(UsageError):
    """Nothing says which columns hold the curves."""

    key = "gamma_layout"
    template = (
        "The gamma file has {found} columns. It needs one for all colors, or one each for red, "
        "green and blue. An extra first column may number the rows, starting at 0 or 1"
    )


class GammaColumnsError(UsageError):
    """A row of a gamma file has too few or too many cells."""

    key = "gamma_columns"
    template = "Line {line} of the gamma file does not have the same columns as the other lines"


class GammaValueError(UsageError):
    """A cell of a gamma file is no point of a curve."""

    key = "gamma_value"
    template = (
        "Line {line} of the gamma file has {value}. "
        "Write a whole number from {minimum} to {maximum}, in digits only"
    )


class GammaLengthError(UsageError):
    """A gamma file has too few or too many points."""

    key = "gamma_length"
    template = (
        "The gamma file needs {needed} rows of numbers, but has {found}, from line {first} to "
        "line {last}"
    )


class GammaNoNumbersError(UsageError):
    """No line of a gamma file begins a table."""

    key = "gamma_no_numbers"
    template = "The gamma file has no rows of numbers, but needs {needed}"


class GammaEmptyCellError(UsageError):
    """A point of a curve is left out."""

    key = "gamma_empty_cell"
    template = "Line {line} of the gamma file has an empty cell where a number is needed"


class GammaNoTableError(UsageError):
    """The JSON does not hold curves."""

    key = "gamma_no_table"
    template = (
        "The gamma file has no table that can be used. It needs one entry named table, "
        "with a list of {needed} numbers or three such lists"
    )


class GammaPointError(UsageError):
    """An item of a JSON table is no point of a curve."""

    key = "gamma_point"
    template = (
        "Point {point} of a curve in the gamma file is {value}. "
        "Write a whole number from {minimum} to {maximum}, without quotes"
    )


class GammaFallsError(UsageError):
    """A brighter input would give a darker picture."""

    key = "gamma_falls"
    template = (
        "The {color} curve falls from {before} to {after} at point {point} of {length}. Look for "
        "a mistyped value, or rows that do not run from black to white. If this is intended, put "
        '"# unchecked" on the first line of the file'
    )


class GammaEightBitError(UsageError):
    """The curves are on too small a scale, and would give a very dark picture."""

    key = "gamma_eight_bit"
    template = (
        "The curves look 8-bit: their highest value is {highest}, but white is {maximum}. Scale "
        'them up. If this is intended, put "# unchecked" on the first line of the file'
    )
