import { useState, type ReactElement } from 'react';
import { DEFAULT_GRACE_MINUTES, LATEST_HOURS } from '../../../src/chart/solver-terms';
import { duration } from '../../../src/chart/time-words';
import { useAction, useApi } from '../api/queries';
import { request } from '../api/request';
import {
  CarriersDocument,
  PunctualityDocument,
  UpdateTerminalDocument,
  type PunctualityQuery,
  type PunctualityRowFragment as Row,
  type TerminalPatch,
} from '../generated/graphql';
import { useAccess } from '../shell/access';
import type { OpenTerminal } from '../shell/open-terminal';
import { Card } from '../ui/card';
import { NumberField, Options, type Option } from '../ui/fields';
import { FormDialog } from '../ui/form';
import { ErrorNotice, Notice } from '../ui/notice';
import { decimal, percent, sampleWords } from '../ui/number-words';
import { Loaded } from '../ui/states';
import { Table, type Column } from '../ui/table';
import { PunctualityFields, readPunctuality } from './punctuality-fields';
import { rowsOf, useEstimate } from './use-estimate';

type Stated = NonNullable<PunctualityQuery['terminal']>;

const COLUMNS: Column<Row>[] = [
  { title: 'Days ahead', cell: ({ daysAhead }) => decimal(daysAhead) },
  { title: 'On time', kind: 'number', cell: ({ onTime }) => percent(onTime) },
  {
    title: 'Otherwise late by',
    kind: 'number',
    cell: ({ onTime, meanLateHours }) => (onTime < 1 ? `${meanLateHours.toFixed(1)} h` : undefined),
  },
];

export function PunctualitySection({ terminal }: { terminal: OpenTerminal }): ReactElement {
  const query = useApi(PunctualityDocument, { id: terminal.id });
  return (
    <Loaded query={query} what="Loading the punctuality">
      {({ terminal: stated }) =>
        stated && (
          <>
            <LateShips key={stated.id} stated={stated} />
            <Grace stated={stated} />
          </>
        )
      }
    </Loaded>
  );
}

/** Refused if someone has changed the terminal since `stated` was read. */
function update({ id, version }: Stated, input: TerminalPatch): Promise<unknown> {
  return request(UpdateTerminalDocument, { id, version, input });
}

/** Those of one carrier, or with null, those of the terminal. */
function storedRows(stated: Stated, carrier: string | null): Row[] {
  if (carrier === null) return stated.punctuality;
  return stated.carrierPunctuality.find((one) => one.carrier === carrier)?.punctuality ?? [];
}

function storeRows(stated: Stated, carrier: string | null, punctuality: Row[]): Promise<unknown> {
  if (carrier === null) return update(stated, { punctuality });
  const others = stated.carrierPunctuality.filter((one) => one.carrier !== carrier);
  const own = punctuality.length > 0 ? [{ carrier, punctuality }] : [];
  return update(stated, { carrierPunctuality: [...others, ...own] });
}

function LateShips({ stated }: { stated: Stated }): ReactElement {
  const access = useAccess();
  const [carrier, setCarrier] = useState(access.carrier);
  const [editing, edit] = useState<Stated>();
  const calls = useApi(CarriersDocument, { id: stated.id }).data?.terminal?.calls.nodes;
  const calling = new Set(calls?.flatMap((call) => call.carrier ?? []));
  const own = stated.carrierPunctuality.map((one) => one.carrier);
  const unused = calls ? own.filter((name) => !calling.has(name)) : [];
  const options = [...new Set([...own, ...calling, ...(carrier ? [carrier] : [])])]
    .sort((a, b) => a.localeCompare(b))
    .map((name): Option => [name, own.includes(name) ? `${name} (has its own)` : name]);
  const otherwise =
    carrier === null
      ? 'Without a row, ships are taken to be on time.'
      : 'Without a row of its own, that of all ships holds.';
  const actions = (
    <>
      <select
        aria-label="Whose ships"
        value={carrier ?? ''}
        onChange={({ target }) => setCarrier(target.value || null)}
      >
        <Options options={[['', 'All ships'], ...options]} />
      </select>
      {access.plan && <button onClick={() => edit(stated)}>Edit the punctuality</button>}
    </>
  );
  return (
    <Card title="How late ships are" actions={actions}>
      <p className="muted">
        Risk, and plans that are cheapest on average or safest on a bad week, allow for it. A call’s
        own punctuality comes first, then its carrier’s, then that of all ships.
      </p>
      {unused.length > 0 && (
        <Notice tone="warn" title="Stated, but not in use">
          No open call has exactly this carrier: {unused.join(', ')}.
        </Notice>
      )}
      <div className="columns apart">
        <div className="stack tight">
          <h3>In use</h3>
          <Table
            label="Punctuality in use"
            rows={storedRows(stated, carrier)}
            empty={otherwise}
            columns={COLUMNS}
          />
        </div>
        <EstimatePart key={carrier} stated={stated} carrier={carrier} />
      </div>
      {editing && (
        <FormDialog
          title={carrier === null ? 'All ships' : `Ships of ${carrier}`}
          submitLabel="Save"
          onSubmit={(values) =>
            storeRows(editing, carrier, readPunctuality(values, storedRows(editing, carrier)))
          }
          onClose={() => edit(undefined)}
        >
          <PunctualityFields
            terminalId={stated.id}
            carrier={carrier}
            stored={storedRows(editing, carrier)}
            otherwise={otherwise}
          />
        </FormDialog>
      )}
    </Card>
  );
}

function EstimatePart(props: { stated: Stated; carrier: string | null }): ReactElement {
  const { stated, carrier } = props;
  const access = useAccess();
  const whose = carrier ?? access.carrier;
  const query = useEstimate(stated.id, whose);
  const estimate = query.data?.terminal?.punctualityEstimate;
  const take = useAction((rows: Row[]) => storeRows(stated, carrier, rows));
  const isInUse =
    estimate && JSON.stringify(rowsOf(estimate)) === JSON.stringify(storedRows(stated, carrier));
  return (
    <div className="stack tight">
      <h3>Estimated from the history of ETAs</h3>
      <ErrorNotice error={query.error ?? take.error} />
      {estimate && (
        <Table
          label="Estimated punctuality"
          rows={estimate.rows}
          empty="There is none yet. A call counts once its berthing is recorded, if its ETA was known a day or more ahead."
          columns={[...COLUMNS, { title: 'Calls', kind: 'number', cell: (row) => row.sampleSize }]}
        />
      )}
      {!!estimate?.sampleSize && (
        <div className="row apart">
          <span className="hint">{sampleWords(estimate.sampleSize, whose)}</span>
          {access.plan && (
            <button
              disabled={take.isPending || isInUse}
              onClick={() => take.mutate(rowsOf(estimate))}
            >
              {isInUse ? 'The estimate is in use' : 'Use the estimate'}
            </button>
          )}
        </div>
      )}
    </div>
  );
}

function Grace({ stated }: { stated: Stated }): ReactElement {
  const { plan: mayEdit } = useAccess();
  const [editing, edit] = useState<Stated>();
  return (
    <Card
      title="Grace"
      actions={mayEdit && <button onClick={() => edit(stated)}>Edit the grace</button>}
    >
      <p>
        In a simulation, a late ship keeps its turn for{' '}
        <strong>{duration((stated.graceMinutes ?? DEFAULT_GRACE_MINUTES) * 60_000)}</strong> after
        its planned berthing. Then those behind it that are ready go first.
      </p>
      {editing && (
        <FormDialog
          title="Edit the grace"
          submitLabel="Save"
          onSubmit={(values) => update(editing, { graceMinutes: values.number('graceMinutes') })}
          onClose={() => edit(undefined)}
        >
          <div className="fields halves">
            <NumberField
              label="Grace (min)"
              name="graceMinutes"
              initial={editing.graceMinutes}
              max={LATEST_HOURS * 60}
              placeholder={`${DEFAULT_GRACE_MINUTES}`}
              hint="It is rounded up to the plan’s steps."
            />
          </div>
        </FormDialog>
      )}
    </Card>
  );
}
