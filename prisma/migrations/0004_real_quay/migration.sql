-- CreateEnum
CREATE TYPE "CraneUse" AS ENUM ('profiles', 'flexible');

-- CreateEnum
CREATE TYPE "Repeats" AS ENUM ('daily', 'weekly');

-- The enum is made anew. A restore migrates and loads rows in one transaction, in which PostgreSQL
-- refuses a value that ADD VALUE has just added.
ALTER TYPE "ChangeSubject" RENAME TO "ChangeSubject_old";
CREATE TYPE "ChangeSubject" AS ENUM ('TERMINAL', 'BERTH', 'CLOSURE', 'CRANE', 'OUTAGE', 'MOVEMENT_BAN', 'PROFILE', 'TIDE', 'VESSEL', 'CALL', 'RUN', 'STUDY', 'SCHEDULE', 'KEY', 'WEBHOOK', 'PORT_CALL_EVENT');
ALTER TABLE "AuditEntry" ALTER COLUMN "subject" TYPE "ChangeSubject" USING "subject"::text::"ChangeSubject";
DROP TYPE "ChangeSubject_old";

-- AlterTable
ALTER TABLE "Assignment" ADD COLUMN     "length" DOUBLE PRECISION,
ADD COLUMN     "placeCost" DOUBLE PRECISION,
ADD COLUMN     "position" DOUBLE PRECISION;

-- AlterTable
ALTER TABLE "Berth" ADD COLUMN     "continuous" BOOLEAN NOT NULL DEFAULT false,
ADD COLUMN     "gap" DOUBLE PRECISION,
ADD COLUMN     "shallows" JSONB NOT NULL DEFAULT '[]',
ADD COLUMN     "step" DOUBLE PRECISION;

-- AlterTable
ALTER TABLE "Call" ADD COLUMN     "actualPosition" DOUBLE PRECISION,
ADD COLUMN     "costPerMetre" DOUBLE PRECISION,
ADD COLUMN     "otherBerthCost" DOUBLE PRECISION,
ADD COLUMN     "pinPosition" DOUBLE PRECISION,
ADD COLUMN     "preferredBerthId" TEXT,
ADD COLUMN     "preferredPosition" DOUBLE PRECISION;

-- AlterTable
ALTER TABLE "Closure" ADD COLUMN     "fromMetre" DOUBLE PRECISION,
ADD COLUMN     "repeats" "Repeats",
ADD COLUMN     "toMetre" DOUBLE PRECISION,
ADD COLUMN     "until" TIMESTAMPTZ(3);

-- AlterTable
ALTER TABLE "Outage" ADD COLUMN     "repeats" "Repeats",
ADD COLUMN     "until" TIMESTAMPTZ(3);

-- AlterTable
ALTER TABLE "Schedule" ADD COLUMN     "craneUse" "CraneUse",
ADD COLUMN     "placeCost" DOUBLE PRECISION;

-- AlterTable
ALTER TABLE "Terminal" ADD COLUMN     "craneUse" "CraneUse",
ADD COLUMN     "movementLimits" JSONB NOT NULL DEFAULT '[]';

-- CreateTable
CREATE TABLE "CraneReach" (
    "craneId" TEXT NOT NULL,
    "position" INTEGER NOT NULL,
    "berthId" TEXT NOT NULL,
    "fromMetre" DOUBLE PRECISION,
    "toMetre" DOUBLE PRECISION,

    CONSTRAINT "CraneReach_pkey" PRIMARY KEY ("craneId","position")
);

-- CreateTable
CREATE TABLE "MovementBan" (
    "id" TEXT NOT NULL,
    "terminalId" TEXT NOT NULL,
    "from" TIMESTAMPTZ(3) NOT NULL,
    "to" TIMESTAMPTZ(3) NOT NULL,
    "repeats" "Repeats",
    "until" TIMESTAMPTZ(3),
    "minLength" DOUBLE PRECISION,
    "reason" TEXT,
    "version" INTEGER NOT NULL DEFAULT 1,

    CONSTRAINT "MovementBan_pkey" PRIMARY KEY ("id")
);

-- CreateIndex
CREATE INDEX "CraneReach_berthId_idx" ON "CraneReach"("berthId");

-- CreateIndex
CREATE INDEX "MovementBan_terminalId_idx" ON "MovementBan"("terminalId");

-- CreateIndex
CREATE INDEX "Call_preferredBerthId_idx" ON "Call"("preferredBerthId");

-- AddForeignKey
ALTER TABLE "CraneReach" ADD CONSTRAINT "CraneReach_craneId_fkey" FOREIGN KEY ("craneId") REFERENCES "Crane"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "CraneReach" ADD CONSTRAINT "CraneReach_berthId_fkey" FOREIGN KEY ("berthId") REFERENCES "Berth"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "MovementBan" ADD CONSTRAINT "MovementBan_terminalId_fkey" FOREIGN KEY ("terminalId") REFERENCES "Terminal"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Call" ADD CONSTRAINT "Call_preferredBerthId_fkey" FOREIGN KEY ("preferredBerthId") REFERENCES "Berth"("id") ON DELETE SET NULL ON UPDATE CASCADE;

ALTER TABLE "Berth" ADD CONSTRAINT "Berth_continuous" CHECK (
  CASE WHEN "continuous" THEN "length" IS NOT NULL AND "step" > 0 AND "gap" >= 0
  ELSE "step" IS NULL AND "gap" IS NULL END
);
ALTER TABLE "Closure"
  ADD CONSTRAINT "Closure_repeats" CHECK ("until" IS NULL OR ("repeats" IS NOT NULL AND "from" < "until")),
  ADD CONSTRAINT "Closure_marks" CHECK ("fromMetre" >= 0 AND "fromMetre" < "toMetre");
ALTER TABLE "Outage"
  ADD CONSTRAINT "Outage_repeats" CHECK ("until" IS NULL OR ("repeats" IS NOT NULL AND "from" < "until"));
ALTER TABLE "MovementBan"
  ADD CONSTRAINT "MovementBan_span" CHECK ("from" < "to"),
  ADD CONSTRAINT "MovementBan_repeats" CHECK ("until" IS NULL OR ("repeats" IS NOT NULL AND "from" < "until"));
ALTER TABLE "CraneReach"
  ADD CONSTRAINT "CraneReach_marks" CHECK ("fromMetre" >= 0 AND "fromMetre" < "toMetre");
ALTER TABLE "Call"
  ADD CONSTRAINT "Call_place_costs" CHECK ("costPerMetre" >= 0 AND "otherBerthCost" >= 0);

-- Vessels share a continuous berth, but no metre of it. Without a position the range is endless, which
-- stands for the whole of a discrete berth. A millimetre is spared for rounding.
ALTER TABLE "Assignment"
  ADD CONSTRAINT "Assignment_place" CHECK (("position" IS NULL) = ("length" IS NULL)),
  DROP CONSTRAINT "Assignment_one_vessel_a_berth",
  ADD CONSTRAINT "Assignment_one_vessel_a_berth" EXCLUDE USING gist (
    "scheduleId" WITH =, "berthName" WITH =, tstzrange("berthing", "departure") WITH &&,
    numrange("position"::numeric, ("position" + greatest("length" - 0.001, 0))::numeric) WITH &&
  ) WHERE (NOT "alongside");
