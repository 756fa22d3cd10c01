ALTER TABLE project ADD hash_key uuid NOT NULL DEFAULT gen_random_uuid();

ALTER TABLE build ADD live_until timestamptz(3), ADD live_writer text;

CREATE TABLE build_actions (
  build_number integer PRIMARY KEY REFERENCES build ON DELETE CASCADE ON UPDATE CASCADE,
  explanations bytea,
  actions bytea,
  sets bytea
);

CREATE TABLE event_batch (
  build_number integer NOT NULL REFERENCES build ON DELETE CASCADE ON UPDATE CASCADE,
  last_sequence integer NOT NULL,
  data bytea NOT NULL,
  PRIMARY KEY (build_number, last_sequence)
);
