CREATE TABLE "Removal" (
  "seq" INTEGER NOT NULL PRIMARY KEY,
  "endpointId" TEXT NOT NULL,
  "receivedAtMs" REAL NOT NULL,
  "wasOwed" BOOLEAN NOT NULL
);
CREATE INDEX "Removal_endpointId_wasOwed_seq_idx" ON "Removal" ("endpointId", "wasOwed", "seq");

ALTER TABLE "Delivery" ADD COLUMN "turnedValidAtMs" REAL;
CREATE INDEX "Delivery_turnedValid_partial" ON "Delivery" ("turnedValidAtMs") WHERE "turnedValidAtMs" IS NOT NULL;
