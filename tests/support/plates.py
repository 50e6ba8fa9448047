"""Generated pictures of nameplates, with the truth about each."""

import io
import random
from dataclasses import dataclass
from importlib.resources import files

from PIL import Image, ImageChops, ImageDraw, ImageFilter, ImageFont

# All ship with ReportLab: two sans families, a serif and a typewriter face.
FONTS = ["Vera.ttf", "VeraBd.ttf", "VeraIt.ttf", "_a______.pfb", "_ab_____.pfb", "_eb_____.pfb", "cob_____.pfb"]
# kW, cv or hp, IEC frame and NEMA frame, for 4 poles.
MOTORS = [
    (0.75, 1, "80", "143T"), (1.5, 2, "90S", "145T"), (2.2, 3, "90L", "182T"), (3.7, 5, "100L", "184T"),
    (5.5, 7.5, "112M", "213T"), (7.5, 10, "132S", "215T"), (11, 15, "132M", "254T"), (15, 20, "160M", "256T"),
    (18.5, 25, "160L", "284T"), (22, 30, "180M", "286T"), (30, 40, "200M", "324T"), (37, 50, "200L", "326T"),
    (45, 60, "225S/M", "364T"), (75, 100, "250S/M", "405T"),
]  # fmt: skip
SIZE = (1000, 620)


@dataclass
class Sample:
    layout: str
    jpeg: bytes
    # Each row's ([power, unit], rpm).
    rows: list
    frame: str
    # Decided by how the picture was spoiled, and never by what the OCR made of it.
    is_legible: bool
    ratio: float | None = None


def rated_speed(chance, hertz, poles, kw):
    """Large motors slip less."""
    slowest = 0.955 if kw < 14 else 0.975
    return round(120 * hertz / poles * chance.uniform(slowest, 0.99) / 5) * 5


def weg(chance, kw, cv, frame, _, poles):
    rpm = rated_speed(chance, 60, poles, kw)
    cells = [
        ["W22 Premium", "03/2021", f"{chance.randrange(10**9, 2 * 10**9)}"],
        [f"3~ {frame}", "60 Hz", "CAT N"],
        [f"kW(HP-cv) {kw:g}({cv:g})", "", f"RPM {rpm}"],
        ["220/380 V", f"{kw * 3.5:.1f}/{kw * 2:.1f} A", ""],
        ["FS 1.25", "ISOL F", "Ip/In 8.2"],
        ["REG S1", "AMB 40°C", "IP55"],
    ]
    return cells, [([kw, "kw"], rpm)], frame


def nema_fields(chance, hp, frame, poles):
    rpm, dotted = rated_speed(chance, 60, poles, hp * 0.75), chance.random() < 0.5
    fields = [("H.P." if dotted else "HP", f"{hp:g}"), ("R.P.M." if dotted else "RPM", f"{rpm}"), ("FRAME", frame)]
    fields += [
        ("VOLTS", "230/460"),
        ("AMPS", f"{hp * 2.6:.1f}/{hp * 1.3:.1f}"),
        ("HZ", "60"),
        ("PH", "3"),
        ("S.F.", "1.15"),
    ]
    chance.shuffle(fields)
    return fields, [([hp, "hp"], rpm)], f"NEMA {frame}"


def nema_beside(chance, _, hp, __, frame, poles):
    fields, *truth = nema_fields(chance, hp, frame, poles)
    return [
        ["INDUSTRIAL MOTOR"],
        *([*fields[i], *fields[i + 1]] for i in range(0, 8, 2)),
        ["RATING", "40C AMB-CONT"],
    ], *truth


def nema_above(chance, _, hp, __, frame, poles):
    fields, *truth = nema_fields(chance, hp, frame, poles)
    return [
        ["AC INDUCTION MOTOR"],
        *zip(*fields[:4], strict=True),
        *zip(*fields[4:], strict=True),
        ["DUTY CONT", "ENCL TEFC"],
    ], *truth


def iec_rows(chance, kw, poles):
    slow, fast = rated_speed(chance, 50, poles, kw), rated_speed(chance, 60, poles, kw)
    supplies = [(690, 50, kw, slow), (400, 50, kw, slow), (460, 60, round(kw * 1.15, 1), fast)][
        : chance.choice([2, 3, 3])
    ]
    return supplies, [([power, "kw"], rpm) for _, _, power, rpm in supplies[1:]]


def iec_table(chance, kw, _, frame, __, poles):
    supplies, truth = iec_rows(chance, kw, poles)
    mark = chance.choice(".,")
    table = [
        [v, hz, f"{p:g}".replace(".", mark), rpm, f"{p * 780 / v:.1f}".replace(".", mark)] for v, hz, p, rpm in supplies
    ]
    heading = ["V", "Hz", "kW", chance.choice(["r/min", "min-1", "rpm"]), "A"]
    return [["3~ Motor", f"IEC {frame}", "IP55"], heading, *table, ["Ins.cl. F", "IEC 60034-1"]], truth, frame


def iec_inline(chance, kw, _, frame, __, poles):
    supplies, truth = iec_rows(chance, kw, poles)
    table = [[f"{v} V", f"{hz} Hz", f"{p:g} kW", f"{rpm}/min"] for v, hz, p, rpm in supplies[1:]]
    return [["3~ Mot.", f"Frame {frame}", "IM B3"], *table, ["cos 0,84", "Th.Cl. 155(F)", "IP55"]], truth, frame


LAYOUTS = [weg, nema_beside, nema_above, iec_table, iec_inline]


def engrave(chance, cells):
    ink, metal = chance.choice([(25, 205), (45, 175), (235, 45)])
    plate = Image.new("L", SIZE, metal)
    draw, pitch = ImageDraw.Draw(plate), (SIZE[1] - 60) / max(6, len(cells))
    font = ImageFont.truetype(str(files("reportlab") / "fonts" / chance.choice(FONTS)), chance.randint(28, 36))
    is_centred, is_ruled = chance.random() < 0.5, chance.random() < 0.6
    for row, texts in enumerate(cells):
        top, width = 30 + row * pitch, (SIZE[0] - 60) / len(texts)
        for column, text in enumerate(map(str, texts)):
            left, is_wide = 30 + column * width, font.getlength(text) > width - 20
            x, anchor = (left + width / 2, "mm") if is_centred and not is_wide else (left + 14, "lm")
            draw.text((x, top + pitch / 2), text, ink, font, anchor)
        if is_ruled:
            draw.rectangle((30, top, SIZE[0] - 30, top + pitch), outline=ink, width=2)
    return plate


def photograph(chance, plate, is_legible, turn):
    scene = Image.new("L", (1280, 960), chance.randint(50, 120))
    scene.paste(plate, (140, 170))
    skew = [chance.uniform(-6e-5, 6e-5) for _ in range(2)]
    scene = scene.transform(
        scene.size, Image.Transform.PERSPECTIVE, (1, 0, 0, 0, 1, 0, *skew), Image.Resampling.BICUBIC
    )
    scene = scene.rotate(chance.uniform(-12, 12), Image.Resampling.BICUBIC, fillcolor=80)
    glare, (x, y) = Image.new("L", scene.size), (chance.randint(200, 1080), chance.randint(200, 760))
    ImageDraw.Draw(glare).circle(
        (x, y), chance.randint(90, 220), chance.randint(0, 150) if is_legible else chance.randint(150, 255)
    )
    scene = ImageChops.screen(scene, glare.filter(ImageFilter.GaussianBlur(60)))
    scene = scene.filter(ImageFilter.GaussianBlur(chance.uniform(0, 2.2) if is_legible else chance.uniform(2.2, 5)))
    noise = Image.frombytes("L", scene.size, chance.randbytes(scene.width * scene.height))
    scene = Image.blend(scene, noise, chance.uniform(0.02, 0.16)).rotate(turn, expand=True)
    jpeg = io.BytesIO()
    scene.convert("RGB").save(jpeg, "JPEG", quality=chance.randint(35, 90))
    return jpeg.getvalue()


def sample(seed, number):
    """Layouts take turns. Every sixth picture is spoiled past legibility, and every seventh is turned."""
    chance, layout = random.Random(f"{seed} {number}"), LAYOUTS[number % len(LAYOUTS)]
    index, poles = chance.randrange(len(MOTORS) - 1), chance.choice([2, 4, 4, 6])
    motor = MOTORS[index][:2] + MOTORS[index + (poles == 6)][2:]
    cells, rows, frame = layout(chance, *motor, poles)
    is_legible, turn = number % 6 != 5, chance.choice([90, 180, 270]) if number % 7 == 3 else 0
    return Sample(
        layout.__name__, photograph(chance, engrave(chance, cells), is_legible, turn), rows, frame, is_legible
    )


def judge(truth, plate):
    """right: power, rpm and ratio of every row. wrong: any value that the plate does not have. Else incomplete."""
    read = [(row.values.get("power"), row.values.get("rpm")) for row in plate.rows]
    frames = {row.values["frame"] for row in plate.rows if "frame" in row.values}

    def is_on_the_plate(power, rpm):
        return any(power in (None, real_power) and rpm in (None, real_rpm) for real_power, real_rpm in truth.rows)

    if not all(is_on_the_plate(*row) for row in read) or any(
        frame.rstrip("SML/") != truth.frame.rstrip("SML/") for frame in frames
    ):
        return "wrong"
    ratios = {row.values.get("gear_ratio") for row in plate.rows}
    if ratios - {None, truth.ratio}:
        return "wrong"
    return "right" if all(row in read for row in truth.rows) and ratios <= {truth.ratio} else "incomplete"
