"""Questions about price and stock, and the start of a quote."""

from collections.abc import Sequence
from decimal import Decimal

from bot.dialogue import filling
from bot.dialogue.forms import COUPLING, FORMS, QUOTE
from bot.dialogue.offers import quote_button
from bot.dialogue.quote_form import DATASHEET, SUBJECT, refusal
from bot.dialogue.state import Shown
from bot.dialogue.turn import Turn
from bot.reading.result import UNREAD
from bot.reading.sale import wishes
from bot.reading.understanding import Understanding, understand
from bot.sales.quotes import Item, Subject
from bot.views.markup import to_plain
from bot.views.message import Button, Message, fitted
from bot.views.prices import card_lines, cheapest_buttons, contact_line, result_lines
from bot.views.ring_card import ring_name
from bot.views.summary import Part, article_text, coupling_order, datasheet_job, ring_order, summary_text
from bot.views.values import unread_line
from bot.views.voice import Markup, lines, paragraphs
from engine import CouplingAnswer, RingAnswer, rings, sizes, with_usual_shaft
from engine.verdict import with_size

_LONGEST_REMARK = 300
# As in "quero um orçamento do MD6".
_WORDS_OF_A_PLAIN_WISH = 6
# With the rest, this keeps a quote within one message.
_LONGEST_DUTY = 2400


def _current(turn: Turn) -> Shown | None:
    """The result on show, unless another selection has since begun."""
    state = turn.state
    answers = state.parked.answers if state.parked else state.answers
    return state.shown if state.shown and answers in ({}, state.shown.answers) else None


def _sizes_meant(turn: Turn) -> list[str]:
    return filling.sizes_on_show(turn) if turn.state.looked_up or _current(turn) else []


def no_prices_text(turn: Turn) -> Markup:
    t, shop = turn.t, turn.context.shop
    reason = t("price.hidden" if shop and shop.hides_prices() else "price.no_list")
    return lines(reason, contact_line(t, turn.context.contact))


def answer_sale(turn: Turn, said: Understanding) -> bool:
    """False if the message asks nothing of the kind, or describes a drive."""
    wished, reading, lookup = wishes(said.message), said.reading, said.lookup
    states_a_duty = bool(reading.values or reading.doubts or reading.problems)
    if not wished or said.states_a_load or (not lookup.sizes if lookup else states_a_duty):
        return False
    _grant(turn, "quote" if wished == {"quote"} else "price", said)
    return True


def run_command(wish: str, turn: Turn, argument: str) -> None:
    _grant(turn, wish, understand(argument))


def _grant(turn: Turn, wish: str, said: Understanding) -> None:
    named = list(said.lookup.sizes) if said.lookup else []
    if not (names := named or ([] if said.lookup else _sizes_meant(turn))):
        _ask_for_a_size(turn, wish)
    elif wish == "quote":
        figures = sum(item.has("number") and not item.has("article") for item in said.message.items)
        says_more = figures > len(named) or len(said.message.saying) > _WORDS_OF_A_PLAIN_WISH
        open_quote(turn, names, " ".join(said.message.original.split())[:_LONGEST_REMARK] if says_more else "")
    else:
        turn.state.looked_up = named[0] if named else turn.state.looked_up
        _show_prices(turn, names)


def _ask_for_a_size(turn: Turn, wish: str) -> None:
    t, state = turn.t, turn.state
    has_no_prices = wish == "price" and not turn.context.prices
    if _current(turn) and not state.asking:  # Nothing fits it.
        turn.say(lines(t("price.nothing_to_price"), contact_line(t, turn.context.contact)))
        return
    turn.lead.append(no_prices_text(turn) if has_no_prices else t(f"{wish}.needs_a_size"))
    if state.form is None:
        filling.begin(turn, COUPLING)
    filling.repeat(turn)


def _show_prices(turn: Turn, names: list[str]) -> None:
    t, prices, parts = turn.t, turn.context.prices, _parts(turn, names)
    buttons = [quote_button(turn, names[0])]
    if len(names) > 1 and not parts:
        buttons = [Button(t.plain("button.quote_of", size=ring_name(name)), f"quote:{name}") for name in names]
    if prices is None:
        text = no_prices_text(turn)
    elif parts and not turn.state.looked_up:
        text = paragraphs(*(result_lines(t, prices, part.result, _size_of(part)) for part in parts))
        buttons += [button for part in parts for button in cheapest_buttons(t, prices, part.result, _size_of(part))]
    else:
        text = card_lines(t, prices, names)
    turn.say(Message(text, fitted(buttons)))
    filling.return_to_question(turn)


def _size_of(part: Part) -> str:
    form = COUPLING if isinstance(part.result, CouplingAnswer) else FORMS["ring"]
    return form.size_of(part.result, part.family) or ""


def _with_size(part: Part, name: str) -> Part | None:
    """None unless that size suits the part's duty."""
    if isinstance(part.result, CouplingAnswer) and name in sizes():
        part = Part(with_size(with_usual_shaft(part.result), name), sizes()[name].family, part.side)
    return part if _size_of(part) == name else None


def _parts(turn: Turn, names: Sequence[str]) -> list[Part]:
    """The couplings of the drive on show that these sizes are for. One of them, as it is shown, stands for all."""
    if (shown := _current(turn)) is None:
        return []
    sided = zip(filling.results_of(shown), FORMS[shown.form].sides(shown.answers), strict=True)
    parts = [Part(result, shown.families.get(index, ""), side) for index, (result, side) in enumerate(sided)]
    if set(names) <= set(map(_size_of, parts)):
        return [part for part in parts if _size_of(part)]
    suited = filter(None, (_with_size(part, names[0]) for part in reversed(parts)))
    return list(suited)[:1] if len(names) == 1 else []


def _item(turn: Turn, part: Part) -> Item:
    t, result, size = turn.t, part.result, _size_of(part)
    if isinstance(result, RingAnswer):
        price = None if result.request.stainless else _price(turn, size)
        return Item(size=size, description=to_plain(ring_order(t, result)), pieces=result.count or 1, unit_price=price)
    answer = with_usual_shaft(result)
    order = coupling_order(t, answer, answer.families[sizes()[size].family])
    return Item(size=size, description=to_plain(order), unit_price=_price(turn, size))


def _price(turn: Turn, size: str) -> Decimal | None:
    prices = turn.context.prices
    return prices.offers[size].price if prices and size in prices.offers else None


def open_quote(turn: Turn, names: Sequence[str], remark: str = "") -> None:
    t, prices, shown = turn.t, turn.context.prices, _current(turn)
    if reason := refusal(t, turn.context):
        turn.say(reason)
        filling.return_to_question(turn)
        return
    items = [Item(size=n, description=to_plain(article_text(t, n)), unit_price=_price(turn, n)) for n in names]
    subject, datasheet = Subject(items=items, currency=prices.currency if prices else None, remark=remark), None
    if shown and (parts := _parts(turn, names)):
        subject.items, subject.tag = [_item(turn, part) for part in parts], shown.answers.get("tag")
        unread = unread_line(t, shown.answers.get(UNREAD, []))
        duty = to_plain(lines(unread, summary_text(t, parts, None, with_order=False)))
        subject.duty = duty if len(duty) <= _LONGEST_DUTY else duty[:_LONGEST_DUTY] + "…"
        datasheet = datasheet_job(shown.form, parts, subject.tag, (shown.record or 0) / 1e6).params
    elif shown:
        turn.lead.append(t("quote.not_for_this_drive"))
    filling.open_form(turn, QUOTE, {SUBJECT: subject.model_dump(mode="json"), DATASHEET: datasheet})


def tap_quote(turn: Turn, size: str) -> None:
    if size in sizes() or size in rings():
        open_quote(turn, [size])
