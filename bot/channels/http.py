"""What every channel's HTTP client needs from the environment."""

import os
import ssl

import httpx

from bot.settings import SettingError

# A call that fails with one of these cannot have arrived.
NEVER_LEFT = (httpx.ConnectError, httpx.ConnectTimeout, httpx.PoolTimeout, httpx.ProxyError)
_PROXIES = ("ALL_PROXY", "HTTPS_PROXY", "HTTP_PROXY")


def _proxy_names() -> list[str]:
    return [name for name, value in os.environ.items() if name.upper() in _PROXIES and value]


def proxy_hint() -> str:
    """For the log: a connection that fails may be the proxy's fault. Its address may hold a password."""
    names = _proxy_names()
    return f"; calls go through the proxy in {' or '.join(names)}" if names else ""


def checked_tls() -> ssl.SSLContext:
    """Raises SettingError now, rather than at each call, if the certificates or a proxy cannot be used."""
    try:
        tls = httpx.create_ssl_context()
    except OSError as error:
        is_the_key_log = error.filename and error.filename == os.environ.get("SSLKEYLOGFILE")
        raise SettingError("SSLKEYLOGFILE" if is_the_key_log else "SSL_CERT_FILE") from None
    try:
        httpx.Client(verify=tls).close()
    except (ValueError, httpx.InvalidURL):
        raise SettingError(" / ".join(_proxy_names()) or "NO_PROXY") from None
    return tls
