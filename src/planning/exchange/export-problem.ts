import type { Database, Transaction } from '../../db/client';
import { callFieldsRule, terminalRule } from '../../formats/problem';
import { metreMarksText } from '../../formats/text/metres';
import type { Call, Problem, SlotMinutes } from '../../solver/problem';
import { formatInstant } from '../../solver/rules/grid';
import type { Caller } from '../access/caller';
import { atPlace, type Place } from '../quay-state/positions';
import { importedPeriod } from '../snapshots/horizon';
import { readSnapshot } from '../snapshots/snapshot';
import { nonEmpty, present, respellInstants } from '../storage/fields';
import { type CallRecord, isOpen } from '../storage/records';
import { problemCall } from '../storage/to-problem';
import { loadTide } from '../tides/tide';
import { markedIfUnsolvable } from './as-recorded';
import { findTerminal } from './upload';

/**
 * A terminal, its whole tide and its open calls as a problem file, with times in its own zone. The
 * calls are written as they are recorded, with nothing that a solve would assume of them. The one
 * exception is the place of a vessel at a continuous berth, without which the file would be refused.
 * The file's `warnings` name those.
 */
export function exportProblem(db: Database, caller: Caller, id: string): Promise<Problem> {
  // One instant of the data without the terminal's lock, so that it and writers never wait for each other.
  return db.$transaction((tx) => readProblem(tx, caller, id), { isolationLevel: 'RepeatableRead' });
}

async function readProblem(tx: Transaction, caller: Caller, id: string): Promise<Problem> {
  const row = await findTerminal(tx, caller, id);
  const { problem, calls, quay } = await readSnapshot(tx, row, {});
  const tide = await loadTide(tx, id);

  const local = (time: string): string => formatInstant(Date.parse(time), row.timeZone);
  const onGrid = <T extends { slotMinutes?: SlotMinutes }>(written: T): T =>
    written.slotMinutes === problem.horizon.slotMinutes
      ? { ...written, slotMinutes: undefined }
      : written;
  const localCall = (call: Call): Call => {
    const { profiles, pin } = call;
    const short = { ...call, profiles: profiles?.map(onGrid), pin: pin && onGrid(pin) };
    return respellInstants(callFieldsRule, short, local);
  };

  // Until something changes, the file's own `asOf` and horizon come back, even if that leaves calls outside.
  const imported = row.revision === 0 ? importedPeriod(row) : undefined;
  const ends = imported && {
    start: formatInstant(imported.start, row.timeZone),
    end: formatInstant(imported.end, row.timeZone),
  };
  const asOf = imported ? row.problemAsOf?.toJSON() : problem.asOf;
  const open = calls.filter(isOpen);
  const file = present<Problem>({
    ...problem,
    warnings: nonEmpty(open.flatMap((call) => placeWarnings(call, quay.places.get(call.id)))),
    asOf: asOf && local(asOf),
    horizon: { ...problem.horizon, ...ends },
    terminal: {
      ...respellInstants(terminalRule, problem.terminal, local),
      profiles: problem.terminal.profiles?.map(onGrid),
      tide:
        tide.length > 0
          ? tide.map(({ time, height }) => ({ time: local(time), height }))
          : undefined,
    },
    calls: open
      .map((call) => problemCall(atPlace(call, quay.places.get(call.id), problem.terminal)))
      .map(localCall),
  });
  return markedIfUnsolvable(file);
}

/** A file cannot tell an assumed position or length from a recorded one, so it says so in words. */
function placeWarnings(call: CallRecord, place: Place | undefined): string[] {
  if (!place || call.status !== 'BERTHED') return [];
  const unrecorded = [
    place.basis === 'PLAN' && 'its position is the planned one',
    place.basis === 'ASSUMED' && 'its position is assumed',
    call.vessel.length === undefined && 'its length is assumed',
  ].filter(Boolean);
  if (unrecorded.length === 0) return [];
  const marks = metreMarksText(place.position, place.length);
  return [
    `${call.reference} is written as lying at ${call.actualBerth}, ${marks}, but ${unrecorded.join(' and ')}.`,
  ];
}
