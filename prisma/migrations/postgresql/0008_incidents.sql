ALTER TABLE "Endpoint" ADD COLUMN "undo" TEXT;
ALTER TABLE "Secret" ADD COLUMN "label" TEXT;

ALTER TABLE "Delivery" ADD COLUMN "cause" TEXT;
ALTER TABLE "Delivery" ADD COLUMN "causeLabel" TEXT;
ALTER TABLE "Delivery" ADD COLUMN "incidentId" TEXT COLLATE "C";
-- The queue of the background diagnosis. Valid deliveries are in neither index, so their intake pays for none.
CREATE INDEX "Delivery_undiagnosed_partial" ON "Delivery" ("endpointId", "id")
  WHERE "cause" IS NULL AND "verdict" IN ('unsigned', 'malformed', 'mismatch', 'stale', 'forbidden_ip')
    AND ("method" NOT IN ('GET', 'HEAD') OR "reason" NOT IN ('signature_missing', 'verify_token_mismatch', 'forbidden_ip'));
CREATE INDEX "Delivery_incident_partial" ON "Delivery" ("incidentId", "id", "verdict") WHERE "incidentId" IS NOT NULL;

CREATE TABLE "Incident" (
  "id" TEXT COLLATE "C" NOT NULL PRIMARY KEY,
  "endpointId" TEXT COLLATE "C" NOT NULL,
  "kind" TEXT NOT NULL,
  "key" TEXT NOT NULL,
  "count" INTEGER NOT NULL,
  "firstAtMs" DOUBLE PRECISION NOT NULL,
  "lastAtMs" DOUBLE PRECISION NOT NULL,
  "deliveryId" TEXT COLLATE "C",
  "facts" TEXT NOT NULL,
  "openedAtMs" DOUBLE PRECISION NOT NULL,
  "resolvedAtMs" DOUBLE PRECISION,
  "resolution" TEXT,
  "resolvedBy" TEXT,
  "note" TEXT,
  "announced" TEXT NOT NULL,
  "revision" INTEGER NOT NULL
);
CREATE INDEX "Incident_endpointId_id_idx" ON "Incident" ("endpointId", "id");
CREATE INDEX "Incident_resolvedAtMs_idx" ON "Incident" ("resolvedAtMs");
CREATE UNIQUE INDEX "Incident_open_partial" ON "Incident" ("endpointId", "kind", "key") WHERE "resolvedAtMs" IS NULL;

-- An incident counts the refusals that no earlier one has counted, so those made so far become a resolved one.
INSERT INTO "Incident" ("id", "endpointId", "kind", "key", "count", "firstAtMs", "lastAtMs", "facts",
    "openedAtMs", "resolvedAtMs", "resolution", "announced", "revision")
  SELECT 'inc_00' || substr("endpointId", 4), "endpointId", 'refusals', '', SUM("count"), MIN("lastAtMs"), MAX("lastAtMs"), '{}',
    MIN("lastAtMs"), MAX("lastAtMs"), 'stopped', 'resolved', 0
  FROM "Refusal" WHERE "endpointId" IN (SELECT "id" FROM "Endpoint") GROUP BY "endpointId";

CREATE TABLE "AlertChannel" (
  "id" TEXT COLLATE "C" NOT NULL PRIMARY KEY,
  "name" TEXT NOT NULL,
  "type" TEXT NOT NULL,
  "sealed" TEXT NOT NULL,
  "isDeclared" BOOLEAN NOT NULL,
  "createdAtMs" DOUBLE PRECISION NOT NULL,
  "lastSentAtMs" DOUBLE PRECISION,
  "lastFailure" TEXT
);

CREATE TABLE "Alert" (
  "id" TEXT COLLATE "C" NOT NULL PRIMARY KEY,
  "channelId" TEXT COLLATE "C" NOT NULL REFERENCES "AlertChannel" ("id") ON DELETE CASCADE,
  "incidentId" TEXT COLLATE "C" NOT NULL,
  "message" TEXT NOT NULL,
  "failures" INTEGER NOT NULL,
  "dueAtMs" DOUBLE PRECISION NOT NULL
);
CREATE INDEX "Alert_channelId_id_idx" ON "Alert" ("channelId", "id");
