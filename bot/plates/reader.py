"""Picture in, proposals out."""

from collections.abc import Sequence

from bot.plates.agreement import agreed
from bot.plates.cells import Word
from bot.plates.checks import Plate, read_plate_lines
from bot.plates.kinds import as_a_motors
from bot.plates.layout import plate_lines


def read_words(first: Sequence[Word], second: Sequence[Word]) -> Plate:
    plate = agreed(read_plate_lines(plate_lines(first)), read_plate_lines(plate_lines(second)))
    return as_a_motors(plate, (first, second))


def read_photo(data: bytes) -> Plate:
    """Raises PictureError for a file that cannot be opened; a picture with no plate gives no rows."""
    # These need the photo extra, which the rules above do not.
    from bot.plates.ocr import read_twice
    from bot.plates.pictures import open_picture

    return read_words(*read_twice(open_picture(data)))
