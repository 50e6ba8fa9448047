"""Picture in, proposals out."""

from bot.plates.checks import Plate, read_plate_lines
from bot.plates.layout import plate_lines
from bot.plates.ocr import open_picture, read_words


def read_photo(data: bytes) -> Plate:
    """Raises PictureError for a file that cannot be opened; a picture with no plate gives no rows."""
    return read_plate_lines(plate_lines(read_words(open_picture(data))))
