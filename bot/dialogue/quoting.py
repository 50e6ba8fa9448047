"""Starts a quote for sizes that were named or are on show."""

from collections.abc import Sequence

from bot.dialogue import filling
from bot.dialogue.forms import QUOTE
from bot.dialogue.on_show import current, parts_for, size_of
from bot.dialogue.quote_form import (
    BY_SO_MANY,
    DATASHEET,
    LONGEST_REMARK,
    REPLACES,
    SUBJECT,
    order_in,
    read_amendment,
    refusal,
)
from bot.dialogue.state import Finished
from bot.dialogue.turn import Turn
from bot.reading.answers import without_denied_figure
from bot.reading.contacts import corrected_contact, read_contact, split_contact
from bot.reading.counts import read_counts
from bot.reading.lexer import lex
from bot.reading.result import UNREAD, Reading
from bot.reading.sale import asks_to_wait, beyond_the_counts, gives_up
from bot.reading.understanding import Understanding
from bot.sales.prices import articles_by_code, spare_codes
from bot.sales.quotes import Item, Subject
from bot.views.markup import to_plain
from bot.views.ring_card import ring_name
from bot.views.summary import Part, article_text, coupling_order, datasheet_job, ring_order, summary_text
from bot.views.values import unread_line
from bot.views.voice import Markup, lines
from engine import RingAnswer, rings, sizes, with_usual_shaft

# With the rest, this keeps a quote within one message.
_LONGEST_DUTY = 2000


def _listed(turn: Turn, size: str, description: Markup) -> Item:
    prices, item = turn.context.prices, Item(size=size, description=to_plain(description))
    if prices and (offer := prices.offers.get(size)):
        item.unit_price, item.stock = offer.price, offer.pieces_in_stock
    if prices and size in sizes() and (kit := prices.offers.get(next(iter(spare_codes(sizes()[size])), ""))):
        item.kit_price = kit.price
    return item


def _item(turn: Turn, part: Part) -> Item:
    t, result, size = turn.t, part.result, size_of(part)
    if not isinstance(result, RingAnswer):
        answer = with_usual_shaft(result)
        return _listed(turn, size, coupling_order(t, answer, answer.families[sizes()[size].family]))
    order = ring_order(t, result)
    item = Item(size=size, description=to_plain(order)) if result.request.stainless else _listed(turn, size, order)
    return item.model_copy(update={"pieces": result.count or 1})


def _order_in(said: Understanding) -> Reading:
    """The counts, the contact, and as a remark whatever else it says."""
    contact, order = split_contact(said.message)
    counts, code = read_counts(order), said.lookup.code if said.lookup else None
    is_of_a_part = code is not None and articles_by_code()[code] == code
    is_of_a_kit = any(size.spares and size.spares.kit_code == code for size in sizes().values())
    # In "furos 38 e 42" the 42 is no count.
    is_only_figure = len(counts.bare) == 1 and not counts.has_others
    reading = order_in(order, counts, ("spares" if is_of_a_kit else "quantity") if is_only_figure else None)
    if is_of_a_kit:
        reading.values.setdefault("quantity", [0])
    if given := read_contact("contact", contact):
        reading.add(given)
    has_loose_figures = len(counts.bare) > 1 or (counts.bare and counts.has_others)
    if remark := order.text if is_of_a_part or has_loose_figures else beyond_the_counts(order):
        reading.take("remark", lex(remark).on_one_line[:LONGEST_REMARK])
    return reading


def open_quote(turn: Turn, names: Sequence[str], said: Understanding | None = None) -> None:
    """One that is already open keeps its answers."""
    t, prices, shown = turn.t, turn.context.prices, current(turn)
    if reason := refusal(t, turn.context):
        turn.say(reason)
        filling.return_to_question(turn)
        return
    items = [_listed(turn, name, article_text(t, name)) for name in names]
    subject, datasheet = Subject(items=items, currency=prices.currency if prices else None), None
    if shown and (parts := parts_for(turn, names)):
        subject.items, subject.tag = [_item(turn, part) for part in parts], shown.answers.get("tag")
        unread = unread_line(t, shown.answers.get(UNREAD, []))
        duty = to_plain(lines(unread, summary_text(t, parts, None, with_order=False)))
        subject.duty = duty if len(duty) <= _LONGEST_DUTY else duty[:_LONGEST_DUTY] + "…"
        datasheet = datasheet_job(shown.form, parts, subject.tag, (shown.record or 0) / 1e6).params
    elif shown:
        turn.lead.append(t("quote.not_for_this_drive", size=ring_name(names[0])))
    kept = dict(turn.state.answers) if turn.form is QUOTE else {}
    if len(kept.get("quantity", ())) != len(subject.items) or not any(kept["quantity"]):
        kept.pop("quantity", None)
    filling.begin(turn, QUOTE, kept | {SUBJECT: subject.model_dump(mode="json"), DATASHEET: datasheet})
    reading = _order_in(said) if said else Reading()
    if "quantity" in reading.values and not kept:  # Else the first question names the sizes.
        turn.title = t("quote.of", sizes=t.all_of(ring_name(item.size) for item in subject.items))
    if reading.has_facts:
        filling.accept(turn, reading)
    if turn.state.asking is None:  # Nothing was said, or all of it was refused.
        filling.advance(turn)


def tap_quote(turn: Turn, size: str) -> None:
    if size in sizes() or size in rings():
        open_quote(turn, [size])


def amend_quote(turn: Turn, said: Understanding) -> bool:
    """While a quote is open, naming another size changes it. At the confirmation, so does any other statement."""
    if turn.form is not QUOTE or said.has("?") or said.states_a_load or "withdraw" in said.message.intents:
        return False
    lookup, items = said.lookup, turn.state.answers[SUBJECT]["items"]
    if lookup and lookup.sizes and list(lookup.sizes) != [item["size"] for item in items]:
        is_a_change = said.is_a_change or said.has("cue.swap", "topic.replacement", "prefer")
        if not is_a_change and (said.wishes - {"quote"} or lookup.topic not in ("card", "check", "spares")):
            return False
        old, new = (turn.t.all_of(map(ring_name, each)) for each in ([item["size"] for item in items], lookup.sizes))
        turn.lead.append(turn.t("quote.size_changed", old=old, new=new))
        open_quote(turn, lookup.sizes, said)
        return True
    contact = turn.state.answers.get("contact")
    if contact and (corrected := corrected_contact(said.message, contact)):
        filling.accept(turn, corrected)
    elif asks_to_wait(said.message):
        turn.say(turn.t("quote.waiting"))
    elif gives_up(said.message):
        filling.cancel(turn)
    elif turn.state.asking == "send":
        filling.accept(turn, read_amendment(said.message, turn.state.answers))
    else:
        return False
    return True


def correct_sent_quote(turn: Turn, said: Understanding, sent: Finished) -> bool:
    """ "Sorry, 2 not 1" opens the request again, as a new one. A corrected duty is the selection's."""
    message = said.message
    is_taken_back = said.is_a_change or said.has("cue.correction") or without_denied_figure(message) is not message
    is_a_change = is_taken_back or not BY_SO_MANY.isdisjoint(message.intents)
    is_of_the_order = said.has("number") and not (said.reading.values or said.reading.doubts or said.rivals)
    is_of_another_thing = said.has("?") or said.states_a_load or said.wishes or "withdraw" in message.intents
    is_of_a_topic = said.lookup is not None and said.lookup.topic != "card"
    is_a_correction = (is_a_change and is_of_the_order) or corrected_contact(message, sent.answers["contact"])
    if is_of_another_thing or is_of_a_topic or not is_a_correction:
        return False
    filling.begin(turn, QUOTE, sent.answers)
    turn.state.asking = "send"
    turn.lead.append(turn.t("quote.already_sent", reference=sent.answers[REPLACES]))
    if not amend_quote(turn, said):
        filling.repeat(turn)
    return True


def quoted_counts(turn: Turn) -> dict[str, int]:
    """The pieces of each size in the open quote; 0 until they are given."""
    answers = turn.state.answers if turn.form is QUOTE else {}
    items = answers[SUBJECT]["items"] if answers else []
    counts: dict[str, int] = {}
    for item, quantity in zip(items, answers.get("quantity") or [0] * len(items), strict=True):
        counts[item["size"]] = counts.get(item["size"], 0) + quantity * item["pieces"]
    return counts
