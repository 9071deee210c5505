CREATE TABLE "Removal" (
  "seq" BIGINT NOT NULL PRIMARY KEY,
  "endpointId" TEXT COLLATE "C" NOT NULL,
  "receivedAtMs" DOUBLE PRECISION NOT NULL,
  "wasOwed" BOOLEAN NOT NULL
);
CREATE INDEX "Removal_endpointId_wasOwed_seq_idx" ON "Removal" ("endpointId", "wasOwed", "seq");

ALTER TABLE "Delivery" ADD COLUMN "turnedValidAtMs" DOUBLE PRECISION;
CREATE INDEX "Delivery_turnedValid_partial" ON "Delivery" ("turnedValidAtMs") WHERE "turnedValidAtMs" IS NOT NULL;
