"""Asking the distributor for a quote. Nothing leaves before a yes."""

from collections.abc import Collection, Sequence

from bot.dialogue.events import Context, Output, Submit
from bot.dialogue.form import Form, Slot, slot_table
from bot.reading.answers import means, without_denied_figure
from bot.reading.contacts import read_contact
from bot.reading.counts import Counts, is_about_spares, read_counts, wants_only_spares
from bot.reading.items import Lexed
from bot.reading.result import Answers, Reading
from bot.reading.sale import beyond_the_counts, declines_spares, gives_up, parts_of, read_consent
from bot.reading.understanding import Understanding
from bot.sales.quotes import MOST_PIECES, QUOTES_A_DAY_EACH, Quote
from bot.views.message import Button, Job, Message
from bot.views.prices import contact_line
from bot.views.quote import quote_text
from bot.views.ring_card import ring_name
from bot.views.values import slot_name
from bot.views.voice import Markup, Voice, lines, paragraphs
from engine import sizes
from engine.validation import Limit

# Among the answers, from the start: the fields of a `Subject`, and the job that makes its datasheet.
SUBJECT, DATASHEET = "subject", "datasheet"
# Among the answers of a corrected request: the reference of the one that has gone.
REPLACES = "replaces"
LONGEST_REMARK = 400
# As in "please add 2 more".
_WORDS_OF_A_CHANGE = 4
BY_SO_MANY = frozenset({"count.change", "count.remove", "sign.plus", "sign.minus"})
# Among the answers, until a phone or an address joins it.
_NAME = "name"
_WORDS_OF_A_NAME, _LONGEST_NAME = 6, 80


def order_in(message: Lexed, counts: Counts, bare_is: str | None = None) -> Reading:
    """The quantity is a list (one for all, or one for each size), or by size; `settle` puts it in order."""
    reading, is_only_spares = Reading(), wants_only_spares(message)
    if bare_is and is_only_spares and not (counts.spares or counts.by_size):
        bare_is = "spares"
    spares = counts.spares + counts.bare * (bare_is == "spares")
    pieces = counts.pieces + counts.bare * (bare_is == "quantity")
    if len(spares) == 1:
        reading.take("spares", spares[0])
    if is_only_spares and not (pieces or counts.by_size):
        pieces = [0]
    if pieces or counts.by_size:
        reading.take("quantity", pieces or counts.by_size)
    return reading


def _read_count(slot: str, message: Lexed) -> Reading | None:
    counts = read_counts(message)
    if gives_up(message):
        return None
    if "number" not in message.tags and (means(message, "no") or (slot == "spares" and "denial" in message.tags)):
        return None if "dont_know" in message.tags else Reading().take(slot, [0] if slot == "quantity" else 0)
    if not message.tags.isdisjoint(("unit.power", "?")):
        return None
    if counts.has_others:
        return Reading().refuse(slot, "one_whole_number")
    reading = order_in(message, counts, slot)
    return reading if reading.has_facts else None


def read_amendment(message: Lexed, answers: Answers) -> Reading:
    """At the confirmation, a plain count corrects the order, and one among other words is asked about.

    It may open with both counts. Anything else goes with the request, as it was written.
    """
    parts = parts_of(message)
    changes = [_read_one_change(part, answers) for part in parts[:2]]
    if sorted([*change.values, *change.doubts] for change in changes) != [["quantity"], ["spares"]]:
        return _read_one_change(message, answers)
    both = changes[0].add(changes[1])
    return both.take("remark", ", ".join(part.on_one_line for part in parts[2:])) if parts[2:] else both


def _read_one_change(message: Lexed, answers: Answers) -> Reading:
    message, intents = without_denied_figure(message), set(message.intents)
    slot, counts = "spares" if is_about_spares(message) else "quantity", read_counts(message)
    reading, is_plain = order_in(message, counts, slot), not beyond_the_counts(message)
    is_brief = len(message.saying) <= _WORDS_OF_A_CHANGE
    if declines_spares(message):
        return Reading({"spares": 0})
    if "number" in message.tags and intents & BY_SO_MANY and answers.get(slot) and (reading.has_facts or is_brief):
        return Reading().doubt(slot, "new_total")
    if reading.has_facts and is_plain:
        return reading
    remark = _read_remark("remark", message).note("order_unchanged")
    for name, value in reading.values.items() if counts.pieces or counts.spares or counts.by_size else ():
        if name in answers and value != answers[name] and not isinstance(value, dict):
            remark.doubt(name, "which_count", [{name: value}, {name: answers[name]}]).notes.clear()
    return remark


def _read_name(slot: str, message: Lexed) -> Reading | None:
    """A name with no phone yet."""
    is_short = 0 < len(message.saying) <= _WORDS_OF_A_NAME and len(message.text) <= _LONGEST_NAME
    is_a_name = is_short and message.tags.isdisjoint(("number", "?", "denial", "talk"))
    return _read_remark(_NAME, message) if is_a_name else None


def _read_remark(slot: str, message: Lexed) -> Reading:
    return Reading().take(slot, message.on_one_line)


def _names(answers: Answers) -> list[str]:
    return [item["size"] for item in answers[SUBJECT]["items"]]


def _has_elements(answers: Answers) -> bool:
    return any(name in sizes() for name in _names(answers))


def _quote_of(t: Voice, answers: Answers, now: float = 0) -> Quote:
    given = {slot: answers[slot] for slot in ("spares", "contact", "remark") if slot in answers}
    if REPLACES in answers:
        replaces = t.plain("quote.replaces", reference=answers[REPLACES])
        given["remark"] = " · ".join(filter(None, (replaces, answers.get("remark"))))
    quote = Quote(**answers[SUBJECT], **given, language=t.language, made_at=now)
    for item, quantity in zip(quote.items, answers["quantity"], strict=True):
        item.quantity = quantity
    return quote


def _quantities(stated: list[int] | dict[str, int], before: Answers) -> list[int] | None:
    """One for each size, if that can be told."""
    names = _names(before)
    if isinstance(stated, list):
        return stated * len(names) if len(stated) == 1 else stated if len(stated) == len(names) else None
    by_size = dict(zip(names, before.get("quantity", ()), strict=False)) | stated
    return [by_size[name] for name in names] if by_size.keys() == set(names) else None


def refusal(t: Voice, context: Context) -> Markup | None:
    """Why no quote can be taken now."""
    limit = context.shop.quote_limit() if context.shop else "channel"
    return limit and lines(t(f"quote.limit_{limit}", most=QUOTES_A_DAY_EACH), contact_line(t, context.contact))


class QuoteForm(Form):
    name = "quote"
    is_tool = True
    slots = slot_table(
        Slot("quantity", _read_count, ("1", "2", "3", "4"), expects="one_whole_number"),
        Slot("spares", _read_count, ("0", "1", "2", "4"), expects="one_whole_number"),
        Slot("contact", read_contact, search=_read_name, expects="no_contact"),
        Slot("remark", _read_remark),
        Slot("send", read_consent, expects="not_yes_or_no"),
    )

    def reading_of(self, said: Understanding) -> Reading:
        return Reading()

    def required(self, answers: Answers) -> list[str]:
        return ["quantity", *["spares"] * _has_elements(answers), "contact", "send"]

    def settle(self, reading: Reading, before: Answers, asking: str | None) -> None:
        values = reading.values

        def refuse(slot: str, code: str, limit: Limit | None = None) -> None:
            del values[slot]
            reading.refuse(slot, code, limit)

        if "quantity" in values:
            values["quantity"] = _quantities(values["quantity"], before)
            if values["quantity"] is None:
                refuse("quantity", "one_for_each_size")
        for slot, counts in (("quantity", values.get("quantity", ())), ("spares", [values.get("spares", 0)])):
            if any(not 0 <= count <= MOST_PIECES for count in counts):
                refuse(slot, "out_of_limits", Limit(0, MOST_PIECES))
        if "contact" in values and _NAME in before:
            reading.dropped.add(_NAME)
            if before[_NAME] not in values["contact"]:
                values["contact"] = f"{before[_NAME]}, {values['contact']}"
        if "remark" in values:
            values["remark"] = " · ".join(filter(None, (before.get("remark"), values["remark"])))
            if len(values["remark"]) > LONGEST_REMARK:
                refuse("remark", "text_length", Limit(1, LONGEST_REMARK))
        answers = reading.applied_to(before)
        has_no_spares = answers.get("spares") == 0 or not _has_elements(answers)
        if not any(answers.get("quantity", [1])) and has_no_spares:
            refuse("quantity" if "quantity" in values else "spares", "nothing_to_quote")

    def question(self, t: Voice, slot: str, answers: Answers) -> Markup:
        names, pieces = list(map(ring_name, _names(answers))), answers[SUBJECT]["items"][0]["pieces"]
        if slot == "send":
            return paragraphs(t("ask.send"), quote_text(t, _quote_of(t, answers)), t("quote.add_a_remark"))
        if slot == "contact" and _NAME in answers:
            return t("quote.ask_phone", name=answers[_NAME])
        if slot != "quantity":
            return t(f"ask.{slot}")
        if pieces > 1:
            return t("quote.ask_stacks", rings=pieces, size=names[0])
        return t("ask.quantity", count=len(names), sizes=t.all_of(names))

    def buttons(self, t: Voice, slot: str, answers: Answers) -> list[Button]:
        if slot != "send":
            only_spares = [Button(t.plain("button.only_spares"), f"answer:{slot}:0")]
            return super().buttons(t, slot, answers) + only_spares * (slot == "quantity" and _has_elements(answers))
        edits = [
            Button(t.plain("button.wrong", slot=slot_name(t, name)), f"redo:{slot}:{name}")
            for name in self.required(answers)[:-1]
        ]
        return [Button(t.plain("button.send"), f"answer:{slot}:yes"), *edits]

    def solve(self, answers: Answers) -> list[bool]:
        return [answers["send"]]

    def present(
        self, t: Voice, answers: Answers, results: Sequence[bool], steps_given: Collection[str]
    ) -> list[Message]:
        return [Message(t("quote.not_sent"))]

    def finish(self, t: Voice, answers: Answers, context: Context) -> Sequence[Output]:
        shop = context.shop
        if not answers["send"] or shop is None:
            return super().finish(t, answers, context)
        if reason := refusal(t, context):
            return [Message(lines(t("quote.not_sent"), reason))]
        quote, datasheet = _quote_of(t, answers, context.now), None
        if answers[DATASHEET]:
            params = answers[DATASHEET] | {"quote": quote.reference}
            datasheet = Job(kind="datasheet", params=params, language=t.language)
        done = t("quote.sent" if shop.has_sales_chat else "quote.kept", reference=quote.reference)
        contact = contact_line(t, shop.contact) if shop.contact or not shop.has_sales_chat else None
        return [Message(lines(done, contact)), Submit(quote, datasheet)]

    def kept(self, answers: Answers, outputs: Sequence[Output]) -> Answers | None:
        """Without the yes, so that a corrected request needs its own."""
        sent = next((output.quote for output in outputs if isinstance(output, Submit)), None)
        kept = {slot: value for slot, value in answers.items() if slot != "send"}
        return kept | {REPLACES: sent.reference} if sent else None
