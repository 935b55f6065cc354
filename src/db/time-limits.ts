/** How long a service waits for the database, in milliseconds. Migrations, backups and restores have no limits. */
export interface TimeLimits {
  /** For a new connection, or for one of the pool's. */
  connectMs: number;
  /** For any answer, before a second connection asks whether the statement is still running. */
  silenceMs: number;
  /** For a lock. */
  lockMs: number;
  /** For a statement, and between two statements of a transaction. */
  statementMs: number;
  /** For a writer's turn at a terminal. */
  turnMs: number;
}

/** Whichever of these a request runs into, it has its answer within 30 s. */
export const TIME_LIMITS: TimeLimits = {
  connectMs: 8000,
  silenceMs: 4000,
  lockMs: 10_000,
  statementMs: 20_000,
  turnMs: 25_000,
};
