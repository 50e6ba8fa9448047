"""What is known of a person: their number, their language, and until when they may be written to."""

from pydantic import BaseModel

from bot.channels.whatsapp.updates import PHONE, WRITTEN_AT
from bot.store.memos import Memos
from bot.store.usage import DAY

_KIND, _KEPT_DAYS = "contact", 90


class Contact(BaseModel):
    # As last received. Someone with a username may never show it.
    phone: str = ""
    language: str | None = None
    # By WhatsApp's clock, as a message may reach us days later.
    wrote_at: float = 0

    @classmethod
    def load(cls, memos: Memos, person: str) -> "Contact | None":
        stored = memos.get(person, _KIND)
        return cls.model_validate_json(stored) if stored else None

    def save(self, memos: Memos, person: str) -> None:
        memos.put(person, _KIND, "", self.model_dump_json(), self.wrote_at + _KEPT_DAYS * DAY)

    def seen_in(self, extra: dict[str, str], now: float) -> "Contact":
        """With what a message adds. An older message only fills a gap."""
        written_at, phone = min(float(extra.get(WRITTEN_AT, 0)), now), extra.get(PHONE, "")
        phone = (phone or self.phone) if written_at >= self.wrote_at else (self.phone or phone)
        return Contact(phone=phone, language=self.language, wrote_at=max(written_at, self.wrote_at))

    def is_in_window(self, now: float) -> bool:
        """For a day after their last message. Beyond it Meta takes only templates."""
        return now < self.wrote_at + DAY

    def address(self, person: str) -> dict[str, str]:
        """Without the "+", Meta may put our own country's code in front."""
        return {"to": f"+{self.phone}"} if self.phone else {"recipient": person}
