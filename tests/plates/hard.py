"""Generated plates as they are found in a plant: stamped or engraved, rusty, curved and far from the camera."""

import io
import random
from importlib.resources import files

from PIL import Image, ImageChops, ImageDraw, ImageFilter, ImageFont, ImageOps

from tests.support.plates import FONTS, LAYOUTS, MOTORS, SIZE, Sample, rated_speed

SCENE = (1600, 1200)
RUST = (120, 66, 36)


def two_columns(chance, kw, hp, _, frame, poles):
    fast, slow = rated_speed(chance, 60, poles, kw), rated_speed(chance, 50, poles, kw)
    less = max([motor[1] for motor in MOTORS if motor[1] < hp], default=0.75)
    cells = [
        ["INDUCTION MOTOR"],
        ["TYPE", "KR7", "HZ", "60", "50"],
        ["FRAME", frame, "HP", f"{hp:g}", f"{less:g}"],
        ["INS.", "F", "RPM", fast, slow],
        ["S.F.", "1.15", "VOLTS", "460", "380"],
    ]
    return cells, [([hp, "hp"], fast), ([less, "hp"], slow)], f"NEMA {frame}"


def gearmotor(chance, kw, _, frame, __, poles):
    rpm, ratio = rated_speed(chance, 60, poles, kw), round(chance.uniform(5, 60), 2)
    cells = [
        [f"R{chance.randint(4, 9)}7 DRE{frame}"],
        ["kW", f"{kw:g}", "Hz", "60"],
        ["rpm", f"{rpm}/{rpm / ratio:.0f}", "i", f"{ratio:g}"],
        ["V", "220/380", "Nm", f"{9550 * kw * ratio / rpm:.0f}"],
        ["IP55", "IM M1"],
    ]
    return cells, [([kw, "kw"], rpm)], frame, ratio


def not_a_motor(chance, kw, hp, *_):
    inverter = [["AC DRIVE"], [f"{kw:g} kW", f"{hp:g} HP"], ["INPUT 380-480 V", "50/60 Hz"], ["OUTPUT 0-400 Hz"]]
    car = [["MOTOR COMPANY"], ["GVWR 2400 KG"], [f"{kw * 4:g} kW", "3500 rpm"], ["12 V"]]
    warning = [["WARNING"], ["DO NOT EXCEED 3450 RPM"], ["DISCONNECT 460 V BEFORE SERVICE"]]
    return chance.choice([inverter, car, warning]), [], ""


HARD_LAYOUTS = [*LAYOUTS, two_columns, gearmotor, not_a_motor]


def blotches(chance, size, grain):
    small = (size[0] // grain + 2, size[1] // grain + 2)
    return Image.frombytes("L", small, chance.randbytes(small[0] * small[1])).resize(size, Image.Resampling.BICUBIC)


def marked(chance, cells):
    """Labels are printed. Figures are struck one by one or cut, and show mostly by their lit and shaded edges."""
    printed, sunk = Image.new("L", SIZE), Image.new("L", SIZE)
    font = ImageFont.truetype(str(files("reportlab") / "fonts" / chance.choice(FONTS)), chance.randint(30, 36))
    pitch, wobble = (SIZE[1] - 60) / max(6, len(cells)), chance.choice([0, 2.5])
    for row, texts in enumerate(cells):
        top, width = 30 + row * pitch, (SIZE[0] - 60) / len(texts)
        for column, text in enumerate(map(str, texts)):
            left = 30 + column * width
            ImageDraw.Draw(printed).rectangle((left, top, left + width, top + pitch), outline=255, width=2)
            is_struck = text[:1].isdigit()
            for place, letter in enumerate(text):
                x, y = left + 10 + font.getlength(text[:place]), top + pitch / 2
                y += chance.uniform(-wobble, wobble) * is_struck
                depth = chance.randint(150, 255) if is_struck else 255
                ImageDraw.Draw(sunk if is_struck else printed).text((x, y), letter, depth, font, "lm")
    plate = Image.new("L", SIZE, chance.randint(140, 200))
    plate.paste(45, mask=printed)
    plate.paste(250, mask=ImageChops.offset(sunk, 2, 2))
    plate.paste(30, mask=ImageChops.offset(sunk, -1, -1))
    plate.paste(chance.randint(70, 140), mask=sunk.filter(ImageFilter.MinFilter(3)))
    return plate.convert("RGB")


def weathered(chance, plate):
    cover = chance.uniform(0.3, 0.8)
    patches = Image.blend(blotches(chance, SIZE, 110), blotches(chance, SIZE, 7), 0.35)
    plate.paste(RUST, mask=ImageOps.autocontrast(patches).point(lambda level: min(255, level**2 / 160) * cover))
    for _ in range(chance.randint(3, 14)):
        x, y = chance.randrange(SIZE[0]), chance.randrange(SIZE[1])
        scratch = (x, y, x + chance.randint(-150, 150), y + chance.randint(-60, 60))
        ImageDraw.Draw(plate).line(scratch, chance.choice([(215, 215, 215), (50, 40, 35)]), 2)
    return plate


def curved(chance, plate):
    """Bent round the motor and seen from above, so that its lines sag."""
    sag, (width, height) = chance.uniform(0, 45), plate.size
    bent = Image.new("RGBA", (width, height + 46))
    for x in range(0, width, 4):
        bent.paste(plate.crop((x, 0, x + 4, height)), (x, round(sag * (1 - (2 * x / width - 1) ** 2))))
    return bent


def from_afar(chance, plate):
    """The plate fills from a tenth to two fifths of the picture."""
    scale = (chance.uniform(0.1, 0.4) * SCENE[0] * SCENE[1] / (SIZE[0] * SIZE[1])) ** 0.5
    plate = plate.resize((round(plate.width * scale), round(plate.height * scale * chance.uniform(0.75, 1))))
    plate = plate.rotate(chance.uniform(-14, 14), Image.Resampling.BICUBIC, expand=True)
    scene = ImageOps.colorize(blotches(chance, SCENE, 60), (40, 70, 95), (110, 115, 120))
    scene.paste(plate, [chance.randint(0, max(0, SCENE[i] - plate.size[i])) for i in (0, 1)], plate)
    scene = scene.filter(ImageFilter.GaussianBlur(chance.uniform(0.4, 1.4)))
    jpeg = io.BytesIO()
    Image.blend(scene, blotches(chance, SCENE, 1).convert("RGB"), 0.08).save(jpeg, "JPEG", quality=70)
    return jpeg.getvalue()


def hard_sample(seed, number):
    chance, layout = random.Random(f"hard {seed} {number}"), HARD_LAYOUTS[number % len(HARD_LAYOUTS)]
    cells, rows, frame, *ratio = layout(chance, *chance.choice(MOTORS), chance.choice([2, 4, 4]))
    jpeg = from_afar(chance, curved(chance, weathered(chance, marked(chance, cells))))
    return Sample(layout.__name__, jpeg, rows, frame, True, *ratio)
