// Writers to one terminal wait in memory. If they waited in PostgreSQL, each would hold a connection,
// and a few of them would leave none for other terminals.
import { setTimeout as sleep } from 'node:timers/promises';
import type { Database } from '../../db/client';
import { WaitingLine } from '../threads/waiting-line';
import { tryLockTerminal } from './lock';
import { TerminalBusy } from './terminal-busy';

export const MOST_WAITING_WRITERS = 200;
/** The holder of a lock may be another process, so the first in line keeps asking. */
const ASK_AFTER_MS = { first: 2, most: 50 };

/** By database and terminal, while anybody is in them. */
const lines = new WeakMap<Database, Map<string, WaitingLine>>();

/** How many of this process's writers are in a terminal's line. */
export function writersInLine(db: Database, terminalId: string): number {
  const line = lines.get(db)?.get(terminalId);
  return line ? line.waiting + 1 : 0;
}

/** One writer's place in the line of a terminal. */
export class Turn {
  private held?: { terminalId: string; line: WaitingLine; deadline: number };

  constructor(
    private readonly db: Database,
    private readonly longestMs: number,
  ) {}

  /** The terminal at which it is first in line, if any. */
  get terminalId(): string | undefined {
    return this.held?.terminalId;
  }

  /** False while others are ahead of it. */
  mayGo(terminalId: string): boolean {
    return this.terminalId === terminalId || writersInLine(this.db, terminalId) === 0;
  }

  /** Resolves once it is first in line and the lock is free. Throws if the line is full, or too slow. */
  async take(terminalId: string): Promise<void> {
    if (this.terminalId !== terminalId) await this.queue(terminalId);
    const { deadline } = this.held!;
    for (let ms = ASK_AFTER_MS.first; Date.now() < deadline; ms *= 2) {
      if (await within(deadline - Date.now(), this.isFree(terminalId))) return;
      await sleep(Math.min(ms, ASK_AFTER_MS.most));
    }
    throw new TerminalBusy(terminalId);
  }

  release(): void {
    if (!this.held) return;
    const { terminalId, line } = this.held;
    this.held = undefined;
    line.leave();
    if (line.isEmpty) lines.get(this.db)?.delete(terminalId);
  }

  private async queue(terminalId: string): Promise<void> {
    this.release();
    const deadline = Date.now() + this.longestMs;
    const own = lines.get(this.db) ?? new Map<string, WaitingLine>();
    const line = own.get(terminalId) ?? new WaitingLine(1);
    lines.set(this.db, own.set(terminalId, line));
    if (line.waiting >= MOST_WAITING_WRITERS || !(await line.enter(this.longestMs))) {
      throw new TerminalBusy(terminalId);
    }
    this.held = { terminalId, line, deadline };
  }

  /** Outside a transaction, the lock ends with its statement. */
  private isFree(terminalId: string): Promise<boolean> {
    return tryLockTerminal(this.db, terminalId);
  }
}

/** False if there is no answer in time. */
function within(ms: number, answer: Promise<boolean>): Promise<boolean> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(resolve, ms, false);
    void answer.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}
