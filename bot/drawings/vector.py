"""A drawing as ReportLab vectors, for the PDF."""

from typing import Final

from reportlab.graphics import shapes
from reportlab.lib.colors import HexColor

from bot.drawings.canvas import INK, OUTLINE_WIDTH, Canvas, Circle, Line, Point, Polygon, Text

# Half the height of Helvetica's capitals, as a share of the font size.
_MIDDLE_TO_BASELINE = 0.36
_ROUND_JOIN: Final = 1


def to_vectors(canvas: Canvas, width_pt: float) -> shapes.Drawing:
    scale = width_pt / canvas.width
    drawing, stroke = shapes.Drawing(width_pt, canvas.height * scale), OUTLINE_WIDTH * scale

    def place(point: Point) -> Point:
        return point[0] * scale, (canvas.height - point[1]) * scale

    for shape in canvas.shapes:
        match shape:
            case Line(start, end, colour, width):
                line = shapes.Line(*place(start), *place(end), strokeColor=HexColor(colour), strokeWidth=width * scale)
                drawing.add(line)
            case Polygon(points, fill, outline):
                polygon = shapes.Polygon(
                    [value for point in points for value in place(point)],
                    fillColor=HexColor(fill),
                    strokeColor=HexColor(outline) if outline else None,
                    strokeWidth=stroke,
                    strokeLineJoin=_ROUND_JOIN,
                )
                drawing.add(polygon)
            case Circle(centre, radius, fill):
                x, y = place(centre)
                drawing.add(
                    shapes.Circle(
                        x, y, radius * scale, fillColor=HexColor(fill), strokeColor=HexColor(INK), strokeWidth=stroke
                    )
                )
            case Text(at, text, size, colour, anchor, bold):
                label = shapes.String(
                    *place((at[0], at[1] + _MIDDLE_TO_BASELINE * size)),
                    text,
                    fontName="Helvetica-Bold" if bold else "Helvetica",
                    fontSize=size * scale,
                    fillColor=HexColor(colour),
                    textAnchor=anchor,
                )
                drawing.add(label)
    return drawing
