CREATE TABLE token (
  id text PRIMARY KEY,
  hash bytea NOT NULL UNIQUE,
  name text NOT NULL,
  role text NOT NULL,
  project_slug text,
  created_at timestamptz(3) NOT NULL DEFAULT now(),
  used_at timestamptz(3)
);

CREATE TABLE session (
  hash bytea PRIMARY KEY,
  token_id text REFERENCES token ON DELETE CASCADE,
  name text NOT NULL,
  role text NOT NULL,
  project_slug text,
  expires_at timestamptz(3) NOT NULL
);

-- Deleting a snapshot looks for the imports that refer to it.
CREATE INDEX ON import (snapshot_id);
-- Nearly every request looks for the newest snapshot of a branch.
CREATE INDEX ON snapshot (project_id, branch, created_at);
