-- CreateEnum
CREATE TYPE "ImportKind" AS ENUM ('CALL_LIST', 'TIDE_TABLE');

-- CreateTable
CREATE TABLE "LastImport" (
    "terminalId" TEXT NOT NULL,
    "kind" "ImportKind" NOT NULL,
    "carrier" TEXT NOT NULL,
    "headers" TEXT[],
    "options" JSONB NOT NULL,
    "defaults" JSONB NOT NULL,
    "firstDate" TIMESTAMPTZ(3),
    "importedAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "LastImport_pkey" PRIMARY KEY ("terminalId","kind","carrier")
);

-- AddForeignKey
ALTER TABLE "LastImport" ADD CONSTRAINT "LastImport_terminalId_fkey" FOREIGN KEY ("terminalId") REFERENCES "Terminal"("id") ON DELETE CASCADE ON UPDATE CASCADE;
