import type { ReactElement } from 'react';
import { chance } from '../ui/number-words';

/** A chance, with a bar by which the rows of a table compare at a glance. */
export function Share({ value }: { value: number }): ReactElement {
  return (
    <div className="share">
      <span>{chance(value)}</span>
      <progress value={value} aria-hidden="true" />
    </div>
  );
}
