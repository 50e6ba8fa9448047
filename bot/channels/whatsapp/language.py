"""WhatsApp does not tell a phone's language, so it is taken from the words that a person writes."""

from collections import Counter, defaultdict
from functools import cache

from bot.reading.tokens import tokenise
from bot.reading.vocabulary import vocabulary
from bot.views.values import machine_name
from bot.views.voice import LOCALES, voice
from engine import machines

# English words that are just as much at home in a Brazilian workshop.
_BORROWED = ("menu", "start", "soft", "starter", "tag", "standard", "spare", "stop")
# One stray word does not change the language of a conversation.
_WORDS_TO_CHANGE = 2


def _words(text: str) -> set[str]:
    return {token.text for token in tokenise(text) if token.text.isalpha()}


@cache
def _language_by_word() -> dict[str, str]:
    """The words that belong to one language alone."""
    known, found = vocabulary(), defaultdict[str, set[str]](set)
    for phrase, languages in known.tags.items():
        for word in phrase:
            found[word].update(languages)
    for language in LOCALES:
        names = [machine_name(voice(language), machine) for machine in machines()]
        commands = [name for names in known.commands[language].values() for name in names]
        for word in _words(" ".join(names + commands)):
            found[word].add(language)
    alone = {word: min(languages) for word, languages in found.items() if len(languages) == 1 and len(word) > 1}
    return {word: language for word, language in alone.items() if language in LOCALES and word not in _BORROWED}


def language_after(text: str, so_far: str | None) -> str | None:
    """None while nothing has told."""
    # What follows a command may be a share link's code.
    words = _words(text.split(maxsplit=1)[0] if text.startswith("/") else text)
    votes = Counter(filter(None, map(_language_by_word().get, words)))
    first, second = sorted(LOCALES, key=lambda language: -votes[language])[:2]
    return first if votes[first] - votes[second] >= (_WORDS_TO_CHANGE if so_far else 1) else so_far
