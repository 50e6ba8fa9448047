"""Copies one database's content into another."""

from bot.store.database import Database, StoreError

_COLUMNS = {
    "inbox": "channel, account, update_id, position, chat, person, payload, received_at, due_at",
    "conversations": "channel, person, chat, state, updated_at, open_question",
    "outbox": "channel, account, lane, chat, person, payload, file, attempts, created_at, due_at",
    "jobs": "channel, account, lane, chat, person, payload, attempts, created_at",
    "history": "channel, person, made_at, record",
    "memos": "channel, person, kind, name, value, expires_at, file",
    "usage": "day, kind, detail",
    "price_list": "id, content",
    "quotes": "channel, person, reference, content, created_at",
}
_BATCH = 500


def copy_sqlite_into(source: Database, target: Database) -> dict[str, int]:
    """All or nothing, in the source's order, and only into an empty target. Returns the rows of each table."""
    copied = dict.fromkeys(_COLUMNS, 0)
    with source.transaction(), target.transaction():
        if any(target.run(f"SELECT 1 FROM {table} LIMIT 1") for table in _COLUMNS):
            raise StoreError("the target is not empty")
        for table, columns in _COLUMNS.items():
            last, marks = -1, "(" + ", ".join("?" for _ in columns.split(",")) + ")"
            page = f"SELECT rowid, {columns} FROM {table} WHERE rowid > ? ORDER BY rowid LIMIT {_BATCH}"
            while rows := source.run(page, (last,)):
                values = [value for row in rows for value in row[1:]]
                target.run(f"INSERT INTO {table} ({columns}) VALUES {', '.join([marks] * len(rows))}", values)
                last, copied[table] = rows[-1][0], copied[table] + len(rows)
    return copied
