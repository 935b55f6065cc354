import { isDeepStrictEqual } from 'node:util';
import type { Span } from '../../solver/problem';
import type { SolvedRecords } from '../schedules/stored-schedule';
import { type DowntimeRecord, unstoredCall } from '../storage/records';
import { problemBan } from '../storage/to-problem';
import type { Snapshot } from './snapshot';

/** Marks what a solve added to the stored data. */
const SUPPOSED = 'what-if:';

export function isStored({ id }: { id: string }): boolean {
  return !id.startsWith(SUPPOSED);
}

/** The snapshot's records as its amended problem has them, so that a schedule shows what was solved. */
export function solvedRecords(terminalId: string, snapshot: Snapshot): Required<SolvedRecords> {
  const { calls, terminal, horizon } = snapshot.problem;
  const storedCalls = new Map(snapshot.calls.map((call) => [call.reference, call]));
  const unamended = new Map(snapshot.quay.calls.map((call) => [call.reference, call]));
  const { now, leftOut, departed, workLeft, positions } = snapshot.quay;
  const solvedCalls = calls.map((call) => {
    const stored = storedCalls.get(call.reference);
    if (stored && isDeepStrictEqual(unamended.get(call.reference), call)) return stored;
    const supposed = unstoredCall(terminalId, call, horizon.slotMinutes);
    if (!stored) return supposed;
    return { ...supposed, id: stored.id, version: stored.version, vessel: stored.vessel };
  });
  const keptOut = snapshot.calls.filter(({ id }) => id in leftOut || departed.includes(id));
  return {
    assumptions: {
      now,
      leftOut,
      departed,
      workLeft,
      positions,
      warnings: snapshot.warnings,
    },
    calls: [...keptOut, ...solvedCalls],
    berths: snapshot.berths.map((berth, at) => ({
      ...berth,
      closures: withSupposed(berth.id, berth.closures, terminal.berths[at].closures),
    })),
    cranes: terminal.cranes.map(({ name, outages }, position) => {
      const extra = { id: `${SUPPOSED}${name}`, version: 0, terminalId, name, position };
      const crane = snapshot.cranes.at(position) ?? { ...extra, outages: [] };
      return { ...crane, outages: withSupposed(crane.id, crane.outages, outages) };
    }),
    // A what-if may also lift the stored bans.
    movementBans: (terminal.movementBans ?? []).map((ban, at) => {
      const stored = snapshot.movementBans.at(at);
      const isKept = stored && isDeepStrictEqual(problemBan(stored), ban);
      return isKept ? stored : { ...ban, id: `${SUPPOSED}ban:${at}`, version: 0 };
    }),
  };
}

/** A solve only ever appends to the stored spans. */
function withSupposed(owner: string, stored: DowntimeRecord[], all: Span[] = []): DowntimeRecord[] {
  const supposed = all
    .slice(stored.length)
    .map((span, at) => ({ ...span, id: `${SUPPOSED}${owner}:${at}`, version: 0 }));
  return [...stored, ...supposed];
}
