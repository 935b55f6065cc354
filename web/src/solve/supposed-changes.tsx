import type { ReactElement } from 'react';
import { useAction, useApi } from '../api/queries';
import { request } from '../api/request';
import { ApplyWhatIfDocument, SupposedChangesDocument } from '../generated/graphql';
import { Bullets, ErrorNotice } from '../ui/notice';

/** What a what-if supposes beyond the stored data, and the one action that stores it. */
export function SupposedChanges(props: {
  scheduleId: string;
  /** Absent for those who may not plan. */
  onMadeReal?: () => void;
}): ReactElement {
  const { scheduleId: id, onMadeReal } = props;
  const query = useApi(SupposedChangesDocument, { id });
  const changes = query.data?.supposedChanges;
  const apply = useAction(() => request(ApplyWhatIfDocument, { id }), onMadeReal);
  return (
    <section className="stack tight" aria-label="Supposed">
      <h2>Supposed</h2>
      {changes?.length === 0 && <p className="muted">The stored data says the same by now.</p>}
      {changes && <Bullets items={changes} most={changes.length} />}
      <ErrorNotice error={query.error ?? apply.error} />
      {onMadeReal && !!changes?.length && (
        <>
          <div>
            <button className="primary" disabled={apply.isPending} onClick={() => apply.mutate()}>
              Make it real
            </button>
          </div>
          <p className="hint">
            That stores these changes and re-plans. You then choose to publish.
          </p>
        </>
      )}
    </section>
  );
}
