import type { Prisma, Transaction } from '../../db/client';
import { DAY } from '../../formats/cells/serial-date';
import { placeOf, type PortCallEvent } from '../../formats/dcsa/read-port-call';
import { isSamePlace, type Voyage } from '../../formats/dcsa/voyage';
import { type Caller, carrierFilter, terminalFilter } from '../access/caller';
import { Refusal } from '../refusal';

/** Half of a weekly service's beat: further off, the time could belong to the vessel's next call. */
export const SAME_CALL_WITHIN = 3.5 * DAY;

const include = { terminal: true, vessel: true, voyage: true } satisfies Prisma.CallInclude;
type Candidate = Prisma.CallGetPayload<{ include: typeof include }>;

/** The call that an event is about: by the carrier's id or reference, or else by vessel and time. */
export async function matchCall(
  db: Transaction,
  caller: Caller,
  event: PortCallEvent,
): Promise<{ id: string; terminalId: string }> {
  const { terminalCallID: id, terminalCallReference: reference } = event.terminalCall;
  const imo = event.vessel.vesselIMONumber;
  const place = placeOf(event);
  const find = async (...OR: Prisma.CallWhereInput[]): Promise<Candidate[]> => {
    const calls = await db.call.findMany({
      where: { OR, ...terminalFilter(caller), ...carrierFilter(caller) },
      include,
    });
    return calls.filter(
      ({ terminal, vessel }) =>
        (!place.unLocode || !terminal.unLocode || isSamePlace(terminal, place)) &&
        (!imo || !vessel.imo || vessel.imo === imo),
    );
  };
  const known = (field: keyof Voyage, equals: string): Prisma.CallWhereInput => ({
    voyage: { details: { path: [field], equals } },
  });

  let found = id ? await find({ id }, known('terminalCallID', id)) : [];
  if (found.length === 0 && reference)
    found = await find({ reference }, known('transportCallReference', reference));
  if (found.length === 0 && imo && place.unLocode) {
    const time = Date.parse(event.timestamp?.serviceDateTime ?? '');
    const near = {
      eta: { lte: new Date(time + SAME_CALL_WITHIN) },
      etd: { gte: new Date(time - SAME_CALL_WITHIN) },
    };
    const when = event.timestamp ? near : { status: 'EXPECTED' as const };
    found = (
      await find({ vessel: { imo }, terminal: { unLocode: place.unLocode }, ...when })
    ).filter(({ voyage }) => {
      // A call that the carrier has named otherwise is another call.
      const named = (voyage?.details ?? {}) as Voyage;
      return !(reference && named.transportCallReference) && !(id && named.terminalCallID);
    });
  }
  if (found.length === 1) return found[0];
  if (found.length > 1) {
    throw new Refusal(
      'CONFLICT',
      'The event fits more than one call. Give its terminalCallReference, port and facility.',
    );
  }
  const ways = 'its terminalCallReference, or its vessel, port and time';
  throw new Refusal('NOT_FOUND', `No call that this key may change fits the event by ${ways}.`);
}
