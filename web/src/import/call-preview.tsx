import type { ReactElement, ReactNode } from 'react';
import { metres, placeName } from '../../../src/chart/metre-words';
import { numberCell, timeCell } from '../data/cells';
import { valueText } from '../data/change-words';
import type { CallPreviewFragment as Answer } from '../generated/graphql';
import { CheckField, NumberField, SelectField } from '../ui/fields';
import { Badge } from '../ui/notice';
import { count } from '../ui/number-words';
import { Table } from '../ui/table';
import { CONTROLS, DEFAULTS, describeFault, labelOf, STATUS_MEANINGS } from './words';

type Row = Answer['rows'][number];
type Defaults = Record<string, number | undefined>;

/** Asks for what the list lacks. A field stays once it is filled, though nothing lacks it then. */
export function CallDefaults(props: {
  missing: Answer['missing'];
  remembered: string[];
  defaults: Defaults;
  onDefaults: (defaults: Defaults) => void;
}): ReactNode {
  const { missing, remembered, defaults, onDefaults } = props;
  const fields = Object.entries(DEFAULTS).flatMap(([name, label]) => {
    const lack = missing.find((one) => one.default === name);
    const isRemembered = remembered.includes(`defaults.${name}`);
    if (!lack && !isRemembered && !(name in defaults)) return [];
    const need = lack?.required ? 'Needed for' : 'Optional, for';
    return (
      <NumberField
        key={name}
        label={label}
        hint={
          lack
            ? `${need} ${count(lack.rows.length, 'row')}`
            : isRemembered
              ? 'As at the last import'
              : 'Filled in'
        }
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

/** Asks what each unknown status means. A word stays once it is answered. */
export function StatusWords(props: {
  unknown: Answer['unknownStatuses'];
  meanings: [word: string, meaning: string][];
  onMeanings: (meanings: [string, string][]) => void;
}): ReactNode {
  const { unknown, meanings, onMeanings } = props;
  const answered = new Map(meanings);
  const words = [...new Set([...answered.keys(), ...unknown.map(({ word }) => word)])].sort();
  if (words.length === 0) return null;
  return (
    <fieldset>
      <legend>{CONTROLS.statuses}</legend>
      <div className="fields">
        {words.slice(0, MOST_WORDS).map((word) => {
          const rows = unknown.find((one) => one.word === word)?.count;
          return (
            <SelectField
              key={word}
              label={`Status “${word}”`}
              hint={rows ? `${count(rows, 'row')}, taken as still to come` : undefined}
              options={[['', 'Choose…'], ...Object.entries(STATUS_MEANINGS)]}
              value={answered.get(word) ?? ''}
              onChange={({ target }) => onMeanings([...new Map(answered).set(word, target.value)])}
            />
          );
        })}
      </div>
    </fieldset>
  );
}

const MOST_WORDS = 24;
const MOST_ROWS = 500;

/** Odd rows come first, then changed calls, then new ones. */
function urgency({ action, changes }: Row): number {
  return action === 'BAD' ? 3 : changes.length > 0 ? 2 : action === 'UPDATE' ? 0 : 1;
}

export function CallRows(props: {
  rows: Row[];
  fields: Answer['fields'];
  timeZone: string;
}): ReactElement {
  const { rows, fields, timeZone } = props;
  const oddFirst = rows.toSorted((a, b) => urgency(b) - urgency(a));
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
          ...(rows.some(placeText) ? [{ title: 'Place', cell: placeText }] : []),
          { title: 'Outcome', cell: (row) => outcome(row, fields, timeZone) },
        ]}
      />
      {rows.length > MOST_ROWS && (
        <p className="hint">{count(rows.length - MOST_ROWS, 'more row')} not shown.</p>
      )}
    </>
  );
}

function placeText({ actualPositionMetres, preferred }: Row): string | null {
  if (actualPositionMetres !== null) return `Lies at ${metres(actualPositionMetres)}`;
  return preferred && `Prefers ${placeName(preferred.berth, preferred.positionMetres)}`;
}

function outcome(row: Row, fields: Answer['fields'], timeZone: string): ReactElement {
  const { action, status, changes, faults, missing } = row;
  if (action === 'BAD') {
    const lacks =
      missing.length > 0
        ? [`Lacks: ${missing.map((field) => labelOf(field, fields)).join(', ')}`]
        : [];
    return <span className="bad small">{[...faults.map(describeFault), ...lacks].join('. ')}</span>;
  }
  if (action === 'CANCEL') return <Badge tone="warn">Cancel</Badge>;
  if (action === 'CREATE') {
    return (
      <Badge tone="good">{status === 'EXPECTED' ? 'New' : `New, ${status.toLowerCase()}`}</Badge>
    );
  }
  if (changes.length === 0) return <span className="muted">Unchanged</span>;
  return (
    <div className="small">
      {changes.map(({ field, before, after }) => (
        <div key={field}>
          {labelOf(field, fields)}: {valueText(field, before, timeZone)} →{' '}
          <strong>{valueText(field, after, timeZone)}</strong>
        </div>
      ))}
    </div>
  );
}

/** The open calls that the file no longer has. None is cancelled unless it is ticked. */
export function AbsentCalls(props: {
  calls: Answer['absentCalls'];
  timeZone: string;
  ticked: string[];
  onTicked: (references: string[]) => void;
}): ReactNode {
  const { calls, timeZone, ticked, onTicked } = props;
  if (calls.length === 0) return null;
  const shown = calls.slice(0, MOST_ROWS);
  const expected = shown
    .filter(({ status }) => status === 'EXPECTED')
    .map(({ reference }) => reference);
  const tick = ({ reference, status }: Answer['absentCalls'][number]): ReactNode =>
    status === 'EXPECTED' ? (
      <CheckField
        label="Cancel"
        aria-label={`Cancel ${reference}`}
        checked={ticked.includes(reference)}
        onChange={({ target }) =>
          onTicked(
            target.checked ? [...ticked, reference] : ticked.filter((one) => one !== reference),
          )
        }
      />
    ) : (
      'Berthed: record its departure'
    );
  return (
    <fieldset className="stack tight">
      <legend>Not in this file: {count(calls.length, 'open call')}</legend>
      <Table
        label="Open calls that the file does not have"
        short
        rows={shown}
        columns={[
          { title: 'Call', cell: ({ reference }) => reference },
          { title: 'Vessel', cell: ({ vesselName }) => vesselName },
          { title: 'Carrier', cell: ({ carrier }) => carrier },
          { title: 'ETA', kind: 'time', cell: ({ eta }) => timeCell(eta, timeZone) },
          { title: 'Stays as it is, unless you', cell: tick },
        ]}
      />
      {expected.length > 1 && (
        <CheckField
          label={`Cancel all ${expected.length} that are expected`}
          checked={ticked.length === expected.length}
          onChange={({ target }) => onTicked(target.checked ? expected : [])}
        />
      )}
    </fieldset>
  );
}
