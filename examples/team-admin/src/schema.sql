-- A change here needs a new VERSION in db/mod.rs, and a step there that upgrades older files.

CREATE TABLE users (
    -- AUTOINCREMENT, so that an old link never leads to another person.
    id    INTEGER PRIMARY KEY AUTOINCREMENT,
    name  TEXT NOT NULL,
    email TEXT NOT NULL UNIQUE COLLATE NOCASE,
    team  TEXT NOT NULL
) STRICT;

CREATE TABLE user_roles (
    user_id INTEGER NOT NULL REFERENCES users ON DELETE CASCADE,
    role    TEXT NOT NULL,
    PRIMARY KEY (user_id, role)
) STRICT;

CREATE TABLE sessions (
    token   TEXT PRIMARY KEY,
    csrf    TEXT NOT NULL,
    -- NULL until the visitor signs in.
    user_id INTEGER REFERENCES users ON DELETE CASCADE,
    expires INTEGER NOT NULL
) STRICT;
