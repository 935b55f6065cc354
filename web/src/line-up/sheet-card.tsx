import type { ReactElement, ReactNode } from 'react';
import { dateRange, localTime, stampTime } from '../../../src/chart/time-words';
import type { SheetFragment } from '../generated/graphql';
import { STANDINGS } from '../plan/standing-badge';
import { Badge } from '../ui/notice';

/** One table of the line-up. It starts a page of its own on paper, and every page says what it is. */
export function SheetCard(props: {
  sheet: SheetFragment;
  title: string;
  headings: { title: string; kind?: 'number' }[];
  actions?: ReactNode;
  /** Said in place of a table without rows. */
  empty?: string | false;
  notes: string[];
  /** The table's bodies. */
  children: ReactNode;
}): ReactElement {
  const { sheet, title, headings, actions, empty, notes, children } = props;
  const { terminalName, carrier, standing, timeZone } = sheet;
  const [from, last] = [Date.parse(sheet.from), Date.parse(sheet.to) - 1];
  const days =
    sheet.days === 1
      ? localTime(from, timeZone).toFormat('d LLL yyyy')
      : dateRange(from, last, timeZone);
  const caption = `${standing.caption} · sheet made ${stampTime(Date.parse(sheet.asOf), timeZone)}`;
  return (
    <section className="card padded stack sheet" aria-label={title}>
      <header className="row apart">
        <div className="stack tight">
          <div className="row">
            <h2>
              {title}
              {carrier && ` for ${carrier}`}, {days}
            </h2>
            <Badge tone={STANDINGS[standing.kind].tone}>{standing.title}</Badge>
          </div>
          <p className={`hint${empty ? '' : ' on-screen'}`}>
            {terminalName} · {caption}
          </p>
        </div>
        <div className="on-screen">{actions}</div>
      </header>
      {notes.length > 0 && <p className="hint notes">{notes.join(' ')}</p>}
      {empty ? (
        <p className="muted">{empty}</p>
      ) : (
        <table aria-label={title}>
          <thead>
            <tr className="on-paper">
              <td colSpan={headings.length}>
                {terminalName} · {caption}
              </td>
            </tr>
            <tr>
              {headings.map(({ title, kind }) => (
                <th key={title} className={kind} scope="col">
                  {title}
                </th>
              ))}
            </tr>
          </thead>
          {children}
        </table>
      )}
    </section>
  );
}
