ALTER TABLE "Claim" ADD COLUMN "contentHash" TEXT;
ALTER TABLE "Delivery" ADD COLUMN "contentHash" TEXT;
ALTER TABLE "Delivery" ADD COLUMN "reusesIdOf" TEXT;

-- For an event's history. Both are partial, so the usual delivery writes to neither.
CREATE INDEX "Delivery_contentHash_lookup" ON "Delivery" ("contentHash")
  WHERE "eventId" IS NULL AND "contentHash" IS NOT NULL;
CREATE INDEX "Delivery_duplicateOf_lookup" ON "Delivery" ("duplicateOf") WHERE "duplicateOf" IS NOT NULL;

-- Stored amounts in minor units get their majorAmount, by the providers' rules at the time of this migration.
WITH "Provider" ("id") AS (
  VALUES ('adyen'), ('checkout-com'), ('lemon-squeezy'), ('paddle'), ('paystack'), ('polar'), ('razorpay'), ('square'), ('stripe')
), "Sent" AS (
  SELECT d."seq", p."id" AS "provider", d."glance" ->> 'amount' AS "amount", UPPER(d."glance" ->> 'currency') AS "currency"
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
  FROM "Sent" WHERE LENGTH("amount") <= 18 AND CAST(CAST("amount" AS INTEGER) AS TEXT) = "amount"
)
UPDATE "Delivery" SET "glance" = JSON_SET("glance", '$.majorAmount', IIF(s."amount" LIKE '-%', '-', '') || CASE s."decimals"
  WHEN 0 THEN LTRIM(s."amount", '-')
  WHEN 2 THEN PRINTF('%d.%02d', LTRIM(s."amount", '-') / 100, LTRIM(s."amount", '-') % 100)
  WHEN 3 THEN PRINTF('%d.%03d', LTRIM(s."amount", '-') / 1000, LTRIM(s."amount", '-') % 1000)
END)
FROM "Scaled" s
WHERE s."seq" = "Delivery"."seq" AND (s."decimals" = 2 OR (s."decimals" IS NOT NULL AND s."provider" <> 'lemon-squeezy'));
