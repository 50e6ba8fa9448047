"""The calls to the Cloud API. Redirects are not followed, so the token goes only where it is sent here."""

import re
from typing import Any

import httpx

from bot.channels.http import checked_tls
from bot.channels.whatsapp.errors import ApiError, Unsendable
from bot.delivery.channel import TooLarge

API_VERSION = "v26.0"
_MEDIA_HOSTS = (".fbsbx.com", ".fbcdn.net")
_SECONDS, _FILE_SECONDS = 10, 60


def versioned(url: str) -> str:
    """
    >>> versioned("https://api.example/"), versioned("https://api.example/v25.0/")
    ('https://api.example/v26.0', 'https://api.example/v25.0')
    """
    url = url.rstrip("/")
    return url if re.search(r"/v\d+\.\d+$", url) else f"{url}/{API_VERSION}"


def may_have_token(address: str, api_url: str) -> bool:
    try:
        url, api = httpx.URL(address), httpx.URL(api_url)
    except httpx.InvalidURL:
        return False
    is_metas = url.scheme == "https" and url.port is None and url.host.endswith(_MEDIA_HOSTS)
    return not url.userinfo and (is_metas or (url.scheme, url.host, url.port) == (api.scheme, api.host, api.port))


def _answer(response: httpx.Response) -> dict[str, Any]:
    try:
        body = response.json()
    except ValueError:
        body = None
    if response.is_success and isinstance(body, dict) and "error" not in body:
        return body
    error = body.get("error") if isinstance(body, dict) else None
    code = error.get("code") if isinstance(error, dict) else None
    raise ApiError(code if isinstance(code, int) else None, response.status_code)


class Client:
    def __init__(self, api_url: str, phone_id: str, token: str) -> None:
        self._api, self._phone_id = versioned(api_url), phone_id
        self._http = httpx.AsyncClient(
            headers={"Authorization": f"Bearer {token}"}, verify=checked_tls(), timeout=_SECONDS
        )

    async def post(self, message: dict[str, Any]) -> None:
        body = {"messaging_product": "whatsapp"} | message
        _answer(await self._http.post(f"{self._api}/{self._phone_id}/messages", json=body))

    async def upload(self, name: str, content: bytes, mime_type: str) -> str:
        response = await self._http.post(
            f"{self._api}/{self._phone_id}/media",
            data={"messaging_product": "whatsapp", "type": mime_type},
            files={"file": (name, content, mime_type)},
            timeout=_FILE_SECONDS,
        )
        return str(_answer(response)["id"])

    async def download(self, media_id: str, most_bytes: int) -> bytes:
        try:
            return await self._download(media_id, most_bytes)
        except ApiError as error:
            if error.status != httpx.codes.NOT_FOUND:
                raise
        return await self._download(media_id, most_bytes)  # An address lasts five minutes; this asks for a new one.

    async def _download(self, media_id: str, most_bytes: int) -> bytes:
        if not re.fullmatch(r"\w[\w.-]*", media_id, re.ASCII):
            raise Unsendable("not a media id")
        found = _answer(await self._http.get(f"{self._api}/{media_id}"))
        if int(found.get("file_size") or 0) > most_bytes:
            raise TooLarge
        if not may_have_token(found["url"], self._api):
            raise Unsendable("a file is on a host that is not Meta's")
        content = bytearray()
        async with self._http.stream("GET", found["url"], timeout=_FILE_SECONDS) as response:
            if not response.is_success:
                raise ApiError(None, response.status_code)
            async for chunk in response.aiter_bytes():
                content += chunk
                if len(content) > most_bytes:
                    raise TooLarge
        return bytes(content)

    async def close(self) -> None:
        await self._http.aclose()
