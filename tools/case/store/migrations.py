"""The store's format. Step N takes it from version N - 1 to N, and is never edited once released."""

MIGRATIONS: list[tuple[str, ...]] = [
    (
        """CREATE TABLE matters (
            id TEXT PRIMARY KEY, name TEXT NOT NULL, key TEXT NOT NULL UNIQUE,
            created TEXT NOT NULL, updated TEXT NOT NULL
        )""",
        # The bytes come last, so that reading the other columns never walks through them.
        """CREATE TABLE files (
            id INTEGER PRIMARY KEY, matter TEXT NOT NULL REFERENCES matters ON DELETE CASCADE,
            name TEXT NOT NULL, origin TEXT NOT NULL, sha256 TEXT NOT NULL, size INTEGER NOT NULL,
            added TEXT NOT NULL, reader TEXT NOT NULL, unread TEXT NOT NULL, data BLOB NOT NULL,
            UNIQUE (matter, name)
        )""",
        """CREATE TABLE documents (
            id INTEGER PRIMARY KEY, file INTEGER NOT NULL REFERENCES files ON DELETE CASCADE,
            name TEXT NOT NULL, document TEXT NOT NULL, graph TEXT NOT NULL
        )""",
        "CREATE INDEX documents_by_file ON documents (file)",
        """CREATE TABLE log (
            matter TEXT NOT NULL REFERENCES matters ON DELETE CASCADE, number INTEGER NOT NULL,
            time TEXT NOT NULL, reason TEXT NOT NULL, correction TEXT, undoes INTEGER,
            PRIMARY KEY (matter, number), CHECK ((correction IS NULL) != (undoes IS NULL))
        )""",
        """CREATE TRIGGER log_is_never_changed BEFORE UPDATE ON log
            BEGIN SELECT RAISE(ABORT, 'the log is append-only'); END""",
        """CREATE TRIGGER log_lasts_as_long_as_its_matter BEFORE DELETE ON log
            WHEN EXISTS (SELECT 1 FROM matters WHERE id = OLD.matter)
            BEGIN SELECT RAISE(ABORT, 'the log is append-only'); END""",
        # A digest of each text that a matter has ever had read, by which caches are emptied.
        """CREATE TABLE texts (
            matter TEXT NOT NULL REFERENCES matters ON DELETE CASCADE, sha256 TEXT NOT NULL,
            PRIMARY KEY (matter, sha256)
        )""",
    ),
    # Where the user says that the matter arises.
    ("ALTER TABLE matters ADD COLUMN place TEXT",),
    # Messages belong to the matter. Those in older conversations are brought in once each, so that one which
    # the user then removes stays removed.
    (
        """CREATE TABLE imported_conversations (
            matter TEXT NOT NULL REFERENCES matters ON DELETE CASCADE, conversation TEXT NOT NULL,
            PRIMARY KEY (matter, conversation)
        )""",
        "CREATE TABLE matters_to_import (matter TEXT PRIMARY KEY REFERENCES matters ON DELETE CASCADE)",
        "INSERT INTO matters_to_import SELECT id FROM matters",
    ),
]
