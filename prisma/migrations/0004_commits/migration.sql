ALTER TABLE project
  ADD settings jsonb NOT NULL DEFAULT '{}',
  ADD learnt_settings jsonb NOT NULL DEFAULT '{}';

CREATE TABLE commit (
  project_id integer NOT NULL REFERENCES project ON DELETE CASCADE,
  id text NOT NULL,
  parents text[] NOT NULL,
  time timestamptz(3),
  author text,
  subject text,
  paths bytea,
  PRIMARY KEY (id, project_id)
);
CREATE INDEX ON commit (project_id, time);

CREATE TABLE file_chunk (
  id serial PRIMARY KEY,
  project_id integer NOT NULL,
  hash bytea NOT NULL,
  data bytea NOT NULL,
  UNIQUE (hash, project_id)
);

ALTER TABLE part
  ADD shard text,
  ADD own_labels text[] NOT NULL DEFAULT '{}',
  ADD file_chunks bytea;

ALTER TABLE snapshot
  ADD position double precision NOT NULL DEFAULT extract(epoch FROM now()) * 1000,
  ADD source_branch text,
  ADD uncommitted boolean NOT NULL DEFAULT false,
  ADD folder text NOT NULL DEFAULT '',
  ADD carried jsonb NOT NULL DEFAULT '[]';
UPDATE snapshot SET position = extract(epoch FROM created_at) * 1000;
DROP INDEX snapshot_project_id_created_at_idx, snapshot_project_id_branch_created_at_idx;
CREATE INDEX ON snapshot (project_id, position);
CREATE INDEX ON snapshot (project_id, branch, position);

ALTER TABLE snapshot_part ADD import_id text;

ALTER TABLE build
  ADD source_branch text,
  ADD uncommitted boolean NOT NULL DEFAULT false;
CREATE INDEX ON build (project_id, commit);
