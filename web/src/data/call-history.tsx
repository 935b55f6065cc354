import { useState, type ReactElement, type ReactNode } from 'react';
import { useApi } from '../api/queries';
import { CallHistoryDocument } from '../generated/graphql';
import { useAccess } from '../shell/access';
import { PAGED, Pager, usePages } from '../ui/pages';
import { Loaded } from '../ui/states';
import { timeCell } from './cells';
import { describeChanges } from './change-words';

interface Props {
  callId: string;
  timeZone: string;
}

/** Who changed a call, when and how; for planners only. It is read once it is unfolded. */
export function CallHistory(props: Props): ReactNode {
  const [open, setOpen] = useState(false);
  if (!useAccess().plan) return null;
  return (
    <details onToggle={({ currentTarget }) => setOpen(currentTarget.open)}>
      <summary>History of changes</summary>
      {open && <Changes key={props.callId} {...props} />}
    </details>
  );
}

function Changes({ callId, timeZone }: Props): ReactElement {
  const pages = usePages(10);
  const query = useApi(CallHistoryDocument, { callId, ...pages.variables }, PAGED);
  return (
    <Loaded query={query} what="Loading the changes">
      {({ callHistory: history }) =>
        history?.totalCount ? (
          <>
            <ol className="list" aria-label="Changes, newest first">
              {history.nodes.map(({ id, at, keyName, action, fields }) => (
                <li key={id}>
                  <p className="hint">
                    {timeCell(at, timeZone)} · {action === 'CREATED' ? 'added' : 'changed'} by{' '}
                    {keyName}
                  </p>
                  {describeChanges(fields, timeZone).map(({ label, before, after }) =>
                    action === 'CREATED' ? (
                      <span key={label} className="small">
                        {label}: {after}.{' '}
                      </span>
                    ) : (
                      <p key={label}>
                        {label}: {before} → <strong>{after}</strong>
                      </p>
                    ),
                  )}
                </li>
              ))}
            </ol>
            <Pager pages={pages} list={history} noun="change" />
          </>
        ) : (
          <p className="muted">
            {history
              ? 'Nobody has changed this call since it came with the terminal’s problem file.'
              : 'This call has been removed.'}
          </p>
        )
      }
    </Loaded>
  );
}
