import { imoRule, parseInput } from '../../formats/problem';
import { InputError } from '../../solver/input-error';
import type { StoredAssignment } from './stored-schedule';

interface TimeRange {
  from?: Date | null;
  to?: Date | null;
}

interface AssignmentFilter extends TimeRange {
  berthId?: string | null;
  berth?: string | null;
  imo?: string | null;
  reference?: string | null;
}

export function assertRange({ from, to }: TimeRange): void {
  if (!from || !to || from < to) return;
  const message = `is not after from (${from.toJSON()}): "${to.toJSON()}"`;
  throw new InputError([{ path: 'to', message }]);
}

/** The digits of an IMO number, however it is spelt. */
export function parseImo(imo: string | null | undefined): string | undefined {
  return parseInput(imoRule.optional(), imo ?? undefined, 'imo');
}

export function matching(filter: AssignmentFilter): (stay: StoredAssignment) => boolean {
  assertRange(filter);
  const { from, to, berthId, berth, reference } = filter;
  const imo = parseImo(filter.imo);
  return (stay) =>
    (!from || stay.departure > from) &&
    (!to || stay.berthing < to) &&
    (berthId ?? stay.berthId) === stay.berthId &&
    (berth ?? stay.berthName) === stay.berthName &&
    (imo ?? stay.imo) === stay.imo &&
    (reference ?? stay.reference) === stay.reference;
}
