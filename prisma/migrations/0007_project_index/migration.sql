CREATE TABLE project_index (
  project_id integer PRIMARY KEY REFERENCES project ON DELETE CASCADE ON UPDATE CASCADE,
  snapshot_id text NOT NULL,
  version integer NOT NULL,
  is_scanned boolean NOT NULL
);

CREATE TABLE index_chunk (
  project_id integer NOT NULL REFERENCES project_index ON DELETE CASCADE ON UPDATE CASCADE,
  position integer NOT NULL,
  list text NOT NULL,
  names text NOT NULL,
  entries bytea NOT NULL,
  PRIMARY KEY (project_id, position)
);

-- A search reads all names, which would be several times slower if they were compressed or stored apart.
ALTER TABLE index_chunk ALTER names SET STORAGE MAIN, ALTER entries SET STORAGE EXTERNAL;
