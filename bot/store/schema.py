"""The schema, as named migrations. A released migration is never edited; add another."""

# {id} is a never-reused row number and {blob} a bytes column, in each database's own words.
MIGRATIONS: dict[str, list[str]] = {
    "001_conversations": [
        # A handled update keeps only its number, to recognise it if it is delivered again.
        """CREATE TABLE inbox (
            id {id}, bot BIGINT NOT NULL, update_id BIGINT, chat BIGINT, person BIGINT, payload TEXT,
            received_at DOUBLE PRECISION NOT NULL, due_at DOUBLE PRECISION NOT NULL, UNIQUE (bot, update_id))""",
        "CREATE INDEX inbox_pending ON inbox (bot, chat, person) WHERE payload IS NOT NULL",
        """CREATE TABLE conversations (
            person BIGINT NOT NULL, chat BIGINT NOT NULL, state TEXT NOT NULL,
            updated_at DOUBLE PRECISION NOT NULL, PRIMARY KEY (person, chat))""",
        """CREATE TABLE outbox (
            id {id}, bot BIGINT NOT NULL, lane TEXT NOT NULL, chat BIGINT, person BIGINT, payload TEXT NOT NULL,
            file {blob}, attempts INTEGER NOT NULL DEFAULT 0,
            created_at DOUBLE PRECISION NOT NULL, due_at DOUBLE PRECISION NOT NULL)""",
        "CREATE INDEX outbox_lanes ON outbox (bot, lane, id)",
    ],
    "002_jobs": [
        """CREATE TABLE jobs (
            id {id}, bot BIGINT NOT NULL, lane TEXT NOT NULL, chat BIGINT NOT NULL, person BIGINT NOT NULL,
            payload TEXT NOT NULL, attempts INTEGER NOT NULL DEFAULT 0, created_at DOUBLE PRECISION NOT NULL)""",
    ],
    "003_history": [
        """CREATE TABLE history (
            person BIGINT NOT NULL, made_at BIGINT NOT NULL, record TEXT NOT NULL, PRIMARY KEY (person, made_at))""",
    ],
    "004_usage": [
        "CREATE TABLE usage (day INTEGER NOT NULL, kind TEXT NOT NULL, detail TEXT NOT NULL)",
        "ALTER TABLE conversations ADD COLUMN open_question TEXT",
        "CREATE INDEX outbox_people ON outbox (person)",
    ],
}

# Send times matter for a minute at most, so this table is never written to disk.
PACE_TABLE = "TABLE IF NOT EXISTS pace (name TEXT PRIMARY KEY, times TEXT NOT NULL, used_at DOUBLE PRECISION)"
