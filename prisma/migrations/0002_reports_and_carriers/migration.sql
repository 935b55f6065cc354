-- AlterTable
ALTER TABLE "Call" ADD COLUMN     "removedBerthName" TEXT,
ADD COLUMN     "workReportedAt" TIMESTAMPTZ(3);

-- AlterTable
ALTER TABLE "Terminal" ADD COLUMN     "costsReservedToPlanners" BOOLEAN NOT NULL DEFAULT false,
ADD COLUMN     "draftsHiddenFromCarriers" BOOLEAN NOT NULL DEFAULT false;

-- CreateIndex
CREATE INDEX "Assignment_callId_id_idx" ON "Assignment"("callId", "id");

-- A report of work remaining was made when the audit trail last shows the figure changing. One that
-- came with a problem file is not in the trail, and held at the start of that file's horizon.
UPDATE "Call" AS call SET "workReportedAt" = coalesce(
  (
    SELECT max(entry."at") FROM "AuditEntry" AS entry
    WHERE entry."subjectId" = call."id" AND entry."subject" = 'CALL'
      AND entry."fields" @> '[{"field": "workRemaining"}]'
  ),
  (SELECT "horizonStart" FROM "Terminal" WHERE "id" = call."terminalId"),
  call."updatedAt"
)
WHERE "workRemaining" IS NOT NULL;

ALTER TABLE "Call"
  ADD CONSTRAINT "Call_report" CHECK (("workRemaining" IS NULL) = ("workReportedAt" IS NULL));
