/** How the socket, pg, Prisma and PostgreSQL say that the database is gone, has no room, or is locked. */
const DATABASE_AWAY = new RegExp(
  [
    'E(CONNREFUSED|CONNRESET|PIPE|TIMEDOUT|HOSTUNREACH|NETUNREACH|NOTFOUND|AI_AGAIN)',
    'Connection terminated|is not queryable|timeout exceeded when trying to connect',
    "Can't reach database|closed the connection|Unable to start a transaction in the given time",
    'terminating connection|the database system is|too many (clients|connections)|connection slots',
    'due to lock timeout|\\b55P03\\b',
  ].join('|'),
  'i',
);
const OVERRUN = /due to statement timeout|\b57014\b|expired transaction/;

/** Work that cannot be taken on now, but may be shortly. Its message is safe to show to the caller. */
export class Unavailable extends Error {
  override readonly name: string = 'Unavailable';
}

/** Whether the failure is not the work's own, so that the same work may succeed later. */
export function isUnavailable(error: unknown): boolean {
  return error instanceof Unavailable || DATABASE_AWAY.test(textOf(error));
}

/** Whether a statement or transaction was ended at its time limit. The work itself may be the cause. */
export function isOverrun(error: unknown): boolean {
  return OVERRUN.test(textOf(error));
}

function textOf(error: unknown): string {
  const { message, code, cause } = Object(error) as NodeJS.ErrnoException;
  return `${message} ${code} ${(Object(cause) as { code?: string }).code}`;
}
