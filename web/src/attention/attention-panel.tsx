import { useState, type ReactElement } from 'react';
import { linkTo } from '../shell/route';
import { Icon } from '../ui/icon';
import { Badge } from '../ui/notice';
import { keyed, KINDS, useAttention, type AttentionItem } from './attention-items';
import { useRemedies, type RemedyActions } from './remedies';

/** The most pressing come first, and the rest are on the page of their own. */
const MOST_ENTRIES = 20;

interface Props extends RemedyActions {
  /** Is given a call's id. */
  onSelect: (callId: string) => void;
}

/** Beside the chart: one line for each entry, with its likeliest remedy. It opens to the rest. */
export function AttentionPanel(props: Props): ReactElement {
  const query = useAttention(props.terminal.id);
  const items = query.isError ? undefined : query.data?.needsAttention;
  return (
    <section className="card attention-panel" aria-label="Needs attention">
      <div className="row single">
        <h2>Needs attention</h2>
        <span role="status">
          {items && <Badge tone={items.length > 0 ? 'warn' : 'good'}>{items.length}</Badge>}
          {query.isError && <Badge tone="warn">Unknown</Badge>}
        </span>
        {query.isError && (
          <button className="link" onClick={() => void query.refetch()}>
            Try again
          </button>
        )}
      </div>
      {!!items?.length && (
        <ul className="list">
          {keyed(items.slice(0, MOST_ENTRIES)).map(([key, item]) => (
            <Entry key={key} item={item} {...props} />
          ))}
          {items.length > MOST_ENTRIES && (
            <li className="small rest">
              <a href={linkTo({ view: 'attention', terminal: props.terminal.id })}>
                See all {items.length}
              </a>
            </li>
          )}
        </ul>
      )}
    </section>
  );
}

function Entry({ item, onSelect, ...actions }: Props & { item: AttentionItem }): ReactElement {
  const { label, tone, remedies } = KINDS[item.kind];
  const [first, ...others] = useRemedies(item, actions);
  const [open, setOpen] = useState(false);
  const call = ['replan', 'tide'].includes(remedies[0]) ? undefined : item.calls.at(0);
  const more = item.calls.length > 1 ? ` +${item.calls.length - 1}` : '';
  const plan =
    remedies[0] === 'replan' && `No. ${actions.terminal.publishedPlan?.number}, as published`;
  return (
    <li className={`${tone}-tone`}>
      <div className="row">
        <button
          className="entry-name"
          aria-expanded={open}
          onClick={({ currentTarget }) => {
            setOpen(!open);
            if (open) return;
            if (call) onSelect(call.id);
            const entry = currentTarget.closest('li');
            requestAnimationFrame(() => entry?.scrollIntoView({ block: 'nearest' }));
          }}
        >
          <Icon name="chevron" />
          <span className="grow">
            <strong>{label}</strong> {call ? call.vessel.name + more : plan}
          </span>
        </button>
        {first}
      </div>
      {open && (
        <div className="stack tight entry-detail">
          <p className="small">{item.message}</p>
          <p className="hint">{item.remedy}</p>
          {others.length > 0 && <div className="row">{others}</div>}
        </div>
      )}
    </li>
  );
}
