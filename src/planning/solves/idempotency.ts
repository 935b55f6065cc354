import { createHash } from 'node:crypto';
import { nameRule, parseInput, withoutNulls } from '../../formats/problem';
import { Refusal } from '../refusal';

interface KeyedRequest {
  idempotencyKey?: string | null;
}

interface Idempotency {
  idempotencyKey?: string;
  requestHash?: string;
}

/** GraphQL hands over an input's fields in the schema's order, so equal requests hash alike. */
export function idempotencyOf(request: KeyedRequest): Idempotency {
  if (typeof request.idempotencyKey !== 'string') return {};
  return {
    idempotencyKey: parseInput(nameRule, request.idempotencyKey, 'idempotencyKey'),
    requestHash: createHash('sha256')
      .update(JSON.stringify(withoutNulls(request)))
      .digest('hex'),
  };
}

/** Refuses a key that comes again with a different request, which would otherwise get the wrong plan in silence. */
export function assertRepeat(
  earlier: { id: string; requestHash: string | null },
  { requestHash }: Idempotency,
  what: string,
): void {
  if (earlier.requestHash === requestHash) return;
  const message = `The key was used for another request, which started the ${what} "${earlier.id}".`;
  throw new Refusal('CONFLICT', message, 'idempotencyKey');
}
