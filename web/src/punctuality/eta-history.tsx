import { useState, type ReactElement } from 'react';
import { dayAndTime, duration } from '../../../src/chart/time-words';
import { useApi } from '../api/queries';
import { EtaHistoryDocument } from '../generated/graphql';
import { Loaded } from '../ui/states';
import { Table } from '../ui/table';

/** Every ETA that a call has had. It is read only once it is unfolded. */
export function EtaHistory(props: { callId: string; timeZone: string }): ReactElement {
  const [open, setOpen] = useState(false);
  return (
    <details onToggle={({ currentTarget }) => setOpen(currentTarget.open)}>
      <summary>History of ETAs</summary>
      {open && <Revisions {...props} />}
    </details>
  );
}

function Revisions({ callId, timeZone }: { callId: string; timeZone: string }): ReactElement {
  const query = useApi(EtaHistoryDocument, { id: callId });
  const time = (instant: string): string => dayAndTime(Date.parse(instant), timeZone);
  return (
    <Loaded query={query} what="Loading the ETAs">
      {({ call }) => (
        <Table
          label="ETAs, oldest first"
          rows={(call?.etaHistory ?? []).map((revision, at, all) => ({
            ...revision,
            moved: Date.parse(revision.eta) - Date.parse(all[Math.max(0, at - 1)].eta),
          }))}
          empty="No ETA of this call is on record."
          columns={[
            { title: 'Stated', cell: ({ statedAt }) => time(statedAt) },
            { title: 'ETA', cell: ({ eta }) => time(eta) },
            {
              title: 'Change',
              cell: ({ moved }) =>
                moved === 0 ? undefined : `${duration(moved)} ${moved > 0 ? 'later' : 'earlier'}`,
            },
          ]}
        />
      )}
    </Loaded>
  );
}
