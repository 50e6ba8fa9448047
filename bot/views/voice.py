"""Speaks one language: messages from locales/, plurals and number formats."""

import gettext
import html
import io
from collections.abc import Iterable
from datetime import date
from decimal import Decimal
from functools import cache, lru_cache
from pathlib import Path

from babel import Locale
from babel.dates import format_date
from babel.lists import format_list
from babel.messages.mofile import write_mo
from babel.messages.pofile import read_po
from babel.numbers import NumberPattern, format_currency, format_decimal, parse_pattern

from bot.views.markup import to_plain

LOCALES = {"pt": "pt_BR", "en": "en"}
_PACKAGED = Path(__file__).parent.parent / "_locales"
LOCALES_DIR = _PACKAGED if _PACKAGED.is_dir() else Path(__file__).parents[2] / "locales"


class Markup(str):
    """Text that is already in Acopla's markup. Any other string is escaped on its way into a message."""


def escape(text: str) -> Markup:
    return text if isinstance(text, Markup) else Markup(html.escape(text, quote=False))


def join(separator: str, parts: Iterable[str | None]) -> Markup:
    return Markup(separator.join(escape(part) for part in parts if part))


def lines(*parts: str | None) -> Markup:
    return join("\n", parts)


def paragraphs(*parts: str | None) -> Markup:
    return join("\n\n", parts)


def below_headline(text: Markup, *remarks: str | None) -> Markup:
    """Remarks go after a result's first paragraph, so that the size stays first."""
    headline, _, rest = text.partition("\n\n")
    return paragraphs(Markup(headline), lines(*remarks), Markup(rest))


def bold(text: str) -> Markup:
    return Markup(f"<b>{escape(text)}</b>")


def folded(*parts: str | None) -> Markup:
    """A quote that opens on a tap."""
    return Markup(f"<blockquote expandable>{lines(*parts)}</blockquote>")


def numbered(steps: Iterable[str]) -> Markup:
    return lines(*(join(" ", (f"{number}.", step)) for number, step in enumerate(steps, 1)))


def bulleted(items: Iterable[str]) -> Markup:
    return lines(*(join(" ", ("•", item)) for item in items))


def language_of(client_code: str | None) -> str:
    return "pt" if not client_code or client_code.lower().startswith("pt") else "en"


class Voice:
    """Called with a message id. Numbers are formatted for the language, and `count` picks the plural."""

    def __init__(self, language: str) -> None:
        self.language = language
        self.locale = Locale.parse(LOCALES[language])
        files = sorted((LOCALES_DIR / LOCALES[language]).glob("*.po"))
        catalogue, *others = (read_po(io.BytesIO(path.read_bytes()), self.locale) for path in files)
        for message in (message for other in others for message in other if message.id):
            catalogue[message.id] = message
        compiled = io.BytesIO()
        write_mo(compiled, catalogue)
        compiled.seek(0)
        self._messages = gettext.GNUTranslations(compiled)

    def __call__(self, key: str, /, **params: str | float) -> Markup:
        if "count" in params:
            # Fractions and zero read as plurals in both languages.
            template = self._messages.ngettext(key, key, 1 if params["count"] == 1 else 2)
        else:
            template = self._messages.gettext(key)
        if template == key:
            raise KeyError(key)
        shown = {name: escape(v) if isinstance(v, str) else self.number(v) for name, v in params.items()}
        return Markup(template.format_map(shown))

    def plain(self, key: str, /, **params: str | float) -> str:
        return to_plain(self(key, **params))

    def number(self, value: float, decimals: int = 3, *, grouped: bool = True) -> str:
        return _format_number(value, decimals, grouped, self.locale)

    def rounded(self, value: float) -> str:
        """A calculated figure, without digits that mean nothing."""
        return self.number(value, 0 if value >= 100 else 1 if value >= 1 else 3)

    def micrometric(self, millimetres: float) -> str:
        return format_decimal(millimetres, "0.000", self.locale)

    def hundredths(self, millimetres: float, *, signed: bool = False) -> str:
        """As a dial shows it, with a third decimal only if there is one."""
        text = format_decimal(abs(millimetres), "0.00#", self.locale)
        return ("−" if millimetres < 0 else "+") + text if signed and millimetres else text

    def money(self, amount: Decimal, currency: str) -> str:
        return format_currency(amount, currency, locale=self.locale)

    def day(self, day: date) -> str:
        return format_date(day, "short" if self.language == "pt" else "medium", self.locale)

    def all_of(self, items: Iterable[str]) -> str:
        return format_list(list(items), locale=self.locale)


@lru_cache(maxsize=4096)
def _format_number(value: float, decimals: int, grouped: bool, locale: Locale) -> str:
    return format_decimal(value, _pattern(decimals, grouped), locale)


@cache
def _pattern(decimals: int, grouped: bool) -> NumberPattern:
    return parse_pattern(("#,##0" if grouped else "0") + ("." + "#" * decimals if decimals else ""))


@cache
def voice(language: str) -> Voice:
    return Voice(language)
