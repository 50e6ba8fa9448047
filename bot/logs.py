"""Logging that holds neither secrets nor what people wrote."""

import logging
import re
import traceback

_TOKEN = re.compile(r"\d{3,}(?::|%3A)[\w-]{10,}")


class _Redacting(logging.Formatter):
    def __init__(self, secrets: list[str]) -> None:
        super().__init__("%(asctime)s %(levelname)s %(message)s")
        self._secrets = secrets

    def format(self, record: logging.LogRecord) -> str:
        text = super().format(record)
        for secret in self._secrets:
            text = text.replace(secret, "[secret]")
        return _TOKEN.sub("[secret]", text)


def start_logging(*secrets: str | None) -> None:
    handler = logging.StreamHandler()
    handler.setFormatter(_Redacting([secret for secret in secrets if secret]))
    logging.basicConfig(level=logging.WARNING, handlers=[handler])
    logging.getLogger("bot").setLevel(logging.INFO)
    # python-telegram-bot logs whole responses, people's messages included, when it cannot parse one.
    logging.getLogger("telegram").setLevel(logging.CRITICAL)


def where(error: BaseException) -> str:
    """An error's type and stack. Its message is left out, as it may quote a user."""
    return f"{type(error).__name__}\n{''.join(traceback.format_tb(error.__traceback__))}"
