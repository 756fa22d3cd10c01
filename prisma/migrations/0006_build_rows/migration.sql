-- A foreign key is checked row by row, which took half of a large build's import. These rows are only ever written in
-- the transaction that makes their build, so all that the keys were needed for is deleting them with it.
ALTER TABLE step DROP CONSTRAINT step_build_number_fkey;
ALTER TABLE test DROP CONSTRAINT test_build_number_fkey;

CREATE OR REPLACE FUNCTION delete_rows_of_build() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  DELETE FROM step WHERE build_number = OLD.number;
  DELETE FROM test WHERE build_number = OLD.number;
  RETURN NULL;
END $$;

CREATE TRIGGER delete_rows AFTER DELETE ON build FOR EACH ROW EXECUTE FUNCTION delete_rows_of_build();
