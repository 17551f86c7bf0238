"""Why the text of a backup or a gamma file cannot be read."""

from ..errors import UsageError


class EmptyFileError(UsageError):
    """The file has no text."""

    key = "empty_file"
    template = "The file is empty"


class NotTextError(UsageError):
    """The file is in a spreadsheet's or a word processor's own format, or is packed."""

    key = "not_text"
    template = (
        "The file is a workbook, a formatted document or an archive. "
        "Save it as plain text, or a gamma table as CSV"
    )


class NoOpeningError(UsageError):
    """The text is something other than a JSON object."""

    key = "no_opening"
    template = (
        "The file must begin with a curly bracket, but line {line} has {text}. Its first line may "
        "have been deleted, a spreadsheet may have saved it, or it may be another kind of file"
    )


class CutShortError(UsageError):
    """The JSON ends with a bracket still open."""

    key = "cut_short"
    template = (
        "The file is damaged: it ends too early, at line {line}. "
        "It was cut short, or a line with a closing bracket was deleted"
    )


class TextAfterEndError(UsageError):
    """The JSON goes on after its outermost bracket is closed."""

    key = "text_after_end"
    template = (
        "The file goes on after its last bracket is closed, at line {line}. "
        "A line with an opening bracket was deleted, or something was added at the end"
    )


class MissingCommaError(UsageError):
    """Nothing separates the entries of two lines."""

    key = "missing_comma"
    template = "Line {line} of the file needs a comma at its end"


class QuotesError(UsageError):
    """An editor has curled a quote, or a person has used single ones."""

    key = "wrong_quotes"
    template = (
        "Line {line} of the file has curly or single quotes: {text}. "
        "Use straight double quotes, and turn off smart quotes in the editor"
    )


class DamagedFileError(UsageError):
    """A line is not JSON."""

    key = "damaged_file"
    template = (
        "The file is damaged at line {line}, column {column}: {text}. Put names and words in "
        "double quotes, write numbers like 7 or -7, and write true and false in small letters"
    )


class RepeatedEntryError(UsageError):
    """It is not clear which of two values is meant."""

    key = "repeated_entry"
    template = "The entry {entry} is repeated in one part of the file. Delete one of the two"


class InvisibleCharacterError(UsageError):
    """A name looks right, but is not."""

    key = "invisible_character"
    template = "The name {entry} in the file has an invisible character. Type the name again"


class TooComplexError(UsageError):
    """The JSON is not worth parsing, or is beyond Python's limits."""

    key = "too_complex"
    template = "The file, or a number in it, is far too long, or its brackets are nested too deeply"
