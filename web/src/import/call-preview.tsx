import type { ReactElement, ReactNode } from 'react';
import { numberCell, timeCell } from '../data/cells';
import type { PreviewCallsMutation } from '../generated/graphql';
import { NumberField } from '../ui/fields';
import { Badge } from '../ui/notice';
import { count } from '../ui/number-words';
import { Table } from '../ui/table';
import { CALL_FIELDS, describeFault } from './words';

type Answer = PreviewCallsMutation['preview'];
type Row = Answer['rows'][number];
type Defaults = Record<string, number | undefined>;

const DEFAULTS = {
  workload: 'Workload',
  stayHours: 'Hours from ETA to ETD',
  waitingCost: 'Waiting cost an hour',
  delayCost: 'Delay cost an hour',
  arrivalDraft: 'Draft (m)',
  vesselLength: 'Length (m)',
};

/** Asks for what the list lacks. A field stays once it is filled, though nothing lacks it then. */
export function CallDefaults(props: {
  missing: Answer['missing'];
  defaults: Defaults;
  onDefaults: (defaults: Defaults) => void;
}): ReactNode {
  const { missing, defaults, onDefaults } = props;
  const fields = Object.entries(DEFAULTS).flatMap(([name, label]) => {
    const lack = missing.find((one) => one.default === name);
    if (!lack && !(name in defaults)) return [];
    const need = lack?.required ? 'Needed for' : 'Optional, for';
    return (
      <NumberField
        key={name}
        label={label}
        hint={lack ? `${need} ${count(lack.rows.length, 'row')}` : 'Filled in'}
        onChange={({ target }) =>
          onDefaults({ ...defaults, [name]: target.value ? Number(target.value) : undefined })
        }
      />
    );
  });
  if (fields.length === 0) return null;
  return (
    <fieldset>
      <legend>Where the list is silent, use</legend>
      <div className="fields">{fields}</div>
    </fieldset>
  );
}

const ACTIONS = { CREATE: 'New', UPDATE: 'Update', CANCEL: 'Cancel' };
const MOST_ROWS = 500;

export function CallRows({ rows, timeZone }: { rows: Row[]; timeZone: string }): ReactElement {
  const oddFirst = rows.toSorted((a, b) => Number(b.action === 'BAD') - Number(a.action === 'BAD'));
  return (
    <>
      <Table
        label="Preview of the calls"
        short
        rows={oddFirst.slice(0, MOST_ROWS)}
        columns={[
          { title: 'Row', kind: 'number', cell: ({ row }) => row },
          { title: 'Vessel', cell: ({ vesselName }) => vesselName },
          { title: 'ETA', kind: 'time', cell: ({ eta }) => timeCell(eta, timeZone) },
          { title: 'ETD', kind: 'time', cell: ({ etd }) => timeCell(etd, timeZone) },
          { title: 'Workload', kind: 'number', cell: ({ workload }) => numberCell(workload) },
          { title: 'Length (m)', kind: 'number', cell: ({ length }) => numberCell(length) },
          {
            title: 'Draft (m)',
            kind: 'number',
            cell: ({ arrivalDraft }) => numberCell(arrivalDraft),
          },
          { title: 'Outcome', cell: outcome },
        ]}
      />
      {rows.length > MOST_ROWS && (
        <p className="hint">{count(rows.length - MOST_ROWS, 'more row')} not shown.</p>
      )}
    </>
  );
}

function outcome({ action, faults, missing }: Row): ReactElement {
  if (action !== 'BAD')
    return <Badge tone={action === 'CANCEL' ? 'warn' : 'good'}>{ACTIONS[action]}</Badge>;
  const lacks =
    missing.length > 0
      ? [`Lacks: ${missing.map((field) => CALL_FIELDS[field] ?? field).join(', ')}`]
      : [];
  return <span className="bad small">{[...faults.map(describeFault), ...lacks].join('. ')}</span>;
}
