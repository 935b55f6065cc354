import type { Transaction } from '../../db/client';
import { InputError } from '../../solver/input-error';
import type { Caller } from '../access/caller';
import { updateCall } from './calls';
import type { CallRecord } from '../storage/records';

/** An absent field is kept, and null takes back what was recorded. */
interface Actuals {
  berth?: string | null;
  berthing?: Date | string | null;
  workRemaining?: number | null;
  departure?: Date | string | null;
  craneHours?: number | null;
}

/** Facts are taken as they are, even against a planning rule. The call's status follows them. */
export async function recordActuals(
  tx: Transaction,
  caller: Caller,
  id: string,
  actuals: Actuals,
  version?: number | null,
): Promise<CallRecord> {
  const patch = {
    actualBerth: actuals.berth,
    actualBerthing: actuals.berthing,
    workRemaining: actuals.workRemaining,
    actualDeparture: actuals.departure,
    actualCraneHours: actuals.craneHours,
  };
  try {
    return await updateCall(tx, caller, { id, version }, patch);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(
      error.faults.map(({ path, message }) => ({
        path: path.replace(/actual(\w)/, (_, initial: string) => initial.toLowerCase()),
        message,
      })),
    );
  }
}
