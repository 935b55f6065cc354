-- AlterTable
ALTER TABLE "Schedule" ADD COLUMN     "handEdit" JSONB;

-- AlterTable
ALTER TABLE "Assignment" ADD COLUMN     "excused" BOOLEAN NOT NULL DEFAULT false;

-- A planner who states a reason may lay two vessels abreast. The solver still may not.
ALTER TABLE "Assignment"
  DROP CONSTRAINT "Assignment_one_vessel_a_berth",
  ADD CONSTRAINT "Assignment_one_vessel_a_berth" EXCLUDE USING gist (
    "scheduleId" WITH =, "berthName" WITH =, tstzrange("berthing", "departure") WITH &&,
    numrange("position"::numeric, ("position" + greatest("length" - 0.001, 0))::numeric) WITH &&
  ) WHERE (NOT "alongside" AND NOT "excused");
