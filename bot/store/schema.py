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
    # People and chats become a channel and a text id. Until now all were Telegram's, but for the terminal's person 0.
    "005_channels": [
        """CREATE TABLE inbox_2 (
            id {id}, channel TEXT NOT NULL, account TEXT NOT NULL, update_id TEXT, position BIGINT, chat TEXT,
            person TEXT, payload TEXT, received_at DOUBLE PRECISION NOT NULL, due_at DOUBLE PRECISION NOT NULL,
            UNIQUE (channel, account, update_id))""",
        """INSERT INTO inbox_2 (channel, account, update_id, position, chat, person, payload, received_at, due_at)
            SELECT 'telegram', CAST(bot AS TEXT), CAST(update_id AS TEXT), update_id, CAST(chat AS TEXT),
            CAST(person AS TEXT), payload, received_at, due_at FROM inbox ORDER BY id""",
        """CREATE TABLE conversations_2 (
            channel TEXT NOT NULL, person TEXT NOT NULL, chat TEXT NOT NULL, state TEXT NOT NULL,
            updated_at DOUBLE PRECISION NOT NULL, open_question TEXT, PRIMARY KEY (channel, person, chat))""",
        """INSERT INTO conversations_2 SELECT 'telegram',
            CAST(person AS TEXT), CAST(chat AS TEXT), state, updated_at, open_question FROM conversations""",
        """CREATE TABLE outbox_2 (
            id {id}, channel TEXT NOT NULL, account TEXT NOT NULL, lane TEXT NOT NULL, chat TEXT, person TEXT,
            payload TEXT NOT NULL, file {blob}, attempts INTEGER NOT NULL DEFAULT 0,
            created_at DOUBLE PRECISION NOT NULL, due_at DOUBLE PRECISION NOT NULL)""",
        """INSERT INTO outbox_2 (channel, account, lane, chat, person, payload, file, attempts, created_at, due_at)
            SELECT 'telegram', CAST(bot AS TEXT), lane, CAST(chat AS TEXT), CAST(person AS TEXT), payload, file,
            attempts, created_at, due_at FROM outbox ORDER BY id""",
        """CREATE TABLE jobs_2 (
            id {id}, channel TEXT NOT NULL, account TEXT NOT NULL, lane TEXT NOT NULL, chat TEXT NOT NULL,
            person TEXT NOT NULL, payload TEXT NOT NULL, attempts INTEGER NOT NULL DEFAULT 0,
            created_at DOUBLE PRECISION NOT NULL)""",
        """INSERT INTO jobs_2 (channel, account, lane, chat, person, payload, attempts, created_at)
            SELECT 'telegram', CAST(bot AS TEXT), lane, CAST(chat AS TEXT), CAST(person AS TEXT), payload, attempts,
            created_at FROM jobs ORDER BY id""",
        """CREATE TABLE history_2 (
            channel TEXT NOT NULL, person TEXT NOT NULL, made_at BIGINT NOT NULL, record TEXT NOT NULL,
            PRIMARY KEY (channel, person, made_at))""",
        """INSERT INTO history_2 SELECT CASE person WHEN 0 THEN 'terminal' ELSE 'telegram' END,
            CAST(person AS TEXT), made_at, record FROM history""",
        *(
            statement
            for table in ("inbox", "conversations", "outbox", "jobs", "history")
            for statement in (f"DROP TABLE {table}", f"ALTER TABLE {table}_2 RENAME TO {table}")
        ),
        "CREATE INDEX inbox_pending ON inbox (channel, account, chat, person) WHERE payload IS NOT NULL",
        "CREATE INDEX outbox_lanes ON outbox (channel, account, lane, id)",
        "CREATE INDEX outbox_people ON outbox (channel, person)",
    ],
    "006_memos": [
        """CREATE TABLE memos (
            id {id}, channel TEXT NOT NULL, person TEXT NOT NULL, kind TEXT NOT NULL, name TEXT NOT NULL,
            value TEXT NOT NULL, expires_at DOUBLE PRECISION NOT NULL, file {blob},
            UNIQUE (channel, person, kind, name))""",
    ],
    "007_sales": [
        # It has one row at most, so a new list replaces the old one whole.
        "CREATE TABLE price_list (id INTEGER PRIMARY KEY, content TEXT NOT NULL)",
        """CREATE TABLE quotes (
            id {id}, channel TEXT NOT NULL, person TEXT NOT NULL, reference TEXT NOT NULL, content TEXT NOT NULL,
            created_at DOUBLE PRECISION NOT NULL)""",
        "CREATE INDEX quotes_people ON quotes (channel, person)",
    ],
}

# Each has a channel and a person, whose rows go when they are forgotten or stay away. Quotes go only on request.
PERSONAL_TABLES = ("conversations", "history", "jobs", "memos", "outbox")

# Send times matter for a minute at most, so this table is never written to disk.
PACE_TABLE = "TABLE IF NOT EXISTS pace (name TEXT PRIMARY KEY, times TEXT NOT NULL, used_at DOUBLE PRECISION)"
