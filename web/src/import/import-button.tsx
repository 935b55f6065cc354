import type { ReactElement } from 'react';
import { useAction } from '../api/queries';
import { CheckField } from '../ui/fields';
import { ErrorNotice } from '../ui/notice';
import { count } from '../ui/number-words';
import type { Outcome } from './import-dialog';

export function ImportButton(props: {
  label: string;
  /** Only what has been previewed may be imported. */
  ready: boolean;
  badRows: number;
  skip: boolean;
  onSkip: (skip: boolean) => void;
  run: () => Promise<Outcome>;
  onImported: (outcome: Outcome) => void;
}): ReactElement {
  const { label, ready, badRows, skip, onSkip, run, onImported } = props;
  const action = useAction(run, onImported);
  return (
    <div className="dialog-foot stack tight">
      <ErrorNotice error={action.error} />
      <div className="row">
        <button
          className="primary"
          disabled={!ready || action.isPending}
          onClick={() => action.mutate()}
        >
          {label}
        </button>
        {badRows > 0 && (
          <CheckField
            label={`Skip ${count(badRows, 'odd or incomplete row')}`}
            checked={skip}
            onChange={({ target }) => onSkip(target.checked)}
          />
        )}
      </div>
    </div>
  );
}
