"""acopla plate."""

from argparse import Namespace

from bot.commands.ask import print_texts, shot_json
from bot.commands.output import CommandError, print_json
from bot.dialogue.forms import COUPLING
from bot.dialogue.one_shot import OneShot
from bot.plates.checks import Plate
from bot.plates.limits import MAX_PICTURE_BYTES, PictureError, can_read_photos, limit_figures
from bot.reading.result import Reading
from bot.views.plate import plate_text
from bot.views.voice import Voice


def _as_reading(plate: Plate) -> Reading:
    """What the rows agree on is understood; the rest is unclear."""
    reading = Reading({"driver": "electric"} if plate.rows else {})
    for row in plate.rows:
        for slot, value in row.values.items():
            reading.take(slot, value)
    for slot in list(reading.values) + plate.dropped:
        if slot != "driver" and not (plate.rows and all(slot in row.values for row in plate.rows)):
            reading.doubt(slot, "which")
    return reading


def plate(args: Namespace, t: Voice) -> int:
    if not can_read_photos():
        raise CommandError(t.plain("cli.no_ocr"))
    from bot.plates.reader import read_photo

    with open(args.image, "rb") as file:
        data = file.read(MAX_PICTURE_BYTES + 1)
    try:
        found = read_photo(data)
    except PictureError as error:
        reason = t.plain(f"photo.{error}", **limit_figures())
        if args.json:
            print_json({"error": {"field": "image", "code": str(error), "message": reason}})
        raise CommandError(reason) from None
    if args.json:
        rows = [
            {"label": row.label, **OneShot.of(COUPLING, _as_reading(Plate(rows=[row]))).understood}
            for row in found.rows
        ]
        print_json(shot_json(OneShot.of(COUPLING, _as_reading(found))) | {"rows": rows})
    elif found.rows:
        print_texts([plate_text(t, found), t("plate.check_it")])
    else:
        raise CommandError(t.plain("photo.no_plate"))
    return 0
