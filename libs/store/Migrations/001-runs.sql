-- A file from before migrations were numbered has both already.
CREATE TABLE IF NOT EXISTS runs (
    tenant TEXT NOT NULL,
    id TEXT NOT NULL,
    position TEXT NOT NULL,
    summary BYTEA NOT NULL,
    run BYTEA NOT NULL,
    PRIMARY KEY (tenant, id)
);

CREATE INDEX IF NOT EXISTS runs_by_age ON runs (tenant, position);
