-- CreateEnum
CREATE TYPE "Objective" AS ENUM ('PLANNED', 'EXPECTED', 'TAIL');

-- CreateEnum
CREATE TYPE "RateDistribution" AS ENUM ('NORMAL', 'LOGNORMAL', 'UNIFORM', 'TWO_POINT');

-- These two enums are made anew. A restore migrates and loads rows in one transaction, in which
-- PostgreSQL refuses a value that ADD VALUE has just added.
ALTER TYPE "SolvePhase" RENAME TO "SolvePhase_old";
CREATE TYPE "SolvePhase" AS ENUM ('START', 'COLUMN_GENERATION', 'INTEGER', 'SIMULATION', 'DONE');
ALTER TABLE "SolveEvent" ALTER COLUMN "phase" TYPE "SolvePhase" USING "phase"::text::"SolvePhase";
DROP TYPE "SolvePhase_old";

ALTER TYPE "StudyKind" RENAME TO "StudyKind_old";
CREATE TYPE "StudyKind" AS ENUM ('WORKLOAD', 'MODELS', 'CONFIDENCE', 'OBJECTIVES');
ALTER TABLE "Study" ALTER COLUMN "kind" TYPE "StudyKind" USING "kind"::text::"StudyKind";
DROP TYPE "StudyKind_old";

-- AlterTable
ALTER TABLE "Terminal" ADD COLUMN     "carrierPunctuality" JSONB NOT NULL DEFAULT '[]',
ADD COLUMN     "graceMinutes" DOUBLE PRECISION,
ADD COLUMN     "problemAsOf" TIMESTAMPTZ(3),
ADD COLUMN     "punctuality" JSONB NOT NULL DEFAULT '[]';

-- AlterTable
ALTER TABLE "Call" ADD COLUMN     "punctuality" JSONB;

-- AlterTable
ALTER TABLE "SolveEvent" ADD COLUMN     "simulatedCost" DOUBLE PRECISION;

-- AlterTable
ALTER TABLE "Schedule" ADD COLUMN     "distribution" "RateDistribution",
ADD COLUMN     "objective" "Objective" NOT NULL DEFAULT 'PLANNED',
ADD COLUMN     "simulated" JSONB;

-- AlterTable
ALTER TABLE "StudyCase" ADD COLUMN     "objective" "Objective" NOT NULL DEFAULT 'PLANNED';

-- CreateTable
CREATE TABLE "EtaRevision" (
    "callId" TEXT NOT NULL,
    "version" INTEGER NOT NULL,
    "eta" TIMESTAMPTZ(3) NOT NULL,
    "statedAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "EtaRevision_pkey" PRIMARY KEY ("callId","version")
);

-- AddForeignKey
ALTER TABLE "EtaRevision" ADD CONSTRAINT "EtaRevision_callId_fkey" FOREIGN KEY ("callId") REFERENCES "Call"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- The audit trail has every ETA but the first of a call that came with a problem file. That one was
-- stated when its terminal was made, and is what the first change replaced, or else today's.
WITH audited AS (
  SELECT entry."subjectId" AS "callId", entry."id", entry."at", entry."action",
    (field ->> 'before')::timestamptz AS "before", (field ->> 'after')::timestamptz AS "after"
  FROM "AuditEntry" AS entry, jsonb_array_elements(entry."fields") AS field
  WHERE entry."subject" = 'CALL' AND entry."action" IN ('CREATED', 'UPDATED')
    AND field ->> 'field' = 'eta' AND field ->> 'after' IS NOT NULL
), earliest AS (
  SELECT DISTINCT ON ("callId") * FROM audited ORDER BY "callId", "at", "id"
), stated AS (
  SELECT call."id" AS "callId", coalesce(earliest."before", call."eta") AS "eta",
    terminal."createdAt" AS "at", NULL AS "id"
  FROM "Call" AS call
  JOIN "Terminal" AS terminal ON terminal."id" = call."terminalId"
  LEFT JOIN earliest ON earliest."callId" = call."id"
  WHERE earliest."action" IS DISTINCT FROM 'CREATED'
  UNION ALL
  SELECT "callId", "after", "at", "id" FROM audited WHERE "callId" IN (SELECT "id" FROM "Call")
)
INSERT INTO "EtaRevision" ("callId", "version", "eta", "statedAt")
SELECT "callId", row_number() OVER (PARTITION BY "callId" ORDER BY "id" IS NOT NULL, "at", "id"), "eta", "at"
FROM stated;
