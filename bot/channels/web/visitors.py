"""Who is asking, from where, and whether from our own page."""

import hashlib
import ipaddress
import re
import secrets
from dataclasses import dataclass

from starlette.requests import Request
from starlette.responses import Response

from bot.channels.web.limits import IDLE_DAYS, Refusal
from bot.settings import Settings
from bot.store.inbox import Conversation
from bot.store.usage import DAY
from bot.views.voice import LOCALES, language_of

_TOKEN_BYTES = 32
_TOKEN = re.compile(r"[\w-]{43}", re.ASCII)
_HOST = re.compile(r"[\w.:\[\]-]{1,260}", re.ASCII)
# One subscriber gets a whole network of this size.
_IPV6_PREFIX = 64


def digest(*parts: str) -> str:
    return hashlib.sha256(" ".join(parts).encode()).hexdigest()[:32]


def language(request: Request) -> str:
    asked = request.query_params.get("lang", "")
    return asked if asked in LOCALES else language_of(request.headers.get("accept-language", "").strip("*"))


@dataclass(frozen=True)
class Visit:
    request: Request
    settings: Settings

    def _forwarded(self, header: str) -> str | None:
        """Each proxy adds to the right, so whatever is further left came from the caller."""
        proxies = self.settings.web_proxies
        values = [value.strip() for line in self.request.headers.getlist(header) for value in line.split(",")]
        return values[-proxies:][0] if proxies and values else None

    @property
    def address(self) -> str:
        client = self.request.client
        named = self._forwarded("x-forwarded-for") or (client.host if client else "")
        try:
            # Some proxies add the port.
            address = ipaddress.ip_address(re.sub(r"^\[(.*)\](?::\d+)?$|^([\d.]+):\d+$", r"\1\2", named))
        except ValueError:
            return "unknown"
        if isinstance(address, ipaddress.IPv6Address):
            return str(address.ipv4_mapped or ipaddress.ip_network((int(address), _IPV6_PREFIX), strict=False))
        return str(address)

    @property
    def home(self) -> str:
        """The page's address, ending in a slash."""
        if self.settings.web_url:
            return self.settings.web_url.rstrip("/") + "/"
        host = self._forwarded("x-forwarded-host") or self.request.headers.get("host", "")
        scheme = "https" if self._forwarded("x-forwarded-proto") == "https" else "http"
        return f"{scheme}://{host if _HOST.fullmatch(host) else 'localhost'}/"

    @property
    def _is_secure(self) -> bool:
        return self.home.startswith("https:")

    @property
    def _cookie_name(self) -> str:
        """With the prefix, a browser lets no sister domain plant a cookie that it knows."""
        return "__Host-acopla" if self._is_secure else "acopla"

    @property
    def _token(self) -> str | None:
        token = self.request.cookies.get(self._cookie_name, "")
        return token if _TOKEN.fullmatch(token) else None

    @property
    def conversation(self) -> Conversation:
        """Named by a digest, so that a copy of the database opens nobody's page."""
        if self._token is None:
            raise Refusal(401, "web.no_cookie")
        person = digest(self._token)
        return Conversation(person, person)

    def give_cookie(self, response: Response) -> None:
        """Lax, as a link followed from another site must find the conversation, not replace it."""
        token = self._token or secrets.token_urlsafe(_TOKEN_BYTES)
        response.set_cookie(
            self._cookie_name, token, IDLE_DAYS * DAY, secure=self._is_secure, httponly=True, samesite="lax"
        )

    def check_it_is_our_page(self) -> None:
        """No form can add the header, and another site's script would need a permission that is never given."""
        headers = self.request.headers
        site, origin = headers.get("sec-fetch-site"), headers.get("origin")
        hosts = (headers.get("host"), self.home.split("/")[2])
        # Browsers send the first only over HTTPS and to loopback.
        is_ours = site == "same-origin" if site else origin is None or origin.partition("://")[2] in hosts
        if not (is_ours and "x-acopla" in headers):
            raise Refusal(403, "web.other_site")
