import { quote } from '../formats/text/quote';

type RefusalCode = 'UNAUTHENTICATED' | 'FORBIDDEN' | 'NOT_FOUND' | 'CONFLICT' | 'STALE_VERSION';

/** A well-formed request that cannot be granted. Its message is safe to show to the caller. */
export class Refusal extends Error {
  override readonly name = 'Refusal';

  constructor(
    readonly code: RefusalCode,
    message: string,
    /** Where in the input, such as `calls[3].version`. */
    readonly path?: string,
    /** The id that it is about, by which a missing `path` can be found. */
    readonly id?: string,
  ) {
    super(message);
  }
}

/** Also for what lies outside a key's limits, so that the key cannot tell the two apart. */
export function notFound(what: string, id: string, path?: string): Refusal {
  return new Refusal('NOT_FOUND', `There is no ${what} ${quote(id)}.`, path, id);
}

const VIOLATIONS_SHOWN = 3;

/** Enough of a plan's broken rules to say why it is refused. */
export function firstViolations(violations: { message: string }[]): string {
  return violations
    .slice(0, VIOLATIONS_SHOWN)
    .map(({ message }) => message)
    .join(' ');
}
