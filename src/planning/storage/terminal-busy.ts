import { Unavailable } from '../../db/unavailable';

/** Another change has the terminal's lock. */
export class TerminalBusy extends Unavailable {
  override readonly name = 'TerminalBusy';

  constructor(readonly terminalId: string) {
    super('The terminal is busy with other changes, and this one was not made. Try again shortly.');
  }
}
