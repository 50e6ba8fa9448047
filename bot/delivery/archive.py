"""Connects the dialogue's records to the store."""

from collections.abc import Iterable

from bot.dialogue.events import Forget, Output, Record
from bot.store.history import History
from bot.store.store import Store


class StoredArchive:
    def __init__(self, store: Store, person: str) -> None:
        self._store, self._history = store, History(store.db, store.channel, person)

    def recent(self, offset: int, limit: int) -> list[Record]:
        return [Record.model_validate_json(text) for text in self._history.recent(offset, limit)]

    def find(self, key: int) -> Record | None:
        text = self._history.find(key)
        return Record.model_validate_json(text) if text else None

    def apply(self, outputs: Iterable[Output]) -> None:
        for output in outputs:
            if isinstance(output, Record):
                self._history.save(output.key, output.model_dump_json())
            elif isinstance(output, Forget):
                self._store.forget(self._history.person)
