-- CreateEnum
CREATE TYPE "CallStatus" AS ENUM ('EXPECTED', 'BERTHED', 'DEPARTED', 'CANCELLED');

-- CreateEnum
CREATE TYPE "RunState" AS ENUM ('QUEUED', 'RUNNING', 'SUCCEEDED', 'FAILED', 'CANCELLED');

-- CreateEnum
CREATE TYPE "RunKind" AS ENUM ('PLAN', 'REPLAN', 'WHAT_IF', 'STUDY');

-- CreateEnum
CREATE TYPE "RateModel" AS ENUM ('DETERMINISTIC', 'STOCHASTIC', 'ROBUST', 'UNIMODAL');

-- CreateEnum
CREATE TYPE "SolveMethod" AS ENUM ('AUTO', 'PAPER', 'MIP', 'FCFS');

-- CreateEnum
CREATE TYPE "SolvePhase" AS ENUM ('START', 'COLUMN_GENERATION', 'INTEGER', 'DONE');

-- CreateEnum
CREATE TYPE "ScheduleStatus" AS ENUM ('OPTIMAL', 'FEASIBLE');

-- CreateEnum
CREATE TYPE "StudyKind" AS ENUM ('WORKLOAD', 'MODELS', 'CONFIDENCE');

-- CreateEnum
CREATE TYPE "Role" AS ENUM ('VIEWER', 'FLEET', 'PLANNER', 'ADMIN');

-- CreateEnum
CREATE TYPE "ChangeAction" AS ENUM ('CREATED', 'UPDATED', 'DELETED', 'STARTED', 'CANCELLED', 'PUBLISHED', 'REVOKED');

-- CreateEnum
CREATE TYPE "ChangeSubject" AS ENUM ('TERMINAL', 'BERTH', 'CLOSURE', 'CRANE', 'OUTAGE', 'PROFILE', 'TIDE', 'VESSEL', 'CALL', 'RUN', 'STUDY', 'SCHEDULE', 'KEY', 'WEBHOOK', 'PORT_CALL_EVENT');

-- CreateEnum
CREATE TYPE "WebhookEvent" AS ENUM ('SCHEDULE_PUBLISHED', 'RUN_FINISHED');

-- CreateEnum
CREATE TYPE "DeliveryState" AS ENUM ('PENDING', 'DELIVERED', 'FAILED');

-- CreateTable
CREATE TABLE "Terminal" (
    "id" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "timeZone" TEXT NOT NULL,
    "channelDepth" DOUBLE PRECISION,
    "underKeelClearance" DOUBLE PRECISION,
    "bufferMinutes" DOUBLE PRECISION,
    "mooringMinutes" DOUBLE PRECISION,
    "lashingMinutes" DOUBLE PRECISION,
    "craneRateMean" DOUBLE PRECISION NOT NULL,
    "craneRateStdDev" DOUBLE PRECISION,
    "slotMinutes" INTEGER NOT NULL DEFAULT 60,
    "problemName" TEXT,
    "horizonStart" TIMESTAMPTZ(3),
    "horizonEnd" TIMESTAMPTZ(3),
    "unLocode" TEXT,
    "facilityCode" TEXT,
    "version" INTEGER NOT NULL DEFAULT 1,
    "revision" INTEGER NOT NULL DEFAULT 0,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "Terminal_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "ImportDefaults" (
    "terminalId" TEXT NOT NULL,
    "workload" DOUBLE PRECISION,
    "arrivalDraft" DOUBLE PRECISION,
    "vesselLength" DOUBLE PRECISION,
    "waitingCost" DOUBLE PRECISION,
    "delayCost" DOUBLE PRECISION,
    "stayHours" DOUBLE PRECISION,

    CONSTRAINT "ImportDefaults_pkey" PRIMARY KEY ("terminalId")
);

-- CreateTable
CREATE TABLE "Berth" (
    "id" TEXT NOT NULL,
    "terminalId" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "position" INTEGER NOT NULL,
    "length" DOUBLE PRECISION,
    "depth" DOUBLE PRECISION,
    "version" INTEGER NOT NULL DEFAULT 1,

    CONSTRAINT "Berth_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Closure" (
    "id" TEXT NOT NULL,
    "berthId" TEXT NOT NULL,
    "from" TIMESTAMPTZ(3) NOT NULL,
    "to" TIMESTAMPTZ(3) NOT NULL,
    "reason" TEXT,
    "version" INTEGER NOT NULL DEFAULT 1,

    CONSTRAINT "Closure_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Crane" (
    "id" TEXT NOT NULL,
    "terminalId" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "position" INTEGER NOT NULL,
    "version" INTEGER NOT NULL DEFAULT 1,

    CONSTRAINT "Crane_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Outage" (
    "id" TEXT NOT NULL,
    "craneId" TEXT NOT NULL,
    "from" TIMESTAMPTZ(3) NOT NULL,
    "to" TIMESTAMPTZ(3) NOT NULL,
    "reason" TEXT,
    "version" INTEGER NOT NULL DEFAULT 1,

    CONSTRAINT "Outage_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "CraneProfile" (
    "id" TEXT NOT NULL,
    "terminalId" TEXT NOT NULL,
    "callId" TEXT,
    "name" TEXT,
    "cranes" INTEGER[],
    "slotMinutes" INTEGER NOT NULL,
    "version" INTEGER NOT NULL DEFAULT 1,

    CONSTRAINT "CraneProfile_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "ProfileBerth" (
    "profileId" TEXT NOT NULL,
    "berthId" TEXT NOT NULL,
    "position" INTEGER NOT NULL,

    CONSTRAINT "ProfileBerth_pkey" PRIMARY KEY ("profileId","berthId")
);

-- CreateTable
CREATE TABLE "TideReading" (
    "terminalId" TEXT NOT NULL,
    "time" TIMESTAMPTZ(3) NOT NULL,
    "height" DOUBLE PRECISION NOT NULL,

    CONSTRAINT "TideReading_pkey" PRIMARY KEY ("terminalId","time")
);

-- CreateTable
CREATE TABLE "TideCycle" (
    "terminalId" TEXT NOT NULL,
    "from" TIMESTAMPTZ(3) NOT NULL,
    "to" TIMESTAMPTZ(3) NOT NULL,
    "lowTime" TIMESTAMPTZ(3),
    "lowHeight" DOUBLE PRECISION,
    "highTime" TIMESTAMPTZ(3),
    "highHeight" DOUBLE PRECISION,

    CONSTRAINT "TideCycle_pkey" PRIMARY KEY ("terminalId","from")
);

-- CreateTable
CREATE TABLE "Vessel" (
    "id" TEXT NOT NULL,
    "terminalId" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "imo" TEXT,
    "length" DOUBLE PRECISION,
    "version" INTEGER NOT NULL DEFAULT 1,

    CONSTRAINT "Vessel_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Call" (
    "id" TEXT NOT NULL,
    "terminalId" TEXT NOT NULL,
    "reference" TEXT NOT NULL,
    "vesselId" TEXT NOT NULL,
    "carrier" TEXT,
    "status" "CallStatus" NOT NULL DEFAULT 'EXPECTED',
    "eta" TIMESTAMPTZ(3) NOT NULL,
    "etd" TIMESTAMPTZ(3) NOT NULL,
    "latestDeparture" TIMESTAMPTZ(3),
    "workload" DOUBLE PRECISION NOT NULL,
    "arrivalDraft" DOUBLE PRECISION,
    "departureDraft" DOUBLE PRECISION,
    "waitingCost" DOUBLE PRECISION NOT NULL,
    "delayCost" DOUBLE PRECISION NOT NULL,
    "minCranes" INTEGER,
    "maxCranes" INTEGER,
    "priority" INTEGER,
    "mooringMinutes" DOUBLE PRECISION,
    "lashingMinutes" DOUBLE PRECISION,
    "craneRateMean" DOUBLE PRECISION,
    "craneRateStdDev" DOUBLE PRECISION,
    "confidence" DOUBLE PRECISION,
    "pinned" BOOLEAN NOT NULL DEFAULT false,
    "pinBerthId" TEXT,
    "pinBerthing" TIMESTAMPTZ(3),
    "pinCranes" INTEGER[] DEFAULT ARRAY[]::INTEGER[],
    "pinSlotMinutes" INTEGER,
    "actualBerthId" TEXT,
    "actualBerthing" TIMESTAMPTZ(3),
    "workRemaining" DOUBLE PRECISION,
    "actualDeparture" TIMESTAMPTZ(3),
    "actualCraneHours" DOUBLE PRECISION,
    "version" INTEGER NOT NULL DEFAULT 1,
    "updatedAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "Call_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "CallBerth" (
    "callId" TEXT NOT NULL,
    "berthId" TEXT NOT NULL,
    "position" INTEGER NOT NULL,

    CONSTRAINT "CallBerth_pkey" PRIMARY KEY ("callId","berthId")
);

-- CreateTable
CREATE TABLE "SolveRun" (
    "id" TEXT NOT NULL,
    "terminalId" TEXT NOT NULL,
    "kind" "RunKind" NOT NULL DEFAULT 'PLAN',
    "automatic" BOOLEAN NOT NULL DEFAULT false,
    "label" TEXT,
    "state" "RunState" NOT NULL DEFAULT 'QUEUED',
    "problem" JSONB NOT NULL,
    "records" JSONB NOT NULL DEFAULT '{}',
    "options" JSONB NOT NULL,
    "overrides" JSONB,
    "horizonStart" TIMESTAMPTZ(3) NOT NULL,
    "horizonEnd" TIMESTAMPTZ(3) NOT NULL,
    "slotMinutes" INTEGER NOT NULL,
    "revision" INTEGER NOT NULL DEFAULT 0,
    "idempotencyKey" TEXT,
    "requestHash" TEXT,
    "attempt" INTEGER NOT NULL DEFAULT 0,
    "crashes" INTEGER NOT NULL DEFAULT 0,
    "lastSequence" INTEGER NOT NULL DEFAULT 0,
    "cancelRequested" BOOLEAN NOT NULL DEFAULT false,
    "bestSoFar" JSONB,
    "failureReason" TEXT,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "startedAt" TIMESTAMPTZ(3),
    "finishedAt" TIMESTAMPTZ(3),

    CONSTRAINT "SolveRun_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "AutoDraft" (
    "terminalId" TEXT NOT NULL,
    "debounceSeconds" DOUBLE PRECISION NOT NULL,
    "settings" JSONB NOT NULL,
    "revision" INTEGER NOT NULL DEFAULT 0,

    CONSTRAINT "AutoDraft_pkey" PRIMARY KEY ("terminalId")
);

-- CreateTable
CREATE TABLE "SolveEvent" (
    "runId" TEXT NOT NULL,
    "sequence" INTEGER NOT NULL,
    "state" "RunState" NOT NULL,
    "phase" "SolvePhase",
    "iteration" INTEGER,
    "elapsedSeconds" DOUBLE PRECISION NOT NULL,
    "masterObjective" DOUBLE PRECISION,
    "lowerBound" DOUBLE PRECISION,
    "bestCost" DOUBLE PRECISION,
    "served" INTEGER,
    "gap" DOUBLE PRECISION,
    "columns" INTEGER,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "SolveEvent_pkey" PRIMARY KEY ("runId","sequence")
);

-- CreateTable
CREATE TABLE "Schedule" (
    "id" TEXT NOT NULL,
    "terminalId" TEXT NOT NULL,
    "runId" TEXT NOT NULL,
    "kind" "RunKind" NOT NULL DEFAULT 'PLAN',
    "status" "ScheduleStatus" NOT NULL,
    "cost" DOUBLE PRECISION NOT NULL,
    "lowerBound" DOUBLE PRECISION NOT NULL,
    "gap" DOUBLE PRECISION NOT NULL,
    "changeCost" DOUBLE PRECISION NOT NULL,
    "solveSeconds" DOUBLE PRECISION NOT NULL,
    "model" "RateModel" NOT NULL,
    "confidence" DOUBLE PRECISION NOT NULL,
    "method" "SolveMethod" NOT NULL,
    "slotMinutes" INTEGER NOT NULL,
    "horizonStart" TIMESTAMPTZ(3) NOT NULL,
    "horizonEnd" TIMESTAMPTZ(3) NOT NULL,
    "served" INTEGER NOT NULL,
    "warnings" TEXT[],
    "saving" JSONB NOT NULL,
    "prices" JSONB NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "Schedule_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Assignment" (
    "id" TEXT NOT NULL,
    "scheduleId" TEXT NOT NULL,
    "terminalId" TEXT NOT NULL,
    "callId" TEXT NOT NULL,
    "reference" TEXT NOT NULL,
    "carrier" TEXT,
    "imo" TEXT,
    "call" JSONB NOT NULL,
    "berthId" TEXT NOT NULL,
    "berthName" TEXT NOT NULL,
    "berth" JSONB NOT NULL,
    "alongside" BOOLEAN NOT NULL DEFAULT false,
    "berthing" TIMESTAMPTZ(3) NOT NULL,
    "handlingStart" TIMESTAMPTZ(3) NOT NULL,
    "handlingEnd" TIMESTAMPTZ(3) NOT NULL,
    "departure" TIMESTAMPTZ(3) NOT NULL,
    "cranes" INTEGER[],
    "craneNames" JSONB,
    "waits" JSONB NOT NULL,
    "cost" DOUBLE PRECISION NOT NULL,
    "changeCost" DOUBLE PRECISION NOT NULL,

    CONSTRAINT "Assignment_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "UnscheduledCall" (
    "id" TEXT NOT NULL,
    "scheduleId" TEXT NOT NULL,
    "callId" TEXT NOT NULL,
    "reference" TEXT NOT NULL,
    "carrier" TEXT,
    "imo" TEXT,
    "call" JSONB NOT NULL,
    "reason" TEXT NOT NULL,

    CONSTRAINT "UnscheduledCall_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Publication" (
    "id" TEXT NOT NULL,
    "terminalId" TEXT NOT NULL,
    "number" INTEGER NOT NULL,
    "scheduleId" TEXT NOT NULL,
    "note" TEXT,
    "publishedBy" TEXT,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "Publication_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Study" (
    "id" TEXT NOT NULL,
    "terminalId" TEXT NOT NULL,
    "kind" "StudyKind" NOT NULL,
    "settings" JSONB NOT NULL,
    "idempotencyKey" TEXT,
    "requestHash" TEXT,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "Study_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "StudyCase" (
    "studyId" TEXT NOT NULL,
    "position" INTEGER NOT NULL,
    "runId" TEXT,
    "model" "RateModel" NOT NULL,
    "confidence" DOUBLE PRECISION NOT NULL,
    "workloadFactor" DOUBLE PRECISION NOT NULL,
    "simulation" JSONB,
    "error" TEXT,
    "done" BOOLEAN NOT NULL DEFAULT false,

    CONSTRAINT "StudyCase_pkey" PRIMARY KEY ("studyId","position")
);

-- CreateTable
CREATE TABLE "ApiKey" (
    "id" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "role" "Role" NOT NULL,
    "hash" TEXT NOT NULL,
    "allTerminals" BOOLEAN NOT NULL,
    "carrier" TEXT,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "revokedAt" TIMESTAMPTZ(3),

    CONSTRAINT "ApiKey_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "KeyTerminal" (
    "keyId" TEXT NOT NULL,
    "terminalId" TEXT NOT NULL,

    CONSTRAINT "KeyTerminal_pkey" PRIMARY KEY ("keyId","terminalId")
);

-- CreateTable
CREATE TABLE "AuditEntry" (
    "id" TEXT NOT NULL,
    "at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "keyId" TEXT NOT NULL,
    "keyName" TEXT NOT NULL,
    "terminalId" TEXT,
    "revision" INTEGER,
    "action" "ChangeAction" NOT NULL,
    "subject" "ChangeSubject" NOT NULL,
    "subjectId" TEXT NOT NULL,
    "label" TEXT NOT NULL,
    "carriers" TEXT[] DEFAULT ARRAY[]::TEXT[],
    "fields" JSONB NOT NULL DEFAULT '[]',

    CONSTRAINT "AuditEntry_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Voyage" (
    "callId" TEXT NOT NULL,
    "details" JSONB NOT NULL,

    CONSTRAINT "Voyage_pkey" PRIMARY KEY ("callId")
);

-- CreateTable
CREATE TABLE "PortCallEvent" (
    "id" TEXT NOT NULL,
    "terminalId" TEXT NOT NULL,
    "callId" TEXT NOT NULL,
    "eventId" TEXT NOT NULL,
    "kind" TEXT NOT NULL,
    "issuedAt" TIMESTAMPTZ(3) NOT NULL,
    "payload" JSONB NOT NULL,
    "receivedAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "PortCallEvent_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Webhook" (
    "id" TEXT NOT NULL,
    "terminalId" TEXT NOT NULL,
    "url" TEXT NOT NULL,
    "secret" TEXT NOT NULL,
    "events" "WebhookEvent"[],
    "active" BOOLEAN NOT NULL DEFAULT true,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "Webhook_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "WebhookDelivery" (
    "id" TEXT NOT NULL,
    "webhookId" TEXT NOT NULL,
    "event" "WebhookEvent" NOT NULL,
    "body" TEXT NOT NULL,
    "state" "DeliveryState" NOT NULL DEFAULT 'PENDING',
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "WebhookDelivery_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "DeliveryAttempt" (
    "deliveryId" TEXT NOT NULL,
    "number" INTEGER NOT NULL,
    "at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "statusCode" INTEGER,
    "error" TEXT,

    CONSTRAINT "DeliveryAttempt_pkey" PRIMARY KEY ("deliveryId","number")
);

-- CreateIndex
CREATE INDEX "Terminal_createdAt_id_idx" ON "Terminal"("createdAt", "id");

-- CreateIndex
CREATE INDEX "Terminal_unLocode_facilityCode_idx" ON "Terminal"("unLocode", "facilityCode");

-- CreateIndex
CREATE UNIQUE INDEX "Berth_terminalId_name_key" ON "Berth"("terminalId", "name");

-- CreateIndex
CREATE INDEX "Closure_berthId_idx" ON "Closure"("berthId");

-- CreateIndex
CREATE UNIQUE INDEX "Crane_terminalId_name_key" ON "Crane"("terminalId", "name");

-- CreateIndex
CREATE INDEX "Outage_craneId_idx" ON "Outage"("craneId");

-- CreateIndex
CREATE INDEX "CraneProfile_terminalId_callId_idx" ON "CraneProfile"("terminalId", "callId");

-- CreateIndex
CREATE INDEX "CraneProfile_callId_idx" ON "CraneProfile"("callId");

-- CreateIndex
CREATE INDEX "ProfileBerth_berthId_idx" ON "ProfileBerth"("berthId");

-- CreateIndex
CREATE INDEX "Vessel_terminalId_name_id_idx" ON "Vessel"("terminalId", "name", "id");

-- CreateIndex
CREATE INDEX "Vessel_terminalId_imo_idx" ON "Vessel"("terminalId", "imo");

-- CreateIndex
CREATE INDEX "Call_terminalId_eta_id_idx" ON "Call"("terminalId", "eta", "id");

-- CreateIndex
CREATE INDEX "Call_terminalId_status_idx" ON "Call"("terminalId", "status");

-- CreateIndex
CREATE INDEX "Call_terminalId_carrier_eta_idx" ON "Call"("terminalId", "carrier", "eta");

-- CreateIndex
CREATE INDEX "Call_vesselId_idx" ON "Call"("vesselId");

-- CreateIndex
CREATE INDEX "Call_pinBerthId_idx" ON "Call"("pinBerthId");

-- CreateIndex
CREATE INDEX "Call_actualBerthId_idx" ON "Call"("actualBerthId");

-- CreateIndex
CREATE UNIQUE INDEX "Call_terminalId_reference_key" ON "Call"("terminalId", "reference");

-- CreateIndex
CREATE INDEX "CallBerth_berthId_idx" ON "CallBerth"("berthId");

-- CreateIndex
CREATE INDEX "SolveRun_terminalId_createdAt_id_idx" ON "SolveRun"("terminalId", "createdAt", "id");

-- CreateIndex
CREATE INDEX "SolveRun_state_idx" ON "SolveRun"("state");

-- CreateIndex
CREATE INDEX "SolveRun_finishedAt_idx" ON "SolveRun"("finishedAt");

-- CreateIndex
CREATE UNIQUE INDEX "SolveRun_terminalId_idempotencyKey_key" ON "SolveRun"("terminalId", "idempotencyKey");

-- CreateIndex
CREATE UNIQUE INDEX "Schedule_runId_key" ON "Schedule"("runId");

-- CreateIndex
CREATE INDEX "Schedule_terminalId_createdAt_id_idx" ON "Schedule"("terminalId", "createdAt", "id");

-- CreateIndex
CREATE INDEX "Assignment_scheduleId_berthing_idx" ON "Assignment"("scheduleId", "berthing");

-- CreateIndex
CREATE UNIQUE INDEX "Assignment_scheduleId_reference_key" ON "Assignment"("scheduleId", "reference");

-- CreateIndex
CREATE UNIQUE INDEX "UnscheduledCall_scheduleId_reference_key" ON "UnscheduledCall"("scheduleId", "reference");

-- CreateIndex
CREATE INDEX "Publication_scheduleId_idx" ON "Publication"("scheduleId");

-- CreateIndex
CREATE UNIQUE INDEX "Publication_terminalId_number_key" ON "Publication"("terminalId", "number");

-- CreateIndex
CREATE INDEX "Study_terminalId_createdAt_id_idx" ON "Study"("terminalId", "createdAt", "id");

-- CreateIndex
CREATE UNIQUE INDEX "Study_terminalId_idempotencyKey_key" ON "Study"("terminalId", "idempotencyKey");

-- CreateIndex
CREATE UNIQUE INDEX "StudyCase_runId_key" ON "StudyCase"("runId");

-- CreateIndex
CREATE UNIQUE INDEX "ApiKey_hash_key" ON "ApiKey"("hash");

-- CreateIndex
CREATE INDEX "ApiKey_createdAt_id_idx" ON "ApiKey"("createdAt", "id");

-- CreateIndex
CREATE INDEX "KeyTerminal_terminalId_idx" ON "KeyTerminal"("terminalId");

-- CreateIndex
CREATE INDEX "AuditEntry_terminalId_revision_idx" ON "AuditEntry"("terminalId", "revision");

-- CreateIndex
CREATE INDEX "AuditEntry_terminalId_id_idx" ON "AuditEntry"("terminalId", "id");

-- CreateIndex
CREATE INDEX "AuditEntry_keyId_id_idx" ON "AuditEntry"("keyId", "id");

-- CreateIndex
CREATE INDEX "AuditEntry_subjectId_id_idx" ON "AuditEntry"("subjectId", "id");

-- CreateIndex
CREATE INDEX "PortCallEvent_callId_kind_issuedAt_idx" ON "PortCallEvent"("callId", "kind", "issuedAt");

-- CreateIndex
CREATE INDEX "PortCallEvent_terminalId_receivedAt_id_idx" ON "PortCallEvent"("terminalId", "receivedAt", "id");

-- CreateIndex
CREATE UNIQUE INDEX "PortCallEvent_terminalId_eventId_key" ON "PortCallEvent"("terminalId", "eventId");

-- CreateIndex
CREATE INDEX "Webhook_terminalId_idx" ON "Webhook"("terminalId");

-- CreateIndex
CREATE INDEX "WebhookDelivery_webhookId_createdAt_id_idx" ON "WebhookDelivery"("webhookId", "createdAt", "id");

-- AddForeignKey
ALTER TABLE "ImportDefaults" ADD CONSTRAINT "ImportDefaults_terminalId_fkey" FOREIGN KEY ("terminalId") REFERENCES "Terminal"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Berth" ADD CONSTRAINT "Berth_terminalId_fkey" FOREIGN KEY ("terminalId") REFERENCES "Terminal"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Closure" ADD CONSTRAINT "Closure_berthId_fkey" FOREIGN KEY ("berthId") REFERENCES "Berth"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Crane" ADD CONSTRAINT "Crane_terminalId_fkey" FOREIGN KEY ("terminalId") REFERENCES "Terminal"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Outage" ADD CONSTRAINT "Outage_craneId_fkey" FOREIGN KEY ("craneId") REFERENCES "Crane"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "CraneProfile" ADD CONSTRAINT "CraneProfile_terminalId_fkey" FOREIGN KEY ("terminalId") REFERENCES "Terminal"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "CraneProfile" ADD CONSTRAINT "CraneProfile_callId_fkey" FOREIGN KEY ("callId") REFERENCES "Call"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "ProfileBerth" ADD CONSTRAINT "ProfileBerth_profileId_fkey" FOREIGN KEY ("profileId") REFERENCES "CraneProfile"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "ProfileBerth" ADD CONSTRAINT "ProfileBerth_berthId_fkey" FOREIGN KEY ("berthId") REFERENCES "Berth"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "TideReading" ADD CONSTRAINT "TideReading_terminalId_fkey" FOREIGN KEY ("terminalId") REFERENCES "Terminal"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "TideCycle" ADD CONSTRAINT "TideCycle_terminalId_fkey" FOREIGN KEY ("terminalId") REFERENCES "Terminal"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Vessel" ADD CONSTRAINT "Vessel_terminalId_fkey" FOREIGN KEY ("terminalId") REFERENCES "Terminal"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Call" ADD CONSTRAINT "Call_terminalId_fkey" FOREIGN KEY ("terminalId") REFERENCES "Terminal"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Call" ADD CONSTRAINT "Call_vesselId_fkey" FOREIGN KEY ("vesselId") REFERENCES "Vessel"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Call" ADD CONSTRAINT "Call_pinBerthId_fkey" FOREIGN KEY ("pinBerthId") REFERENCES "Berth"("id") ON DELETE SET NULL ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Call" ADD CONSTRAINT "Call_actualBerthId_fkey" FOREIGN KEY ("actualBerthId") REFERENCES "Berth"("id") ON DELETE SET NULL ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "CallBerth" ADD CONSTRAINT "CallBerth_callId_fkey" FOREIGN KEY ("callId") REFERENCES "Call"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "CallBerth" ADD CONSTRAINT "CallBerth_berthId_fkey" FOREIGN KEY ("berthId") REFERENCES "Berth"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "SolveRun" ADD CONSTRAINT "SolveRun_terminalId_fkey" FOREIGN KEY ("terminalId") REFERENCES "Terminal"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "AutoDraft" ADD CONSTRAINT "AutoDraft_terminalId_fkey" FOREIGN KEY ("terminalId") REFERENCES "Terminal"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "SolveEvent" ADD CONSTRAINT "SolveEvent_runId_fkey" FOREIGN KEY ("runId") REFERENCES "SolveRun"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Schedule" ADD CONSTRAINT "Schedule_terminalId_fkey" FOREIGN KEY ("terminalId") REFERENCES "Terminal"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Schedule" ADD CONSTRAINT "Schedule_runId_fkey" FOREIGN KEY ("runId") REFERENCES "SolveRun"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Assignment" ADD CONSTRAINT "Assignment_scheduleId_fkey" FOREIGN KEY ("scheduleId") REFERENCES "Schedule"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "UnscheduledCall" ADD CONSTRAINT "UnscheduledCall_scheduleId_fkey" FOREIGN KEY ("scheduleId") REFERENCES "Schedule"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Publication" ADD CONSTRAINT "Publication_terminalId_fkey" FOREIGN KEY ("terminalId") REFERENCES "Terminal"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Publication" ADD CONSTRAINT "Publication_scheduleId_fkey" FOREIGN KEY ("scheduleId") REFERENCES "Schedule"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Study" ADD CONSTRAINT "Study_terminalId_fkey" FOREIGN KEY ("terminalId") REFERENCES "Terminal"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "StudyCase" ADD CONSTRAINT "StudyCase_studyId_fkey" FOREIGN KEY ("studyId") REFERENCES "Study"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "StudyCase" ADD CONSTRAINT "StudyCase_runId_fkey" FOREIGN KEY ("runId") REFERENCES "SolveRun"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "KeyTerminal" ADD CONSTRAINT "KeyTerminal_keyId_fkey" FOREIGN KEY ("keyId") REFERENCES "ApiKey"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "KeyTerminal" ADD CONSTRAINT "KeyTerminal_terminalId_fkey" FOREIGN KEY ("terminalId") REFERENCES "Terminal"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Voyage" ADD CONSTRAINT "Voyage_callId_fkey" FOREIGN KEY ("callId") REFERENCES "Call"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "PortCallEvent" ADD CONSTRAINT "PortCallEvent_terminalId_fkey" FOREIGN KEY ("terminalId") REFERENCES "Terminal"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "PortCallEvent" ADD CONSTRAINT "PortCallEvent_callId_fkey" FOREIGN KEY ("callId") REFERENCES "Call"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Webhook" ADD CONSTRAINT "Webhook_terminalId_fkey" FOREIGN KEY ("terminalId") REFERENCES "Terminal"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "WebhookDelivery" ADD CONSTRAINT "WebhookDelivery_webhookId_fkey" FOREIGN KEY ("webhookId") REFERENCES "Webhook"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "DeliveryAttempt" ADD CONSTRAINT "DeliveryAttempt_deliveryId_fkey" FOREIGN KEY ("deliveryId") REFERENCES "WebhookDelivery"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- What schema.prisma cannot say. These guard against faults in the code; users meet the input
-- rules first, which name the field and the value.
CREATE EXTENSION IF NOT EXISTS btree_gist;

ALTER TABLE "Terminal"
  ADD CONSTRAINT "Terminal_rate" CHECK ("craneRateMean" > 0 AND "craneRateStdDev" >= 0),
  ADD CONSTRAINT "Terminal_slot" CHECK ("slotMinutes" IN (15, 30, 60)),
  ADD CONSTRAINT "Terminal_margins" CHECK (
    "underKeelClearance" >= 0 AND "bufferMinutes" >= 0
    AND "mooringMinutes" >= 0 AND "lashingMinutes" >= 0
  ),
  ADD CONSTRAINT "Terminal_horizon" CHECK (
    ("horizonStart" IS NULL) = ("horizonEnd" IS NULL) AND "horizonStart" < "horizonEnd"
  );

ALTER TABLE "Berth"
  ADD CONSTRAINT "Berth_length" CHECK ("length" > 0),
  ADD CONSTRAINT "Berth_position" EXCLUDE ("terminalId" WITH =, "position" WITH =)
    DEFERRABLE INITIALLY DEFERRED;

ALTER TABLE "Crane"
  ADD CONSTRAINT "Crane_position" EXCLUDE ("terminalId" WITH =, "position" WITH =)
    DEFERRABLE INITIALLY DEFERRED;

ALTER TABLE "Closure" ADD CONSTRAINT "Closure_span" CHECK ("from" < "to");

ALTER TABLE "Outage" ADD CONSTRAINT "Outage_span" CHECK ("from" < "to");

ALTER TABLE "CraneProfile"
  ADD CONSTRAINT "CraneProfile_cranes" CHECK (0 <= ALL ("cranes")),
  ADD CONSTRAINT "CraneProfile_slot" CHECK ("slotMinutes" IN (15, 30, 60));

ALTER TABLE "TideCycle"
  ADD CONSTRAINT "TideCycle_span" CHECK ("from" < "to"),
  ADD CONSTRAINT "TideCycle_apart"
    EXCLUDE USING gist ("terminalId" WITH =, tstzrange("from", "to") WITH &&);

ALTER TABLE "Vessel" ADD CONSTRAINT "Vessel_length" CHECK ("length" > 0);

ALTER TABLE "Call"
  ADD CONSTRAINT "Call_amounts" CHECK (
    "workload" >= 0 AND "workRemaining" >= 0 AND "waitingCost" >= 0 AND "delayCost" >= 0
  ),
  ADD CONSTRAINT "Call_cranes" CHECK ("minCranes" <= "maxCranes"),
  ADD CONSTRAINT "Call_rate" CHECK ("craneRateMean" > 0 AND "craneRateStdDev" >= 0),
  ADD CONSTRAINT "Call_confidence" CHECK ("confidence" >= 0.5 AND "confidence" < 1),
  ADD CONSTRAINT "Call_stay" CHECK ("actualBerthing" <= "actualDeparture"),
  ADD CONSTRAINT "Call_berthed" CHECK (
    "status" <> 'BERTHED' OR ("actualBerthId" IS NOT NULL AND "actualBerthing" IS NOT NULL)
  );

ALTER TABLE "Schedule" ADD CONSTRAINT "Schedule_span" CHECK ("horizonStart" < "horizonEnd");

-- Vessels already alongside are facts, and may share a berth against the rules.
ALTER TABLE "Assignment"
  ADD CONSTRAINT "Assignment_times" CHECK (
    "handlingStart" <= "handlingEnd" AND "handlingEnd" <= "departure"
  ),
  ADD CONSTRAINT "Assignment_one_vessel_a_berth" EXCLUDE USING gist (
    "scheduleId" WITH =, "berthName" WITH =, tstzrange("berthing", "departure") WITH &&
  ) WHERE (NOT "alongside");

ALTER TABLE "ApiKey"
  ADD CONSTRAINT "ApiKey_carrier" CHECK ("carrier" IS NULL OR "role" = 'FLEET');

CREATE FUNCTION refuse_update() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  RAISE EXCEPTION 'rows of % never change', TG_TABLE_NAME;
END
$$;

CREATE TRIGGER immutable BEFORE UPDATE ON "Schedule"
  FOR EACH ROW EXECUTE FUNCTION refuse_update();
CREATE TRIGGER immutable BEFORE UPDATE ON "Assignment"
  FOR EACH ROW EXECUTE FUNCTION refuse_update();
CREATE TRIGGER immutable BEFORE UPDATE ON "UnscheduledCall"
  FOR EACH ROW EXECUTE FUNCTION refuse_update();
CREATE TRIGGER immutable BEFORE UPDATE ON "AuditEntry"
  FOR EACH ROW EXECUTE FUNCTION refuse_update();
