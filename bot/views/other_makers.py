"""Our sizes in place of another maker's coupling."""

from dataclasses import dataclass

from bot.reading.result import Answers
from bot.views.coupling_result import warned
from bot.views.message import Button, Message, grid
from bot.views.voice import Markup, Voice, bold, folded, join, lines, paragraphs
from engine import Rating, Series, Size, families, matching_sizes, other_series, sizes
from engine.other_makers import is_a_match


def name_of(series: str, designation: str) -> str:
    return f"{other_series()[series].name} {designation}".strip()


@dataclass(frozen=True)
class Match:
    series: Series
    # As it is written; empty if none was given.
    designation: str = ""
    # What the person read off it, which outranks our figures.
    stated_torque_nm: float | None = None
    shafts_mm: tuple[float, ...] = ()
    rpm: float | None = None
    # Sizes of ours that the person asked about.
    asked: tuple[str, ...] = ()
    # Our figure for its torque is then too low.
    has_hard_element: bool = False

    @classmethod
    def of(cls, answers: Answers) -> "Match":
        series, shafts = other_series()[answers["series"]], tuple(answers.get("shafts") or ())
        size, asked = answers.get("series_size") or "", tuple(answers.get("asked", ()))
        return cls(
            series, size, answers.get("rated_torque"), shafts, answers.get("rpm"), asked, "has_hard_element" in answers
        )

    @property
    def name(self) -> str:
        return name_of(self.series.id, self.designation)

    @property
    def rating(self) -> Rating | None:
        return self.series.ratings.get(self.designation)

    @property
    def torque_nm(self) -> float | None:
        return self.stated_torque_nm or (self.rating.torque_nm if self.rating and not self.has_hard_element else None)

    @property
    def demands(self) -> tuple[float, float | None, tuple[float, ...], float | None]:
        return self.torque_nm or 0, self.rating.max_bore_mm if self.rating else None, self.shafts_mm, self.rpm

    @property
    def sizes(self) -> list[Size]:
        return matching_sizes(*self.demands) if self.torque_nm else []


def _difference(t: Voice, what: str, ours: float, theirs: float | None) -> Markup:
    if theirs is None:
        return t(f"rival.{what}", value=ours)
    change = round(ours - theirs, 1)
    more = t("rival.same") if not change else t("rival.more" if change > 0 else "rival.less", mm=abs(change))
    return join(" ", (t(f"rival.{what}", value=ours), more))


def _size_block(t: Voice, match: Match, size: Size) -> Markup:
    rating, kind = match.rating, families()[size.family].kind
    is_slower = rating is not None and (rating.max_rpm or 0) > size.max_rpm and not match.rpm
    limits = t("rival.limits", torque=t.rounded(size.torque_nm), bore=size.max_bore_mm, rpm=size.max_rpm)
    outer = _difference(t, "outer", size.outer_diameter_mm, rating.outer_mm if rating else None)
    length = _difference(t, "length", size.dimensions["L"], rating.length_mm if rating else None)
    return lines(
        join(" · ", (bold(size.name), t(f"kind.{kind}"))),
        join(" ", (limits, t("rival.slower") if is_slower else None)),
        join(" · ", (outer, length)),
    )


def _their_figures(t: Voice, match: Match, rating: Rating) -> Markup:
    figures = (
        join(" ", (f"{t.number(rating.torque_nm)} N·m", rating.element and f"({rating.element})")),
        t("rival.bore", bore=rating.max_bore_mm),
        t("rival.speed", rpm=rating.max_rpm) if rating.max_rpm else None,
        t("rival.outer", value=rating.outer_mm) if rating.outer_mm else None,
        t("rival.length", value=rating.length_mm) if rating.length_mm else None,
    )
    key = "rival.estimated" if match.series.is_estimate else "rival.rated"
    return t(key, name=match.name, figures=join(" · ", figures))


def _basis(t: Voice, match: Match) -> Markup:
    rating, shafts = match.rating, match.shafts_mm
    used = [
        t.plain("rival.by_stated" if match.stated_torque_nm else "rival.by_strongest", torque=match.torque_nm or 0),
        t.plain("rival.by_shafts", count=len(shafts), shafts=t.all_of(map(t.number, shafts))) if shafts else None,
        t.plain("rival.by_bore") if rating and not shafts else None,
        t.plain("rival.by_speed", rpm=match.rpm) if match.rpm else None,
    ]
    return t("rival.basis", what=t.all_of(filter(None, used)))


def _cautions(t: Voice, match: Match) -> list[Markup | None]:
    rating, shafts = match.rating, match.shafts_mm
    is_too_thick = rating and shafts and round(max(shafts), 1) > rating.max_bore_mm
    may_be_stronger = rating and match.series.has_stronger_elements and not match.stated_torque_nm
    return [
        warned(t("rival.shaft_too_thick", name=match.name) if is_too_thick else None),
        warned(t("rival.check_bores") if len(shafts) == 1 or not (rating or shafts) else None),
        warned(t("rival.backlash_free") if match.series.is_backlash_free else None),
        t("rival.stronger_elements") if may_be_stronger else None,
    ]


def _without_figures(t: Voice, match: Match) -> Markup:
    if match.rating:
        return paragraphs(t("rival.hard_element", name=match.name), t("rival.two_ways"), t("rival.whole"))
    known = t("rival.known_sizes", sizes=t.all_of(match.series.ratings)) if match.series.ratings else None
    lack = "rival.no_size" if known and not match.designation else "rival.no_figures"
    return paragraphs(lines(t(lack, name=match.name), known), t("rival.two_ways"), t("rival.whole"))


def match_text(t: Voice, match: Match) -> Markup:
    rating, found = match.rating, match.sizes
    if not match.torque_nm:
        return _without_figures(t, match)
    asked = (
        t("rival.matches" if is_a_match(sizes()[name], *match.demands) else "rival.falls_short", size=name)
        for name in match.asked
    )
    sources = (t(f"rival_source.{table}") for table in match.series.tables)
    return paragraphs(
        lines(
            *asked,
            t("rival.title", name=match.name, size=found[0].name) if found else t("rival.none", name=match.name),
            t("rival.whole") if found else t("next.ask_maker"),
        ),
        lines(_their_figures(t, match, rating) if rating else None, _basis(t, match)),
        *(_size_block(t, match, size) for size in found),
        lines(*_cautions(t, match), t("rival.duty_is_safer")),
        folded(t("rival.sources"), *sources) if rating else None,
    )


def match_message(t: Voice, match: Match) -> Message:
    cards = [Button(size.name, f"size:{size.name}:card") for size in match.sizes]
    asks = [Button(t.plain("button.give_shafts"), "again:shafts")] if match.torque_nm else []
    asks += [Button(t.plain("button.give_rated_torque"), "again:rated_torque")]
    return Message(match_text(t, match), [[Button(t.plain("button.by_duty"), "open:duty")], asks, *grid(cards, 4)])
