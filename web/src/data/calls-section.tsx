import { useState, type ReactElement } from 'react';
import { useApi } from '../api/queries';
import {
  CallsDocument,
  type CallOrder,
  type CallStatus,
  type StoredCallFragment,
} from '../generated/graphql';
import { CallImport } from '../import/call-import';
import { useAccess } from '../shell/access';
import type { OpenTerminal } from '../shell/open-terminal';
import { Card } from '../ui/card';
import { Options } from '../ui/fields';
import { useDebounced } from '../ui/hooks';
import { Icon } from '../ui/icon';
import { Bullets, ErrorNotice, Notice } from '../ui/notice';
import { PAGED, Pager, usePages } from '../ui/pages';
import { Empty, Loaded } from '../ui/states';
import { Table, type Sorting } from '../ui/table';
import { callColumns } from './call-columns';
import { CallDialog } from './call-dialog';
import { currentPlans, usePlannedStays } from './planned-stays';

const FILTERS: Record<string, CallStatus[] | undefined> = {
  Open: ['EXPECTED', 'BERTHED'],
  Departed: ['DEPARTED'],
  Cancelled: ['CANCELLED'],
  All: undefined,
};

const PAGE_SIZE = 50;
const TYPING_MILLIS = 200;

export function CallsSection({ terminal }: { terminal: OpenTerminal }): ReactElement {
  const { editCalls } = useAccess();
  const [filter, setFilter] = useState('Open');
  const [typed, setTyped] = useState('');
  const [sorting, setSorting] = useState<Sorting<CallOrder>>({ by: 'ETA', descending: false });
  const [planId, setPlanId] = useState<string>();
  const [editing, setEditing] = useState<{ call?: StoredCallFragment }>();
  const [warnings, setWarnings] = useState<string[]>([]);
  const [importing, setImporting] = useState(false);

  const plans = currentPlans(terminal);
  const plan = plans.find(({ id }) => id === planId) ?? plans.at(0);
  const stays = usePlannedStays(plan?.id);
  const search = useDebounced(typed.trim(), TYPING_MILLIS);
  const list = {
    id: terminal.id,
    status: FILTERS[filter],
    search: search || undefined,
    orderBy: sorting.by,
    descending: sorting.descending,
    scheduleId: sorting.by.startsWith('PLANNED_') ? plan?.id : undefined,
  };
  const pages = usePages(PAGE_SIZE, list);
  const query = useApi(CallsDocument, { ...list, ...pages.variables }, PAGED);
  const which = FILTERS[filter] ? `${filter.toLowerCase()} ` : '';

  const actions = editCalls && (
    <>
      <button onClick={() => setEditing({})}>Add a call</button>
      <button className="primary" onClick={() => setImporting(true)}>
        <Icon name="upload" /> Import a spreadsheet
      </button>
    </>
  );
  return (
    <Card title="Calls" actions={actions}>
      <div className="row">
        <input
          type="search"
          className="search"
          aria-label="Search the calls"
          placeholder="Search by vessel, reference, carrier, voyage or IMO"
          maxLength={200}
          value={typed}
          onChange={({ target }) => setTyped(target.value)}
        />
        <select
          aria-label="Calls to show"
          value={filter}
          onChange={({ target }) => setFilter(target.value)}
        >
          <Options options={Object.keys(FILTERS).map((name) => [name, name])} />
        </select>
        <span className="grow" />
        {plans.length > 1 ? (
          <select
            aria-label="Plan to show berths and times of"
            value={plan?.id}
            onChange={({ target }) => setPlanId(target.value)}
          >
            <Options options={plans.map(({ id, name }) => [id, `Planned as in ${name}`])} />
          </select>
        ) : (
          plan && <span className="muted">Planned as in {plan.name}</span>
        )}
      </div>
      {warnings.length > 0 && (
        <Notice tone="warn" title="Saved, but please check">
          <Bullets items={warnings} />
        </Notice>
      )}
      <ErrorNotice error={stays.error} />
      <Loaded query={query} what="Loading the calls">
        {({ terminal: details }) =>
          details && details.calls.totalCount > 0 ? (
            <>
              <Table
                className="calls"
                label="List of calls"
                rows={details.calls.nodes}
                columns={callColumns({
                  calls: details.calls.nodes,
                  plan: stays.data?.schedule,
                  timeZone: terminal.timeZone,
                  edit: editCalls && ((call) => setEditing({ call })),
                })}
                sorting={sorting}
                onSort={setSorting}
              />
              <Pager pages={pages} list={details.calls} noun="call" />
            </>
          ) : search ? (
            <Empty title={`No ${which}call matches`} text={`Nothing was found for “${search}”.`}>
              {which && <button onClick={() => setFilter('All')}>Search all calls</button>}
            </Empty>
          ) : (
            <Empty
              title={`No ${which}calls`}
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
