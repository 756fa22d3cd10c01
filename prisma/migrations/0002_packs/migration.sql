CREATE TABLE pack (
  id serial PRIMARY KEY,
  project_id integer NOT NULL REFERENCES project ON DELETE CASCADE
);

CREATE TABLE pack_block (
  pack_id integer NOT NULL REFERENCES pack ON DELETE CASCADE,
  position integer NOT NULL,
  targets bytea NOT NULL,
  edges bytea NOT NULL,
  files bytea NOT NULL,
  hashes bytea NOT NULL,
  PRIMARY KEY (pack_id, position)
);
-- These are packed already, so compressing them again would only take time.
ALTER TABLE pack_block
  ALTER targets SET STORAGE EXTERNAL,
  ALTER edges SET STORAGE EXTERNAL,
  ALTER files SET STORAGE EXTERNAL,
  ALTER hashes SET STORAGE EXTERNAL;

ALTER TABLE part ADD pack_id integer REFERENCES pack ON DELETE SET NULL;
CREATE INDEX ON part (pack_id);
