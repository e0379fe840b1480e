CREATE TABLE inventories (
  id TEXT PRIMARY KEY,
  tenant TEXT NOT NULL,
  latest BIGINT NOT NULL
);

CREATE INDEX inventories_by_tenant ON inventories (tenant, id);

-- `about` is an InventoryRevision, `summary` an InventorySummary and `patch` a StoredPatch: against the revision
-- before, or against nothing where `whole` is 1. Only a frozen revision has a `result`, an InventoryResult.
CREATE TABLE revisions (
  inventory TEXT NOT NULL REFERENCES inventories (id) ON DELETE CASCADE,
  number BIGINT NOT NULL,
  whole BIGINT NOT NULL,
  frozen BIGINT NOT NULL,
  about BYTEA NOT NULL,
  summary BYTEA,
  patch BYTEA NOT NULL,
  result BYTEA,
  PRIMARY KEY (inventory, number)
);

-- The keys that protect sign-in cookies, which all replicas share.
CREATE TABLE cookie_keys (
  name TEXT PRIMARY KEY,
  xml TEXT NOT NULL
);
