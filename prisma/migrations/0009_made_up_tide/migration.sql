-- AlterTable
ALTER TABLE "Terminal" ADD COLUMN     "tideMadeUp" BOOLEAN NOT NULL DEFAULT false;
