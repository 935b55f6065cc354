/**
 * The one error for bad input, in the solver and in every layer above it. It lists each fault with
 * its place in the input, so that a user can mend them all at once.
 */

export interface Fault {
  /** Where in the input, such as `calls[3].eta`. Empty for the input as a whole. */
  path: string;
  /** Reads on from the path: `has no UTC offset: "2023-02-01T14:00"`. */
  message: string;
}

/** Input that is refused whole, with every fault found in it. */
export class InputError extends Error {
  override readonly name = 'InputError';

  constructor(
    readonly faults: Fault[],
    /** `LIMIT_EXCEEDED` marks input that is well formed but too large. */
    readonly code: 'BAD_INPUT' | 'LIMIT_EXCEEDED' = 'BAD_INPUT',
  ) {
    super(faults.map(({ path, message }) => `${path} ${message}`.trim()).join('\n'));
  }
}
