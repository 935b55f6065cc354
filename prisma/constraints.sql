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
