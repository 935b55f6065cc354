import { useState, type ReactElement, type ReactNode } from 'react';
import { request } from '../api/request';
import { CloseCallsDocument, type AttentionKind, type CallStatus } from '../generated/graphql';
import { useSchedule } from '../plan/schedule';
import { useReports } from '../reports/use-reports';
import { useAccess } from '../shell/access';
import type { OpenTerminal } from '../shell/open-terminal';
import { callName } from '../ui/call-words';
import { Card } from '../ui/card';
import { CheckField, SelectField } from '../ui/fields';
import { FormDialog } from '../ui/form';
import { Badge } from '../ui/notice';
import { Empty, Failure, Loaded } from '../ui/states';
import { keyed, KINDS, useAttention, type AttentionItem as Item } from './attention-items';
import { useRemedies, type RemedyActions } from './remedies';
import { VesselsAlongside } from './vessels-alongside';

/** What closing the call puts right. */
const CLOSABLE: AttentionKind[] = ['ASSUMED_DEPARTED', 'OVERDUE_DEPARTURE', 'OVERDUE_ARRIVAL'];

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
  const published = useSchedule(terminal.publishedPlan?.schedule.id).data?.schedule;
  const reports = useReports(terminal, published ?? undefined);
  const onEdit = access.editCalls ? (id: string) => reports.open(id, 'edit') : undefined;
  const closable = query.data?.needsAttention.filter(({ kind }) => CLOSABLE.includes(kind)) ?? [];
  const actions = access.plan && closable.length > 0 && (
    <button onClick={() => setClosing(closable)}>Close overdue calls…</button>
  );
  return (
    <div className="page stack">
      {reports.notice}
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
                  {keyed(needsAttention).map(([key, item]) => (
                    <Entry key={key} terminal={terminal} item={item} onReport={reports.open} />
                  ))}
                </ul>
              )
            }
          </Loaded>
        )}
      </Card>
      <VesselsAlongside terminal={terminal} onEdit={onEdit} />
      {reports.dialog}
      {closing && (
        <CloseDialog terminal={terminal} items={closing} onClose={() => setClosing(undefined)} />
      )}
    </div>
  );
}

function Entry({ item, ...actions }: RemedyActions & { item: Item }): ReactElement {
  const { kind, message, remedy } = item;
  return (
    <li className="row apart single">
      <div className="stack tight">
        <p>
          <Badge tone={KINDS[kind].tone}>{KINDS[kind].label}</Badge> {message}
        </p>
        <p className="hint">{remedy}</p>
      </div>
      <div className="row single">{useRemedies(item, actions)}</div>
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
            label={`${callName({ vessel, reference })}: ${KINDS[kind].label.toLowerCase()}`}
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
