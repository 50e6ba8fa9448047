"""Settings, from the environment or a .env file in the working folder."""

import hmac
import io
import os
from pathlib import Path
from typing import Annotated
from urllib.parse import urlsplit

from dotenv import dotenv_values
from platformdirs import user_data_path
from pydantic import BaseModel, Field, PlainValidator, ValidationError, field_validator

from bot.allow_list import AllowList
from bot.encodings import decode_text

DEFAULT_PORT = 8080


class SettingError(Exception):
    """Carries the setting's name only: its value may be a secret."""


class Settings(BaseModel):
    token: str | None = Field(None, alias="TELEGRAM_BOT_TOKEN", repr=False)
    api_url: str = Field("https://api.telegram.org", alias="TELEGRAM_API_URL", pattern=r"^https?://\S+$")
    database_file: Path = Field(user_data_path("acopla") / "acopla.db", alias="ACOPLA_DB")
    files_folder: Path = Field(Path("acopla-files"), alias="ACOPLA_FILES")
    distributor: str | None = Field(None, alias="ACOPLA_DISTRIBUTOR", max_length=200)
    contact: str | None = Field(None, alias="ACOPLA_CONTACT", max_length=400)
    bot_username: str | None = Field(None, alias="ACOPLA_BOT_USERNAME", pattern=r"^\w+$")
    send_rate: float = Field(30, alias="ACOPLA_SEND_RATE", ge=0, le=1000)
    database_url: str | None = Field(None, alias="DATABASE_URL", pattern=r"^postgres(ql)?://", repr=False)
    webhook_url: str | None = Field(None, alias="ACOPLA_WEBHOOK_URL", pattern=r"^https?://\S+$", repr=False)
    webhook_secret: str | None = Field(
        None, alias="ACOPLA_WEBHOOK_SECRET", pattern=r"^[A-Za-z0-9_-]{1,256}$", repr=False
    )
    port: int | None = Field(None, alias="PORT", ge=1, le=65535)
    allow_list: Annotated[AllowList, PlainValidator(AllowList.parse)] | None = Field(None, alias="ACOPLA_ALLOWED_USERS")
    price_users: Annotated[AllowList, PlainValidator(AllowList.parse)] | None = Field(None, alias="ACOPLA_PRICE_USERS")
    sales_chat: str | None = Field(None, alias="ACOPLA_SALES_CHAT", pattern=r"^-?[0-9]{1,19}$")
    whatsapp_token: str | None = Field(None, alias="WHATSAPP_TOKEN", pattern=r"^[!-~]+$", repr=False)
    whatsapp_phone_id: str | None = Field(None, alias="WHATSAPP_PHONE_NUMBER_ID", pattern=r"^[A-Za-z0-9_]+$")
    whatsapp_app_secret: str | None = Field(None, alias="WHATSAPP_APP_SECRET", repr=False)
    whatsapp_verify_token: str | None = Field(None, alias="WHATSAPP_VERIFY_TOKEN", repr=False)
    whatsapp_api_url: str = Field("https://graph.facebook.com", alias="WHATSAPP_API_URL", pattern=r"^https?://\S+$")
    serves_web: bool = Field(False, alias="ACOPLA_WEB")
    web_url: str | None = Field(None, alias="ACOPLA_WEB_URL", pattern=r"^https?://[^\s?#]+$")
    web_proxies: int = Field(0, alias="ACOPLA_WEB_PROXIES", ge=0, le=10)
    # The least leaves room for an upload of the largest size, and for its answer.
    web_megabytes: int = Field(150, alias="ACOPLA_WEB_MEGABYTES", ge=60)

    @field_validator("api_url", "webhook_url", "whatsapp_api_url", "web_url")
    @classmethod
    def _is_an_address(cls, url: str) -> str:
        parts = urlsplit(url)
        if not (parts.hostname and parts.hostname.encode("idna") and parts.port != 0 and url.isprintable()):
            raise ValueError("no host")
        return url

    @property
    def telegram_account(self) -> str:
        return (self.token or "").partition(":")[0]

    def allows_telegram_user(self, person: str) -> bool:
        return self.allow_list is None or int(person) in self.allow_list.telegram_ids

    @property
    def whatsapp(self) -> dict[str, str | None]:
        """What that channel needs, by the settings' names."""
        return {
            "WHATSAPP_TOKEN": self.whatsapp_token,
            "WHATSAPP_PHONE_NUMBER_ID": self.whatsapp_phone_id,
            "WHATSAPP_APP_SECRET": self.whatsapp_app_secret,
            "WHATSAPP_VERIFY_TOKEN": self.whatsapp_verify_token,
        }

    @property
    def has_a_channel(self) -> bool:
        return bool(self.token or self.serves_web or any(self.whatsapp.values()))

    @property
    def secret(self) -> str:
        """The webhook is never open: with none set, every worker derives the same one from the token."""
        return self.webhook_secret or hmac.new((self.token or "").encode(), b"webhook", "sha256").hexdigest()


def _file_settings() -> dict[str, str | None]:
    """PowerShell writes UTF-16, and older editors Windows-1252."""
    if not Path(".env").is_file():
        return {}
    text = decode_text(Path(".env").read_bytes())
    if "\x00" in text:
        raise SettingError(".env")
    return dotenv_values(stream=io.StringIO(text, newline=None))


def load_settings() -> Settings:
    found = {**_file_settings(), **os.environ}
    try:
        return Settings.model_validate(
            {name: value.strip() for name, value in found.items() if value and value.strip()}
        )
    except ValidationError as error:
        raise SettingError(str(error.errors()[0]["loc"][0])) from None
