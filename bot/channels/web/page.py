"""The page itself: its files, its words and the distributor's name."""

import hashlib
import json
import re
from functools import cache
from html import escape
from pathlib import Path
from string import Template
from typing import NamedTuple

from bot.channels.web import limits
from bot.dialogue.commands import menu
from bot.dialogue.events import MAX_TEXT, MOST_IN_AN_ALBUM
from bot.plates.limits import PICTURE_SUFFIXES, can_read_photos
from bot.settings import Settings
from bot.sheets.limits import SHEET_SUFFIXES
from bot.store.usage import DAY
from bot.views.voice import LOCALES, voice

_FOLDER = Path(__file__).parent
_TYPES = {".css": "text/css", ".js": "text/javascript", ".svg": "image/svg+xml"}
_WORDS = (
    "web.tagline", "web.conversation", "web.placeholder", "web.message", "web.send", "web.camera", "web.attach",
    "web.menu", "web.close", "web.theme", "web.you", "web.working", "web.sending", "web.offline", "web.not_sent",
    "web.retry", "web.discard", "web.copy", "web.copied", "web.share", "web.download", "web.enlarge",
    "web.file_gone", "web.details", "web.contact", "web.privacy", "web.too_large", "web.new",
)  # fmt: skip
_FIGURES = {"megabytes": limits.UPLOAD_BYTES // limits.MEGABYTE, "days": limits.IDLE_DAYS}
_REACHABLE = re.compile(r"(https?://[^\s,;]*[^\s,;.)]|[\w.+-]+@[\w-]+(?:\.[\w-]+)+|\+?\(?\d[\d ().-]{7,}\d)")
# With its area code. Fewer is a postcode or a street number.
_PHONE_DIGITS = 10


class Asset(NamedTuple):
    content: bytes
    media_type: str
    tag: str


@cache
def assets() -> dict[str, Asset]:
    contents = {path: path.read_bytes() for path in (_FOLDER / "static").iterdir() if path.suffix in _TYPES}
    return {
        path.name: Asset(content, _TYPES[path.suffix], f'"{hashlib.sha256(content).hexdigest()[:16]}"')
        for path, content in contents.items()
    }


@cache
def _template() -> Template:
    return Template((_FOLDER / "index.html").read_text(encoding="utf-8"))


@cache
def _setup() -> str:
    """For the script, in every language, as the conversation can change its own."""
    languages = {
        code: {
            "tag": locale.replace("_", "-"),
            "words": {key.partition(".")[2]: voice(code).plain(key, **_FIGURES) for key in _WORDS},
            "menu": [[f"/{name}", voice(code).plain(f"menu.{command}")] for command, name in menu(code).items()],
        }
        for code, locale in LOCALES.items()
    }
    return json.dumps(
        {
            "languages": languages,
            "uploadBytes": limits.UPLOAD_BYTES,
            "picturesTogether": MOST_IN_AN_ALBUM,
            # Half the time for which the server would know a repeat.
            "retrySeconds": limits.RETRY_DAYS * DAY / 2,
        },
        ensure_ascii=False,
    ).replace("<", "\\u003c")


def _linked(part: str) -> str:
    digits = re.sub(r"[^\d+]", "", part)
    if part.startswith(("http://", "https://")):
        address = part
    elif "@" in part:
        address = f"mailto:{part}"
    elif len(digits) >= _PHONE_DIGITS:
        address = f"tel:{digits}"
    else:
        return escape(part)
    return f'<a href="{escape(address)}" rel="noreferrer">{escape(part)}</a>'


def html(settings: Settings, language: str) -> str:
    t, reads_photos = voice(language), can_read_photos()
    # Splitting on a group leaves the matches at the odd places.
    contact = _REACHABLE.split(settings.contact or "")
    return _template().substitute(
        language=language,
        tag=LOCALES[language].replace("_", "-"),
        name=escape(settings.distributor or "Acopla"),
        tagline=escape(t.plain("web.tagline")),
        needs_script=escape(t.plain("web.needs_script")),
        contact="".join(_linked(part) if place % 2 else escape(part) for place, part in enumerate(contact)),
        contact_hidden="" if settings.contact else "hidden",
        camera_hidden="" if reads_photos else "hidden",
        accepted=",".join(SHEET_SUFFIXES + PICTURE_SUFFIXES * reads_photos),
        longest=MAX_TEXT,
        setup=_setup(),
    )
