ALTER TABLE "Claim" ADD COLUMN "contentHash" TEXT COLLATE "C";
ALTER TABLE "Delivery" ADD COLUMN "contentHash" TEXT COLLATE "C";
ALTER TABLE "Delivery" ADD COLUMN "reusesIdOf" TEXT COLLATE "C";

-- For an event's history. Both are partial, so the usual delivery writes to neither.
CREATE INDEX "Delivery_contentHash_lookup" ON "Delivery" ("contentHash")
  WHERE "eventId" IS NULL AND "contentHash" IS NOT NULL;
CREATE INDEX "Delivery_duplicateOf_lookup" ON "Delivery" ("duplicateOf") WHERE "duplicateOf" IS NOT NULL;

-- Stored amounts in minor units get their majorAmount, by the providers' rules at the time of this migration.
WITH "Provider" ("id") AS (
  VALUES ('adyen'), ('checkout-com'), ('lemon-squeezy'), ('paddle'), ('paystack'), ('polar'), ('razorpay'), ('square'), ('stripe')
), "Sent" AS (
  SELECT d."seq", p."id" AS "provider", d."glance"::json ->> 'amount' AS "amount", UPPER(d."glance"::json ->> 'currency') AS "currency"
  FROM "Provider" p
  JOIN "Endpoint" e ON e."settings" LIKE '%"provider":"' || p."id" || '"%'
  JOIN "Delivery" d ON d."endpointId" = e."id"
), "Scaled" AS (
  SELECT "seq", "provider", "amount", CASE
    WHEN "provider" = 'paystack' THEN 2
    WHEN "provider" || ' ' || "currency" IN ('stripe ISK', 'adyen CLP', 'adyen ISK', 'checkout-com CLP') THEN 2
    WHEN "provider" || ' ' || "currency" IN ('stripe MGA', 'adyen CVE', 'adyen IDR') THEN 0
    WHEN "provider" || ' ' || "currency" = 'stripe UGX' THEN NULL
    WHEN "currency" IN ('BIF', 'CLP', 'DJF', 'GNF', 'ISK', 'JPY', 'KMF', 'KRW', 'PYG', 'RWF', 'UGX', 'UYI', 'VND', 'VUV', 'XAF', 'XOF', 'XPF') THEN 0
    WHEN "currency" IN ('BHD', 'IQD', 'JOD', 'KWD', 'LYD', 'OMR', 'TND') THEN 3
    WHEN LENGTH("currency") = 3 AND "currency" NOT IN ('BTC', 'CLF', 'UYW') THEN 2
  END AS "decimals"
  FROM "Sent" WHERE "amount" ~ '^-{0,1}[0-9]{1,18}$'
)
UPDATE "Delivery" SET "glance" = JSONB_SET("glance"::jsonb, '{majorAmount}', TO_JSONB(
  (s."amount"::numeric * CASE s."decimals" WHEN 0 THEN 1 WHEN 2 THEN 0.01 WHEN 3 THEN 0.001 END)::text
))::text
FROM "Scaled" s
WHERE s."seq" = "Delivery"."seq" AND (s."decimals" = 2 OR (s."decimals" IS NOT NULL AND s."provider" <> 'lemon-squeezy'));
