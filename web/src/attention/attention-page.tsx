import type { UseQueryResult } from '@tanstack/react-query';
import { useState, type ReactElement, type ReactNode } from 'react';
import { BY_THE_CLOCK, useAction, useApi } from '../api/queries';
import { request } from '../api/request';
import { CallDialog } from '../data/call-dialog';
import {
  AttentionDocument,
  CloseCallsDocument,
  OneCallDocument,
  UnpinDocument,
  type AttentionKind,
  type AttentionQuery,
  type CallStatus,
} from '../generated/graphql';
import { useAccess } from '../shell/access';
import type { OpenTerminal } from '../shell/open-terminal';
import { linkTo } from '../shell/route';
import { Card } from '../ui/card';
import { CheckField, SelectField } from '../ui/fields';
import { FormDialog } from '../ui/form';
import { Badge, ErrorNotice } from '../ui/notice';
import { Empty, Failure, Loaded } from '../ui/states';
import { VesselsAlongside } from './vessels-alongside';

type Item = AttentionQuery['needsAttention'][number];

const KINDS: Record<AttentionKind, { label: string; tone: 'bad' | 'warn' | 'info' }> = {
  BROKEN_PIN: { label: 'Broken pin', tone: 'bad' },
  PLAN_INVALID: { label: 'Plan broken', tone: 'bad' },
  PLAN_EXPIRED: { label: 'Plan expired', tone: 'bad' },
  DOUBTFUL_RECORD: { label: 'Doubtful record', tone: 'bad' },
  ASSUMED_DEPARTED: { label: 'Taken as gone', tone: 'warn' },
  ASSUMED_PLACE: { label: 'Place unknown', tone: 'warn' },
  OVERDUE_DEPARTURE: { label: 'Overdue to leave', tone: 'warn' },
  OVERDUE_ARRIVAL: { label: 'Overdue to berth', tone: 'warn' },
  LEFT_OUT: { label: 'Left out', tone: 'warn' },
  OLD_REPORT: { label: 'Old report', tone: 'info' },
  MISSING_DRAFT: { label: 'No draft', tone: 'warn' },
  MISSING_LENGTH: { label: 'No length', tone: 'warn' },
  DOUBTFUL_TIDE: { label: 'Odd tide', tone: 'warn' },
  TIDE_RUNNING_OUT: { label: 'Tide', tone: 'warn' },
  PLAN_STALE: { label: 'Plan stale', tone: 'info' },
};

/** What closing the call puts right. */
const CLOSABLE: AttentionKind[] = ['ASSUMED_DEPARTED', 'OVERDUE_DEPARTURE', 'OVERDUE_ARRIVAL'];
const MOST_CALL_BUTTONS = 3;

function useAttention(terminalId: string): UseQueryResult<AttentionQuery> {
  return useApi(AttentionDocument, { terminalId }, BY_THE_CLOCK);
}

/** For the page's tab. A list that cannot be read is not shown as an empty one. */
export function AttentionCount({ terminalId }: { terminalId: string }): ReactNode {
  const query = useAttention(terminalId);
  const count = query.isError ? '?' : query.data?.needsAttention.length;
  return (
    !!count && (
      <>
        {' '}
        <Badge tone="warn">{count}</Badge>
      </>
    )
  );
}

export function AttentionPage({ terminal }: { terminal: OpenTerminal }): ReactElement {
  const access = useAccess();
  const query = useAttention(terminal.id);
  const [closing, setClosing] = useState<Item[]>();
  const opening = useAction((id: string) => request(OneCallDocument, { id }));
  const onEdit = access.editCalls ? opening.mutate : undefined;
  const closable = query.data?.needsAttention.filter(({ kind }) => CLOSABLE.includes(kind)) ?? [];
  const actions = access.plan && closable.length > 0 && (
    <button onClick={() => setClosing(closable)}>Close overdue calls…</button>
  );
  return (
    <div className="page stack">
      <ErrorNotice error={opening.error} />
      <Card title="Needs attention" actions={actions}>
        {query.isError ? (
          <Failure error={query.error} retry={() => void query.refetch()} />
        ) : (
          <Loaded query={query} what="Looking over the terminal">
            {({ needsAttention }) =>
              needsAttention.length === 0 ? (
                <Empty
                  title="Nothing needs attention"
                  text="No call is overdue, and no record is in doubt."
                />
              ) : (
                <ul className="list">
                  {needsAttention.map((item) => (
                    <Entry key={item.message} terminal={terminal} item={item} onEdit={onEdit} />
                  ))}
                </ul>
              )
            }
          </Loaded>
        )}
      </Card>
      <VesselsAlongside terminal={terminal} onEdit={onEdit} />
      {opening.data?.call && (
        <CallDialog terminal={terminal} call={opening.data.call} onClose={opening.reset} />
      )}
      {closing && (
        <CloseDialog terminal={terminal} items={closing} onClose={() => setClosing(undefined)} />
      )}
    </div>
  );
}

function Entry(props: {
  terminal: OpenTerminal;
  item: Item;
  onEdit?: (id: string) => void;
}): ReactElement {
  const { terminal, item, onEdit } = props;
  const { kind, calls, message, remedy } = item;
  const unpin = useAction(() => request(UnpinDocument, { id: calls[0].id }));
  const mayUnpin = useAccess().plan && kind === 'BROKEN_PIN';
  return (
    <li className="row apart single">
      <div className="stack tight">
        <p>
          <Badge tone={KINDS[kind].tone}>{KINDS[kind].label}</Badge> {message}
        </p>
        <p className="hint">{remedy}</p>
        <ErrorNotice error={unpin.error} />
      </div>
      <div className="row single">
        {mayUnpin && <button onClick={() => unpin.mutate()}>Unpin</button>}
        {kind.startsWith('PLAN_') ? (
          <a
            className="button"
            href={linkTo({ terminal: terminal.id, schedule: terminal.publishedPlan?.schedule.id })}
          >
            Open the plan
          </a>
        ) : kind.includes('TIDE') ? (
          <a
            className="button"
            href={linkTo({ view: 'data', terminal: terminal.id, section: 'tide' })}
          >
            Open the tide
          </a>
        ) : (
          onEdit &&
          calls.slice(0, MOST_CALL_BUTTONS).map(({ id, reference, vessel }) => (
            <button key={id} onClick={() => onEdit(id)}>
              Edit {vessel.name} ({reference})
            </button>
          ))
        )}
      </div>
    </li>
  );
}

function CloseDialog(props: {
  terminal: OpenTerminal;
  items: Item[];
  onClose: () => void;
}): ReactElement {
  const { terminal, items, onClose } = props;
  return (
    <FormDialog
      title="Close overdue calls"
      submitLabel="Close the ticked calls"
      onClose={onClose}
      onSubmit={(values) => {
        const [references, status] = [
          values.all('references'),
          values.text('status') as CallStatus,
        ];
        return request(CloseCallsDocument, {
          input: { terminalId: terminal.id, references, status },
        });
      }}
    >
      <p className="hint">
        A closed call is no longer planned. Untick any vessel that is still waiting or alongside.
      </p>
      <fieldset className="stack tight">
        <legend>Calls</legend>
        {items.map(({ kind, calls: [{ reference, vessel }] }) => (
          <CheckField
            key={reference}
            label={`${vessel.name} (${reference}): ${KINDS[kind].label.toLowerCase()}`}
            name="references"
            value={reference}
            defaultChecked
          />
        ))}
      </fieldset>
      <SelectField
        label="Close those that never berthed as"
        name="status"
        options={[
          ['DEPARTED', 'Departed'],
          ['CANCELLED', 'Cancelled'],
        ]}
      />
    </FormDialog>
  );
}
