-- CreateEnum
CREATE TYPE "WorkloadUnit" AS ENUM ('MOVES', 'TEU');

-- AlterTable
ALTER TABLE "Terminal" ADD COLUMN     "shifts" JSONB NOT NULL DEFAULT '[]',
ADD COLUMN     "workloadUnit" "WorkloadUnit";

-- AlterTable
ALTER TABLE "Call" ADD COLUMN     "voyageNumber" TEXT;
