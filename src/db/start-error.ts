/**
 * A reason why a command cannot start. The message is one line that tells the operator what to do.
 */
export class StartError extends Error {
  override readonly name = 'StartError';
}
