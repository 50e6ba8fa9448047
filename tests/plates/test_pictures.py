import io

import pytest
from PIL import Image, ImageFile

from bot.plates.limits import PictureError

open_picture = pytest.importorskip("bot.plates.pictures", reason="needs the photo extra").open_picture


def saved(picture, kind, **options):
    data = io.BytesIO()
    picture.save(data, kind, **options)
    return data.getvalue()


@pytest.mark.parametrize(
    ("make", "reason"),
    [
        (lambda: b"", "broken"),
        (lambda: saved(Image.effect_noise((400, 400), 50), "JPEG")[:3000], "broken"),
        (lambda: saved(Image.new("1", (8000, 7000)), "PNG"), "too_large"),
        (lambda: saved(Image.new("1", (5000, 4000)), "WEBP", lossless=True, method=0), "too_large"),
        (lambda: b"x" * (10 * 2**20 + 1), "too_large"),
        (lambda: saved(Image.new("L", (9000, 50)), "PNG"), "no_plate"),
    ],
)
def test_pictures_that_are_refused_before_the_ocr(make, reason):
    with pytest.raises(PictureError, match=reason):
        open_picture(make())


def test_a_phones_orientation_mark_is_followed():
    exif = Image.Exif()
    exif[0x0112] = 6
    assert open_picture(saved(Image.new("RGB", (4000, 3000)), "JPEG", exif=exif)).size == (1800, 2400)


def test_a_large_jpeg_is_never_decoded_whole(monkeypatch):
    data, decoded, load = saved(Image.new("L", (8000, 6000)), "JPEG"), [], ImageFile.ImageFile.load
    monkeypatch.setattr(ImageFile.ImageFile, "load", lambda file: decoded.append(file.width) or load(file))
    assert open_picture(data).size == (2400, 1800)
    assert max(decoded) == 4000
