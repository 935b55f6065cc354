import { destination, type Logger, pino } from 'pino';

/**
 * Logs JSON lines on standard error. Never pass it a header, a query or its variables: they may
 * hold keys.
 */
export function createLog(level: string): Logger {
  return pino(
    {
      level,
      timestamp: pino.stdTimeFunctions.isoTime,
      formatters: { level: (label) => ({ level: label }) },
      serializers: { err: describeError },
    },
    destination({ dest: 2, sync: true }),
  );
}

/**
 * Logs only these fields, since pg attaches its whole client, password included, to some errors.
 */
function describeError(error: unknown): object {
  if (typeof error !== 'object' || error === null) return { message: String(error) };
  const { name, message, stack, code } = error as NodeJS.ErrnoException;
  return { type: name, message, code, stack };
}
