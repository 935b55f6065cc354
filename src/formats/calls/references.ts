import type { Notes } from '../table/notes';
import { quote } from '../text/quote';
import { counted } from '../text/words';
import type { CallRow } from './call-row';

/**
 * Gives each call without a reference one that comes out the same when the list is read again:
 * the vessel with its voyage, or else with the day it arrives. A repeated reference is a fault.
 */
export function settleReferences(rows: CallRow[], notes: Notes): void {
  const spellings = rows.map(({ call: { reference, vessel, eta }, voyageNumber }) => {
    const ship = (vessel.name ?? (vessel.imo && `IMO ${vessel.imo}`))?.slice(0, 120);
    if (reference !== undefined || !ship || !eta) return undefined;
    // The ETA is written in the terminal's time, whose day a small slip seldom changes.
    const short = `${ship} ${(voyageNumber ?? eta.slice(0, 10)).slice(0, 40)}`;
    const inUtc = new Date(eta).toISOString().slice(0, 16).replace('T', ' ');
    return { short, full: `${ship} ${inUtc}Z` };
  });
  const uses = new Map<string, number>();
  for (const made of spellings) if (made) uses.set(made.short, (uses.get(made.short) ?? 0) + 1);

  const firstRows = new Map<string, number>();
  rows.forEach((row, at) => {
    const made = spellings[at];
    if (made) {
      row.call = { reference: uses.get(made.short) === 1 ? made.short : made.full, ...row.call };
      row.madeReference = {
        from: row.voyageNumber === undefined ? 'eta' : 'voyage',
        full: made.full,
      };
    }
    const { reference } = row.call;
    if (reference === undefined) return;
    const first = firstRows.get(reference);
    if (first === undefined) firstRows.set(reference, row.row);
    else
      row.faults.push({
        row: row.row,
        value: reference,
        message: `repeats the call of row ${first}`,
      });
  });

  const made = rows.filter(({ madeReference }) => madeReference);
  if (made.length === 0) return;
  const example = quote(made[0].call.reference);
  notes.warn(
    `A reference was made for ${counted(made.length, 'call')} without one, such as ${example}.`,
  );
}
