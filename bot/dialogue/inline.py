"""Inline mode: answers that a rep drops into someone else's chat. It never touches the conversation."""

from bot.dialogue.equivalent_form import matches_in
from bot.dialogue.events import Suggestion, Suggestions
from bot.dialogue.lookups import lookup_messages
from bot.dialogue.one_shot import shot_texts, shots_of, understand_alone
from bot.views.markup import to_plain
from bot.views.other_makers import match_text
from bot.views.size_card import TOPICS, family_message
from bot.views.voice import Markup, Voice
from engine import families


def suggest(t: Voice, query: str) -> Suggestions:
    return Suggestions([_suggestion(text) for text in _texts(t, query)])


def _texts(t: Voice, query: str) -> list[Markup]:
    said = understand_alone(query)
    lookup = said.lookup
    if matches := matches_in(said):
        return [match_text(t, match) for match in matches]
    if said.reading.has_facts and (lookup is None or said.states_a_load):
        return shot_texts(t, shots_of(said), lookup)
    if lookup:
        topics = dict.fromkeys([lookup.topic, *TOPICS])
        return list(dict.fromkeys(m.text for topic in topics for m in lookup_messages(t, lookup._replace(topic=topic))))
    named = families().get(query.strip().upper())
    return [family_message(t, family).text for family in ([named] if named else families().values())]


def _suggestion(text: Markup) -> Suggestion:
    """The list shows the line that matters most: the size, or what is still missing."""
    rows = [row for row in to_plain(text).splitlines() if row]
    title = next((row for row in rows if row[0] in "✅⛔❓❗"), rows[0])
    return Suggestion(title, " · ".join(row for row in rows if row is not title)[:200], text)
