import { useState, type ReactElement } from 'react';
import { placeName } from '../../../src/chart/metre-words';
import { useApi } from '../api/queries';
import { CallsDocument, type CallStatus, type StoredCallFragment } from '../generated/graphql';
import { CallImport } from '../import/call-import';
import { useAccess } from '../shell/access';
import type { OpenTerminal } from '../shell/open-terminal';
import { Card } from '../ui/card';
import { Options } from '../ui/fields';
import { Icon } from '../ui/icon';
import { Badge, Bullets, Notice } from '../ui/notice';
import { count } from '../ui/number-words';
import { Empty, Loaded } from '../ui/states';
import { Table, type Column } from '../ui/table';
import { STATUSES } from './actuals';
import { CallDialog } from './call-dialog';
import { nameCell, numberCell, timeCell } from './cells';

const FILTERS: Record<string, CallStatus[]> = {
  Open: ['EXPECTED', 'BERTHED'],
  Departed: ['DEPARTED'],
  Cancelled: ['CANCELLED'],
};

const PREFERRED: Column<StoredCallFragment> = {
  title: 'Preferred place',
  cell: ({ preferred }) => preferred && placeName(preferred.berth, preferred.positionMetres),
};

export function CallsSection({ terminal }: { terminal: OpenTerminal }): ReactElement {
  const { editCalls } = useAccess();
  const [filter, setFilter] = useState('Open');
  /** The cursors that lead to the page in view. */
  const [cursors, setCursors] = useState<(string | null)[]>([]);
  const [editing, setEditing] = useState<{ call?: StoredCallFragment }>();
  const [warnings, setWarnings] = useState<string[]>([]);
  const [importing, setImporting] = useState(false);
  const query = useApi(CallsDocument, {
    id: terminal.id,
    status: FILTERS[filter],
    after: cursors.at(-1),
  });

  const anyPreferred = query.data?.terminal?.calls.nodes.some(({ preferred }) => preferred);
  const columns: Column<StoredCallFragment>[] = [
    {
      title: 'Vessel',
      cell: (call) => nameCell(call.vessel.name, editCalls && (() => setEditing({ call }))),
    },
    { title: 'Reference', cell: (call) => call.reference },
    { title: 'Carrier', cell: (call) => call.carrier },
    { title: 'ETA', kind: 'time', cell: (call) => timeCell(call.eta, terminal.timeZone) },
    { title: 'ETD', kind: 'time', cell: (call) => timeCell(call.etd, terminal.timeZone) },
    { title: 'Workload', kind: 'number', cell: (call) => numberCell(call.workload) },
    { title: 'Length (m)', kind: 'number', cell: (call) => numberCell(call.vessel.length) },
    { title: 'Draft (m)', kind: 'number', cell: (call) => numberCell(call.arrivalDraft) },
    ...(anyPreferred ? [PREFERRED] : []),
    {
      title: 'Status',
      cell: ({ pin, status, warnings }) =>
        warnings.length > 0 ? (
          <Badge tone="bad">{STATUSES[status]}, doubtful</Badge>
        ) : pin && status === 'EXPECTED' ? (
          <Badge tone="info">Pinned</Badge>
        ) : (
          STATUSES[status]
        ),
    },
  ];
  const actions = (
    <>
      <select
        aria-label="Calls to show"
        value={filter}
        onChange={({ target }) => {
          setFilter(target.value);
          setCursors([]);
        }}
      >
        <Options options={Object.keys(FILTERS).map((name) => [name, name])} />
      </select>
      {editCalls && <button onClick={() => setEditing({})}>Add a call</button>}
      {editCalls && (
        <button className="primary" onClick={() => setImporting(true)}>
          <Icon name="upload" /> Import a spreadsheet
        </button>
      )}
    </>
  );
  return (
    <Card title="Calls" actions={actions}>
      {warnings.length > 0 && (
        <Notice tone="warn" title="Saved, but please check">
          <Bullets items={warnings} />
        </Notice>
      )}
      <Loaded query={query} what="Loading the calls">
        {({ terminal: details }) =>
          details && details.calls.totalCount > 0 ? (
            <>
              <Table label="List of calls" columns={columns} rows={details.calls.nodes} />
              <div className="row">
                <span className="grow muted">{count(details.calls.totalCount, 'call')}</span>
                {cursors.length > 0 && (
                  <button onClick={() => setCursors(cursors.slice(0, -1))}>Earlier calls</button>
                )}
                {details.calls.pageInfo.hasNextPage && (
                  <button
                    onClick={() => setCursors([...cursors, details.calls.pageInfo.endCursor])}
                  >
                    Later calls
                  </button>
                )}
              </div>
            </>
          ) : (
            <Empty
              title={`No ${filter.toLowerCase()} calls`}
              text="A call is one visit of a vessel, with its ETA and its work."
            />
          )
        }
      </Loaded>
      {editing && (
        <CallDialog
          terminal={terminal}
          call={editing.call}
          onSaved={setWarnings}
          onClose={() => setEditing(undefined)}
        />
      )}
      {importing && <CallImport terminal={terminal} onClose={() => setImporting(false)} />}
    </Card>
  );
}
