"""Asking the distributor for a quote. Nothing leaves before a yes."""

from collections.abc import Collection, Sequence

from bot.dialogue.events import Context, Output, Submit
from bot.dialogue.form import Form, Slot, slot_table
from bot.reading.result import Answers, Reading
from bot.reading.sale import count_within, read_consent, read_contact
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
_read_count = count_within(Limit(0, MOST_PIECES))


def _has_elements(answers: Answers) -> bool:
    return any(item["size"] in sizes() for item in answers[SUBJECT]["items"])


def _quote_of(t: Voice, answers: Answers, now: float = 0) -> Quote:
    given = {slot: answers[slot] for slot in ("quantity", "spares", "contact") if slot in answers}
    return Quote(**answers[SUBJECT], **given, language=t.language, made_at=now)


def refusal(t: Voice, context: Context) -> Markup | None:
    """Why no quote can be taken now."""
    shop = context.shop
    limit = shop.quote_limit() if shop else "channel"
    return limit and lines(t(f"quote.limit_{limit}", most=QUOTES_A_DAY_EACH), contact_line(t, context.contact))


class QuoteForm(Form):
    name = "quote"
    is_tool = True
    slots = slot_table(
        Slot("quantity", _read_count, ("1", "2", "3", "4")),
        Slot("spares", _read_count, ("0", "1", "2", "4")),
        Slot("contact", read_contact, expects="no_contact"),
        Slot("send", read_consent, expects="send_or_change"),
    )

    def reading_of(self, said: Understanding) -> Reading:
        return Reading()

    def required(self, answers: Answers) -> list[str]:
        return ["quantity", *["spares"] * _has_elements(answers), "contact", "send"]

    def settle(self, reading: Reading, before: Answers, asking: str | None) -> None:
        answers = reading.applied_to(before)
        has_no_spares = answers.get("spares") == 0 or not _has_elements(answers)
        if answers.get("quantity") == 0 and has_no_spares:
            slot = "quantity" if "quantity" in reading.values else "spares"
            del reading.values[slot]
            reading.refuse(slot, "nothing_to_quote")

    def question(self, t: Voice, slot: str, answers: Answers) -> Markup:
        items = answers[SUBJECT]["items"]
        if slot == "send":
            return paragraphs(t("ask.send"), quote_text(t, _quote_of(t, answers)))
        if slot != "quantity":
            return t(f"ask.{slot}")
        if items[0]["pieces"] > 1:
            return t("quote.ask_stacks", rings=items[0]["pieces"], size=ring_name(items[0]["size"]))
        names = t.all_of(ring_name(item["size"]) for item in items)
        return lines(
            t("ask.quantity", count=len(items), sizes=names), t("quote.only_spares") if _has_elements(answers) else None
        )

    def buttons(self, t: Voice, slot: str, answers: Answers) -> list[Button]:
        if slot != "send":
            return super().buttons(t, slot, answers)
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
