CREATE TABLE project (
  id serial PRIMARY KEY,
  slug text NOT NULL UNIQUE,
  created_at timestamptz(3) NOT NULL DEFAULT now(),
  next_name_id integer NOT NULL DEFAULT 1,
  next_row_id integer NOT NULL DEFAULT 1
);

CREATE TABLE name (
  project_id integer NOT NULL,
  id integer NOT NULL,
  key integer NOT NULL,
  text text NOT NULL,
  PRIMARY KEY (id, project_id)
);
CREATE INDEX ON name (key, project_id);

CREATE TABLE target_row (
  project_id integer NOT NULL,
  id integer NOT NULL,
  hash bytea NOT NULL,
  label_id integer NOT NULL,
  parent_id integer,
  kind text NOT NULL,
  folder text NOT NULL,
  version text,
  library text,
  origin text,
  defined_in text,
  level text,
  external boolean NOT NULL,
  test boolean NOT NULL,
  generator boolean NOT NULL,
  tags text[] NOT NULL,
  aliases text[] NOT NULL,
  owners text[] NOT NULL,
  edges bytea NOT NULL,
  files bytea NOT NULL,
  attributes text NOT NULL,
  PRIMARY KEY (id, project_id)
);
CREATE INDEX ON target_row (label_id, project_id);

CREATE TABLE part (
  id serial PRIMARY KEY,
  project_id integer NOT NULL REFERENCES project ON DELETE CASCADE,
  digest text NOT NULL,
  name text NOT NULL,
  system text,
  members bytea NOT NULL,
  document bytea NOT NULL,
  target_count integer NOT NULL,
  edge_count integer NOT NULL,
  UNIQUE (project_id, digest)
);

CREATE TABLE snapshot (
  id text PRIMARY KEY,
  sequence serial,
  project_id integer NOT NULL REFERENCES project ON DELETE CASCADE,
  commit text,
  branch text,
  created_at timestamptz(3) NOT NULL,
  superseded boolean NOT NULL DEFAULT false,
  target_count integer NOT NULL,
  edge_count integer NOT NULL
);
CREATE INDEX ON snapshot (project_id, created_at);
CREATE INDEX ON snapshot (project_id, commit);

CREATE TABLE snapshot_part (
  snapshot_id text NOT NULL REFERENCES snapshot ON DELETE CASCADE,
  part_id integer NOT NULL REFERENCES part,
  PRIMARY KEY (snapshot_id, part_id)
);
CREATE INDEX ON snapshot_part (part_id);

CREATE TABLE import (
  id text PRIMARY KEY,
  project_id integer NOT NULL REFERENCES project ON DELETE CASCADE,
  digest text NOT NULL,
  created_at timestamptz(3) NOT NULL DEFAULT now(),
  commit text,
  branch text,
  url text,
  tag text,
  snapshot_id text REFERENCES snapshot ON DELETE SET NULL,
  build_ids text[] NOT NULL,
  report json NOT NULL
);
CREATE INDEX ON import (project_id, digest);
CREATE INDEX ON import (project_id, created_at);

CREATE TABLE import_job (
  id text PRIMARY KEY,
  project_slug text NOT NULL,
  status json NOT NULL,
  updated_at timestamptz(3) NOT NULL
);

CREATE TABLE build (
  number serial PRIMARY KEY,
  id text NOT NULL UNIQUE,
  project_id integer NOT NULL REFERENCES project ON DELETE CASCADE,
  run_id text,
  system text NOT NULL,
  outcome text NOT NULL,
  command text,
  exit_code integer,
  tool_version text,
  started_at timestamptz(3),
  listed_at timestamptz(3) NOT NULL,
  duration_ms double precision,
  commit text,
  branch text,
  url text,
  tag text,
  cache_hits integer,
  cache_lookups integer,
  counts jsonb NOT NULL,
  UNIQUE (project_id, run_id)
);
CREATE INDEX ON build (project_id, listed_at);

CREATE TABLE step (
  build_number integer NOT NULL REFERENCES build ON DELETE CASCADE,
  position integer NOT NULL,
  label text NOT NULL,
  label_key integer NOT NULL,
  kind text,
  outcome text NOT NULL,
  cached boolean,
  critical boolean,
  rerun text,
  start_ms double precision,
  duration_ms double precision,
  PRIMARY KEY (build_number, position)
);
CREATE INDEX ON step (label_key, build_number);

CREATE TABLE test (
  build_number integer NOT NULL REFERENCES build ON DELETE CASCADE,
  position integer NOT NULL,
  label text NOT NULL,
  name text,
  outcome text NOT NULL,
  cached boolean,
  attempts integer,
  duration_ms double precision,
  PRIMARY KEY (build_number, position)
);

CREATE TABLE problem (
  build_number integer NOT NULL REFERENCES build ON DELETE CASCADE,
  position integer NOT NULL,
  severity text NOT NULL,
  message text NOT NULL,
  label text,
  file text,
  line integer,
  log_line integer,
  PRIMARY KEY (build_number, position)
);

CREATE TABLE output (
  build_number integer NOT NULL REFERENCES build ON DELETE CASCADE,
  position integer NOT NULL,
  path text NOT NULL,
  name_key integer NOT NULL,
  label text,
  size_bytes double precision,
  digest text,
  PRIMARY KEY (build_number, position)
);
CREATE INDEX ON output (name_key, build_number);

CREATE TABLE log_chunk (
  build_number integer NOT NULL REFERENCES build ON DELETE CASCADE,
  first_line integer NOT NULL,
  last_line integer NOT NULL,
  data bytea NOT NULL,
  PRIMARY KEY (build_number, first_line)
);
