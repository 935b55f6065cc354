/** Stops a command before it begins. The message is one line that tells the operator what to mend. */
export class StartError extends Error {
  override readonly name = 'StartError';
}
