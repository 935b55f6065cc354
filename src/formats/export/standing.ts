// What a schedule is, in the words that every print and download carries.
import type { Instant } from '../../solver/problem';
import { formatLocal } from '../../solver/rules/grid';
import { words } from '../text/words';

export type StandingKind = 'PUBLISHED' | 'SUPERSEDED' | 'DRAFT' | 'WHAT_IF' | 'STUDY_CASE';

export interface Standing {
  kind: StandingKind;
  /** Its latest, if it was ever published. */
  publication?: { number: number; publishedAt: Instant };
  editedByHand?: boolean;
}

/** What a file says of the schedule that it shows. */
export interface Stamp {
  /** Default: a draft, as is all that the command line makes. */
  standing?: Standing;
  /** When the schedule was made. */
  madeAt: Instant;
  timeZone: string;
}

const DRAFT: Standing = { kind: 'DRAFT' };

/** Such as `Published plan 3` or `Draft, not published`. */
export function standingTitle({ kind, publication, editedByHand }: Standing = DRAFT): string {
  const title = {
    PUBLISHED: `Published plan ${publication?.number}`,
    SUPERSEDED: `Superseded plan ${publication?.number}, no longer in force`,
    DRAFT: 'Draft, not published',
    WHAT_IF: 'What-if on supposed data, not a real plan',
    STUDY_CASE: 'Study case, not a real plan',
  }[kind];
  return editedByHand ? `${title}, edited by hand` : title;
}

/** The title, with when the schedule was made and published. */
export function stampText({ standing, madeAt, timeZone }: Stamp): string {
  const local = (time: Instant): string => formatLocal(Date.parse(time), timeZone);
  const published = standing?.publication && `published ${local(standing.publication.publishedAt)}`;
  return [standingTitle(standing), `made ${local(madeAt)}`, published].filter(Boolean).join(' · ');
}

/** A name as the parts of a file's name, which are safe on any file system. */
export function nameInFile(name: string): string[] {
  return words(name).slice(0, 6);
}

/** Such as `muelle-sur-published-3` or `muelle-sur-what-if-2026-03-02-1405`. */
export function fileStem(terminal: string, { standing = DRAFT, madeAt, timeZone }: Stamp): string {
  const made = formatLocal(Date.parse(madeAt), timeZone).replace(':', '');
  const which = standing.publication?.number ?? made;
  return [...nameInFile(terminal), ...words(`${standing.kind} ${which}`)].join('-');
}
