ALTER TABLE "Endpoint" ADD COLUMN "sealedSettings" TEXT;
ALTER TABLE "Endpoint" ADD COLUMN "sealedReplayUrl" TEXT;
ALTER TABLE "Endpoint" ADD COLUMN "sealedDeclared" TEXT;
ALTER TABLE "Attempt" ADD COLUMN "sealedDetail" TEXT;
ALTER TABLE "BulkReplay" ADD COLUMN "sealedUrl" TEXT;

-- Sealing needs the key, so the server does it for existing rows. This row holds how far it has come.
INSERT INTO "Setting" ("name", "value")
  SELECT 'sealingOldRows', '{"step":0,"after":""}' WHERE EXISTS (SELECT 1 FROM "Setting");
