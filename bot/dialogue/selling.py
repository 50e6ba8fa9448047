"""Questions about price and stock, and wishes to buy."""

from bot.dialogue import filling
from bot.dialogue.forms import COUPLING, QUOTE
from bot.dialogue.offers import quote_button
from bot.dialogue.on_show import current, parts_for, size_of, sizes_meant
from bot.dialogue.quoting import open_quote, quoted_counts
from bot.dialogue.turn import Turn
from bot.reading.counts import is_about_spares, read_counts
from bot.reading.sale import corrected_number, denied_sizes
from bot.reading.understanding import Understanding, understand
from bot.sales.prices import PriceList, articles_by_code, cheapest, spare_codes
from bot.views.message import Button, Message, fitted
from bot.views.prices import card_lines, cheapest_of_all_line, contact_line, part_lines, result_lines, sum_line
from bot.views.ring_card import ring_name
from bot.views.voice import Markup, lines, paragraphs
from engine import CouplingAnswer, sizes

_PRICE, _QUOTE = "price", "quote"
# Above this, a number with no word beside it is likelier a speed or a reference.
_LARGEST_BARE_COUNT = 100


def no_prices_text(turn: Turn) -> Markup:
    t, shop = turn.t, turn.context.shop
    reason = t("price.hidden" if shop and shop.hides_prices() else "price.no_list")
    return lines(reason, contact_line(t, turn.context.contact))


def _goes_on_asking(turn: Turn, said: Understanding) -> bool:
    """After a price: "e o MD4?", "e 3 deles?"."""
    if turn.awaited_topic != _PRICE:
        return False
    is_a_size = said.lookup is not None and said.lookup.topic == "card" and said.has("and", "?")
    is_a_count = read_counts(said.message).pieces or corrected_number(said.message)
    return is_a_size or bool(is_a_count)


def _corrected_size(turn: Turn, said: Understanding) -> Understanding | None:
    """After the price of an MB42: "ops, era o 48". "São 48" is a count."""
    size = sizes().get(turn.state.looked_up or "")
    if turn.awaited_topic != _PRICE or size is None or said.has("wants"):
        return None
    if (number := corrected_number(said.message)) is None:
        return None
    return understand(size.family + number) if size.family + number in sizes() else None


def answer_sale(turn: Turn, said: Understanding) -> bool:
    """False if the message asks nothing of the kind, or describes a drive."""
    wished, reading, lookup = said.wishes, said.reading, said.lookup
    if "withdraw" in said.message.intents:
        if turn.form is QUOTE:
            filling.cancel(turn)
        else:
            turn.say(lines(turn.t("quote.cannot_withdraw"), contact_line(turn.t, turn.context.contact)))
            filling.return_to_question(turn)
        return True
    if "track" in said.message.intents and turn.form is not QUOTE:
        turn.say(lines(turn.t("quote.cannot_track"), contact_line(turn.t, turn.context.contact)))
        filling.return_to_question(turn)
        return True
    if corrected := _corrected_size(turn, said):
        _grant(turn, _PRICE, corrected)
        return True
    states_a_duty = bool(reading.values or reading.doubts or reading.problems)
    if said.states_a_load or (not lookup.sizes if lookup else states_a_duty):
        return False
    if turn.awaited_topic == _QUOTE and lookup and lookup.topic == "card" and not wished:
        wished = frozenset({_QUOTE})
    wants_several = (
        lookup is not None and lookup.topic == "card" and sum(read_counts(said.message).by_size.values()) > 1
    )
    if not (wished or _goes_on_asking(turn, said) or (wants_several and turn.context.prices)):
        return False
    _grant(turn, _QUOTE if _QUOTE in wished else _PRICE, said)
    return True


def run_command(wish: str, turn: Turn, argument: str) -> None:
    _grant(turn, wish, understand(argument))


def _grant(turn: Turn, wish: str, said: Understanding) -> None:
    named = list(said.lookup.sizes) if said.lookup else []
    denied = denied_sizes(said.message)
    named = [name for name in named if name not in denied] or named
    if not named and "cheapest" in said.wishes and current(turn):
        turn.state.looked_up = None  # Only a duty tells which other sizes would do.
    if not (names := named or ([] if said.lookup else list(quoted_counts(turn)) or sizes_meant(turn))):
        _ask_for_a_size(turn, wish)
    elif wish == _QUOTE:
        open_quote(turn, _cheapest(turn, names) if "cheapest" in said.wishes else names, said)
    else:
        turn.state.looked_up = named[0] if named else turn.state.looked_up
        _show_prices(turn, names, said)


def _cheapest(turn: Turn, names: list[str]) -> list[str]:
    prices, parts = turn.context.prices, parts_for(turn, names)
    if prices and len(parts) == 1 and isinstance(parts[0].result, CouplingAnswer):
        tells_stock = any(offer.stock is not None for offer in prices.offers.values())
        other = cheapest(prices, parts[0].result, names[0], in_stock=tells_stock)
        return [other.name] if other else names
    return names


def _ask_for_a_size(turn: Turn, wish: str) -> None:
    t, state = turn.t, turn.state
    if current(turn) and not state.asking and not sizes_meant(turn):
        turn.say(lines(t("price.nothing_to_price"), contact_line(t, turn.context.contact)))
        return
    if state.listing and not state.answers:
        turn.say(
            lines(
                t("price.of_a_list") if turn.context.prices else t("price.no_list"),
                contact_line(t, turn.context.contact),
            )
        )
        return
    has_no_prices = wish == _PRICE and not turn.context.prices
    turn.lead.append(no_prices_text(turn) if has_no_prices else t(f"{wish}.needs_a_size"))
    state.awaited_topic = _QUOTE if wish == _QUOTE else None
    if state.form is None:
        filling.begin(turn, COUPLING)
    filling.repeat(turn)


def _part_asked_for(said: Understanding) -> str | None:
    """A spare part's code, "kit" or "hubs"."""
    code = said.lookup.code if said.lookup else None
    if code and articles_by_code()[code] == code:
        return code
    if "metal.any" in said.message.intents_of("part"):
        return "hubs"
    return "kit" if is_about_spares(said.message) else None


def _quote_buttons(turn: Turn, names: list[str]) -> list[Button]:
    return [Button(turn.t.plain("button.quote_of", size=ring_name(name)), f"quote:{name}") for name in names]


def _offers(turn: Turn, prices: PriceList, names: list[str], said: Understanding) -> tuple[Markup, list[Button]]:
    t, parts, counts = turn.t, parts_for(turn, names), read_counts(said.message)
    lone = [count for count in counts.bare if len(counts.bare) == 1 and count <= _LARGEST_BARE_COUNT]
    each, quoted = sum((counts.pieces or lone)[:1]), quoted_counts(turn)
    wanted = counts.by_size or {name: each or quoted.get(name, 0) for name in names}
    if (part := _part_asked_for(said)) and set(names) <= sizes().keys():
        return _with_parts(turn, prices, wanted, counts.spares, part), []
    total = sum_line(t, prices, wanted)
    if turn.state.looked_up or not parts:
        is_open = "cheapest" in said.wishes and len(names) == 1
        return lines(total, card_lines(t, prices, names), t("price.cheaper_needs_a_duty") if is_open else None), []
    offers = paragraphs(*(result_lines(t, prices, part.result, size_of(part)) for part in parts))
    answer, of_all = parts[0].result, None
    if "cheapest" in said.wishes and len(parts) == 1 and isinstance(answer, CouplingAnswer):
        of_all = cheapest_of_all_line(t, prices, answer, names[0])
    cheaper = [name for name in _cheapest(turn, names) if name not in names]
    return lines(total, of_all, offers), _quote_buttons(turn, cheaper)


def _with_parts(turn: Turn, prices: PriceList, wanted: dict[str, int], spares: list[int], part: str) -> Markup:
    """`wanted` has every size that was named, with 0 unless the coupling itself was asked for too."""
    t, couplings = turn.t, {name: count for name, count in wanted.items() if count}
    kits = [code for name in wanted for code in spare_codes(sizes()[name])[:1] if part in ("kit", code)]
    is_summable = len(spares) == len(kits) == len(wanted) == 1
    total = sum_line(t, prices, couplings | {kits[0]: spares[0]}) if is_summable else None
    return lines(total, part_lines(t, prices, wanted, part, with_couplings=bool(couplings)))


def _show_prices(turn: Turn, names: list[str], said: Understanding) -> None:
    t, prices = turn.t, turn.context.prices
    buttons = [quote_button(turn, names[0])]
    if len(names) > 1 and not parts_for(turn, names):
        buttons = _quote_buttons(turn, names)
    if prices is None:
        text = no_prices_text(turn)
    else:
        text, others = _offers(turn, prices, names, said)
        terms = t("price.terms") if "terms" in said.wishes else None
        has_no_time = any(prices.offers[name].lead_time is None for name in prices.offers.keys() & names)
        wait = t("price.no_lead_time") if has_no_time and "lead_time" in said.message.intents_of("sale") else None
        needs_a_person = terms or wait or not set(names) <= prices.offers.keys()
        text = paragraphs(text, lines(terms, wait, contact_line(t, turn.context.contact)) if needs_a_person else None)
        buttons += others
    turn.state.awaited_topic = _PRICE
    turn.say(Message(text, fitted(buttons)))
    if turn.state.answers:  # The first question would only bury the price.
        filling.return_to_question(turn)
