"""Free text and look-ups on the command line."""

from argparse import Namespace
from collections.abc import Sequence
from typing import Any

from bot.commands.output import CommandError, print_json
from bot.commands.stored import prices_if_any
from bot.dialogue.equivalent_form import matches_in
from bot.dialogue.events import MAX_TEXT
from bot.dialogue.lookups import lookup_messages
from bot.dialogue.one_shot import OneShot, shot_texts, shots_of, understand_alone
from bot.reading.rules.products import Lookup
from bot.views.markup import to_plain
from bot.views.other_makers import Match, match_text
from bot.views.prices import card_lines, result_lines
from bot.views.voice import Markup, Voice
from engine import families, rings, sizes
from engine.locking.catalogue import ring_catalogue


def _text_of(args: Namespace, t: Voice) -> str:
    text = " ".join(args.text)
    if len(text) > MAX_TEXT:
        raise CommandError(t.plain("nav.too_long", limit=MAX_TEXT))
    return text


def print_texts(texts: list[Markup]) -> None:
    print("\n\n".join(map(to_plain, texts)))


def shot_json(shot: OneShot) -> dict[str, Any]:
    selections = [result.model_dump(mode="json") for result in shot.results()]
    unclear = shot.form.public_slots(shot.unclear)
    return {
        "product": shot.form.name,
        "understood": shot.understood,
        "missing": [slot for slot in shot.form.public_slots(shot.missing) if slot not in unclear],
        "unclear": unclear,
        "selection": next(iter(selections), None),
        "selections": selections,
        "notes": [{"code": note.code, **note.params} for note in shot.reading.notes.values()],
        "unused": shot.reading.unused,
        "unread": [*shot.reading.unread, *(doubt.quoted for doubt in shot.reading.stray_doubts)],
    }


def text_json(text: str) -> dict[str, Any]:
    """With several drives, the top level holds what they share, and no selection."""
    said = understand_alone(text)
    matches = {"other_makers": [_match_json(match) for match in matches_in(said)]} if said.rivals else {}
    drives = [shot_json(shot) for shot in shots_of(said)]
    if len(drives) == 1:
        return drives[0] | matches
    shared = {
        name: value
        for name, value in drives[0]["understood"].items()
        if all(drive["understood"].get(name) == value for drive in drives)
    }
    listed = {
        key: list(dict.fromkeys(entry for drive in drives for entry in drive[key]))
        for key in ("missing", "unclear", "unused", "unread")
    }
    return (
        drives[0] | listed | {"understood": shared, "selection": None, "selections": [], "notes": [], "drives": drives}
    )


def ask(args: Namespace, t: Voice) -> int:
    text = _text_of(args, t)
    if args.json:
        print_json(text_json(text))
        return 0
    said = understand_alone(text)
    if said.request and said.request.kind == "term":
        print_texts([t(f"glossary.{said.request.name}")])
    elif matches := matches_in(said):
        _print_matches(t, matches)
    elif said.lookup and not said.states_a_load:
        _print_lookup(t, said.lookup)
    else:
        shots = shots_of(said)
        sized = [(result, size) for shot in shots for result in shot.results() if (size := shot.form.size_of(result))]
        prices = prices_if_any(t) if sized else None
        offers = [result_lines(t, prices, *pair) for pair in sized] if prices else []
        print_texts([*shot_texts(t, shots, said.lookup), *offers])
    return 0


def _offers(t: Voice, names: Sequence[str]) -> list[Markup]:
    return [card_lines(t, prices, names)] if names and (prices := prices_if_any(t)) else []


def _print_lookup(t: Voice, lookup: Lookup) -> None:
    names = lookup.sizes if lookup.topic in ("card", "spares") else ()
    print_texts([*(message.text for message in lookup_messages(t, lookup)), *_offers(t, names)])


def _print_matches(t: Voice, matches: list[Match]) -> None:
    names = list(dict.fromkeys(size.name for match in matches for size in match.sizes))
    print_texts([*(match_text(t, match) for match in matches), *_offers(t, names)])


def _match_json(match: Match) -> dict[str, Any]:
    return {
        "series": match.series.name,
        "designation": match.designation or None,
        "rating": match.rating.model_dump(mode="json", exclude={"number"}) if match.rating else None,
        "is_estimate": match.series.is_estimate,
        "matches": [size.name for size in match.sizes],
    }


def _size_json(name: str) -> dict[str, Any]:
    if name in rings():
        return {"size": name, **rings()[name].model_dump(mode="json")}
    size = sizes()[name]
    family = families()[size.family].model_dump(mode="json", include={"maker", "kind", "torque_unit", "oil_proof"})
    return {"size": name, **size.model_dump(mode="json", exclude={"name"}), **family}


def show(args: Namespace, t: Voice) -> int:
    said = understand_alone(_text_of(args, t))
    lookup = said.lookup
    if matches := matches_in(said):
        if args.json:
            print_json(_match_json(matches[0]))
        else:
            _print_matches(t, matches)
        return 0
    if lookup and lookup.family and lookup.topic == "series":
        factors = ring_catalogue().series_factors[lookup.family]
        if args.json:
            print_json({"series": lookup.family, "series_factors": factors})
            return 0
    elif lookup is None or not lookup.sizes:
        reason = to_plain(lookup_messages(t, lookup)[0].text) if lookup else t.plain("lookup.not_found")
        if args.json:
            print_json({"error": {"field": "name", "code": "not_found", "message": reason}})
        raise CommandError(reason)
    if args.json:
        print_json(_size_json(lookup.sizes[0]) | {"also": lookup.sizes[1:]})
    else:
        _print_lookup(t, lookup)
    return 0
