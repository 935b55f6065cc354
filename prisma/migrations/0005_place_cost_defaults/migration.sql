-- AlterTable
ALTER TABLE "ImportDefaults" ADD COLUMN     "costPerMetre" DOUBLE PRECISION,
ADD COLUMN     "otherBerthCost" DOUBLE PRECISION;
