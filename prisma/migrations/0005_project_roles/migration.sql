ALTER TABLE session ADD further_roles jsonb;
