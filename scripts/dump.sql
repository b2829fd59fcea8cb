-- Prints all of Ordergate's data, as of one instant, as a script that psql can load.
-- Unlike pg_dump it works from an older psql, and its output loads into an older server.
--
--   psql -X "$FROM" -f dump.sql -o backup.sql
--   DATABASE_URL="$TO" ordergate migrate
--   psql -X "$TO" -f backup.sql

\set QUIET on
\set ON_ERROR_STOP on
\pset format unaligned
\pset tuples_only on
\encoding UTF8
SET DateStyle = ISO;
BEGIN ISOLATION LEVEL REPEATABLE READ, READ ONLY;

-- The load is one transaction, which refuses a database of another version or one that is in use.
SELECT format($script$\set QUIET on
\set ON_ERROR_STOP on
\encoding UTF8
BEGIN;
DO $$ BEGIN
  IF (SELECT string_agg(name, ' ' ORDER BY id) FROM ordergate.migrations) <> %L THEN
    RAISE 'This backup is of another version of Ordergate. Migrate an empty database with that one.';
  END IF;
  IF EXISTS (TABLE ordergate.orders) OR EXISTS (TABLE ordergate.decisions) THEN
    RAISE 'This database already has orders. Load the backup into a new one.';
  END IF;
END $$;$script$, string_agg(name, ' ' ORDER BY id))
FROM ordergate.migrations;

SELECT format('TRUNCATE %s;', string_agg(format('ordergate.%I', tablename), ', '))
FROM pg_tables WHERE schemaname = 'ordergate';

SELECT format('SELECT %L', format('COPY ordergate.%I FROM stdin;', tablename)),
       format('COPY ordergate.%I TO stdout', tablename),
       $$SELECT '\.'$$
FROM pg_tables WHERE schemaname = 'ordergate' ORDER BY tablename \gexec

SELECT format('DO $$ BEGIN PERFORM setval(%L, %s); END $$;',
              format('ordergate.%I', sequencename), last_value)
FROM pg_sequences WHERE schemaname = 'ordergate' AND last_value IS NOT NULL;

SELECT format('ANALYZE ordergate.%I;', tablename) FROM pg_tables WHERE schemaname = 'ordergate';

SELECT 'COMMIT;';
SELECT '\echo The backup is loaded.';
COMMIT;
