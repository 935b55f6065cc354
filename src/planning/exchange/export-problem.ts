import type { Transaction } from '../../db/client';
import type { Call, Problem, SlotMinutes, Span } from '../../solver/problem';
import { formatInstant } from '../../solver/rules/grid';
import type { Caller } from '../access/caller';
import { lockTerminal } from '../storage/lock';
import { present } from '../storage/records';
import { importedPeriod, snapshotTerminal } from '../snapshots/snapshot';
import { loadTide } from '../tides/tide';

/** A terminal, its whole tide and its open calls as a problem file, with times in its own zone. */
export async function exportProblem(tx: Transaction, caller: Caller, id: string): Promise<Problem> {
  const row = await lockTerminal(tx, caller, id);
  const { problem } = await snapshotTerminal(tx, id);
  const tide = await loadTide(tx, id);
  const { terminal, calls } = problem;

  const local = (time: string): string => formatInstant(Date.parse(time), row.timeZone);
  const spans = (list?: Span[]): Span[] | undefined =>
    list?.map(({ from, to }) => ({ from: local(from), to: local(to) }));
  const onGrid = <T extends { slotMinutes?: SlotMinutes }>(written: T): T =>
    written.slotMinutes === row.slotMinutes ? { ...written, slotMinutes: undefined } : written;
  const localCall = ({ latestDeparture, profiles, pin, alongside, ...call }: Call): Call => ({
    ...call,
    eta: local(call.eta),
    etd: local(call.etd),
    latestDeparture: latestDeparture && local(latestDeparture),
    profiles: profiles?.map(onGrid),
    pin: pin && onGrid({ ...pin, berthing: pin.berthing && local(pin.berthing) }),
    alongside: alongside && { ...alongside, since: local(alongside.since) },
  });

  // Until something changes, the file's own horizon comes back even if it leaves calls outside.
  const imported = row.revision === 0 ? importedPeriod(row) : undefined;
  const ends = imported && {
    start: formatInstant(imported.start, row.timeZone),
    end: formatInstant(imported.end, row.timeZone),
  };
  return present<Problem>({
    ...problem,
    horizon: { ...problem.horizon, ...ends },
    terminal: {
      ...terminal,
      berths: terminal.berths.map((berth) => ({ ...berth, closures: spans(berth.closures) })),
      cranes: terminal.cranes.map((crane) => ({ ...crane, outages: spans(crane.outages) })),
      profiles: terminal.profiles?.map(onGrid),
      tide:
        tide.length > 0
          ? tide.map(({ time, height }) => ({ time: local(time), height }))
          : undefined,
    },
    calls: calls.map(localCall),
  });
}
