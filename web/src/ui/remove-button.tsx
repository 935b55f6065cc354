import { useState, type ReactElement } from 'react';
import { useAction } from '../api/queries';
import { ErrorNotice } from './notice';

/** Asks once before it removes. */
export function RemoveButton(props: {
  what: string;
  remove: () => Promise<unknown>;
  onDone: () => void;
}): ReactElement {
  const [asked, setAsked] = useState(false);
  const removal = useAction(props.remove, props.onDone);
  return (
    <div className="row">
      <ErrorNotice error={removal.error} />
      {asked && <span role="status">This cannot be undone.</span>}
      <button
        type="button"
        className="danger"
        disabled={removal.isPending}
        onClick={() => (asked ? removal.mutate() : setAsked(true))}
      >
        {asked ? 'Yes, remove' : 'Remove'} {props.what}
      </button>
    </div>
  );
}
