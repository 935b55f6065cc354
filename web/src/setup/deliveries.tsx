import { useEffect, useState, type ReactElement, type ReactNode } from 'react';
import { BY_THE_CLOCK, refresh, useAction, useApi } from '../api/queries';
import { request } from '../api/request';
import { timeCell } from '../data/cells';
import {
  DeliveriesDocument,
  ResendDeliveryDocument,
  type DeliveriesQuery,
  type WebhookEvent,
  type WebhooksQuery,
} from '../generated/graphql';
import { Card } from '../ui/card';
import { Dialog } from '../ui/dialog';
import { Badge, ErrorNotice, Notice } from '../ui/notice';
import { PAGED, Pager, usePages } from '../ui/pages';
import { Loaded } from '../ui/states';
import { Table } from '../ui/table';

export type Webhook = WebhooksQuery['webhooks'][number];
type Delivery = DeliveriesQuery['webhookDeliveries']['nodes'][number];

export const EVENTS: Record<WebhookEvent, string> = {
  SCHEDULE_PUBLISHED: 'A plan is published',
  RUN_FINISHED: 'A solve ends',
};

const PAGE_SIZE = 20;

/** No subscription tells of attempts, so the log is read again: this often while one is due. */
const PENDING_MILLIS = 1_500;

function stateBadge({ state, attempts }: Delivery): ReactElement {
  if (state === 'DELIVERED') return <Badge tone="good">Delivered</Badge>;
  if (state === 'FAILED') return <Badge tone="bad">Given up</Badge>;
  return attempts.length > 0 ? (
    <Badge tone="warn">Trying again</Badge>
  ) : (
    <Badge tone="info">Queued</Badge>
  );
}

function answerOf(attempt?: Delivery['attempts'][number]): string | undefined {
  return attempt && (attempt.error ?? `HTTP ${attempt.statusCode}`);
}

/** Whether a webhook works, as its latest attempts show. */
export function WebhookState({ webhook }: { webhook: Webhook }): ReactNode {
  const query = useApi(
    DeliveriesDocument,
    { webhookId: webhook.id, first: PAGE_SIZE },
    BY_THE_CLOCK,
  );
  if (!webhook.active) return <Badge tone="warn">Switched off</Badge>;
  if (!query.data) return query.error ? 'Unknown' : '…';
  const latest = query.data.webhookDeliveries.nodes
    .flatMap(({ attempts }) => attempts)
    .toSorted((a, b) => a.at.localeCompare(b.at))
    .at(-1);
  if (!latest) return 'Nothing sent yet';
  const isTaken = Math.floor((latest.statusCode ?? 0) / 100) === 2;
  return isTaken ? <Badge tone="good">Working</Badge> : <Badge tone="bad">Failing</Badge>;
}

export function Deliveries(props: { webhook: Webhook; timeZone: string }): ReactElement {
  const { webhook, timeZone } = props;
  const pages = usePages(PAGE_SIZE);
  const query = useApi(
    DeliveriesDocument,
    { webhookId: webhook.id, ...pages.variables },
    {
      ...PAGED,
      refetchInterval: ({ state: { data } }) =>
        data?.webhookDeliveries.nodes.some(({ state }) => state === 'PENDING')
          ? PENDING_MILLIS
          : BY_THE_CLOCK.refetchInterval,
    },
  );
  // The attempt that ended a delivery may also have switched its webhook off.
  const givenUp = query.data?.webhookDeliveries.nodes.find(({ state }) => state === 'FAILED')?.id;
  useEffect(() => {
    if (givenUp) void refresh();
  }, [givenUp]);
  const [openId, open] = useState<string>();
  const opened = query.data?.webhookDeliveries.nodes.find(({ id }) => id === openId);
  return (
    <Card title="Deliveries">
      <p className="muted breakable">To {webhook.url}</p>
      {!webhook.active && (
        <Notice tone="warn">
          Nothing is sent until you switch this webhook on, in its form. An answer of HTTP 410
          switches it off.
        </Notice>
      )}
      <Loaded query={query} what="Loading the deliveries">
        {({ webhookDeliveries: deliveries }) => (
          <>
            <Table
              label="Deliveries, newest first"
              rows={deliveries.nodes}
              empty="Nothing has been sent yet."
              columns={[
                {
                  title: 'Queued',
                  kind: 'time',
                  cell: ({ id, createdAt }) => (
                    <button className="link" onClick={() => open(id)}>
                      {timeCell(createdAt, timeZone)}
                    </button>
                  ),
                },
                { title: 'Event', cell: ({ event }) => EVENTS[event] },
                { title: 'State', cell: stateBadge },
                { title: 'Attempts', kind: 'number', cell: ({ attempts }) => attempts.length },
                { title: 'Last answer', cell: ({ attempts }) => answerOf(attempts.at(-1)) },
              ]}
            />
            <Pager pages={pages} list={deliveries} noun="message" />
          </>
        )}
      </Loaded>
      <p className="hint">
        A message that is not taken is tried up to 12 times, over about 16 hours. Open one to read
        it or to send it again.
      </p>
      {opened && <DeliveryDialog {...props} delivery={opened} onClose={() => open(undefined)} />}
    </Card>
  );
}

function DeliveryDialog(props: {
  webhook: Webhook;
  delivery: Delivery;
  timeZone: string;
  onClose: () => void;
}): ReactElement {
  const { webhook, delivery, timeZone, onClose } = props;
  const resend = useAction(() => request(ResendDeliveryDocument, { id: delivery.id }), onClose);
  return (
    <Dialog title={EVENTS[delivery.event]} onClose={onClose}>
      <div className="row">
        {stateBadge(delivery)}
        <span className="hint">Message {delivery.id}</span>
      </div>
      <Table
        label="Attempts, newest first"
        short
        rows={delivery.attempts.toReversed()}
        empty="No attempt has been made yet."
        columns={[
          { title: 'Attempt', cell: ({ number }) => number },
          { title: 'Time', kind: 'time', cell: ({ at }) => timeCell(at, timeZone) },
          { title: 'Answer', cell: answerOf },
        ]}
      />
      <pre className="code message" role="group" aria-label="The message" tabIndex={0}>
        {JSON.stringify(JSON.parse(delivery.body), null, 2)}
      </pre>
      <ErrorNotice error={resend.error} />
      <div className="row">
        <button
          className="primary"
          disabled={!webhook.active || resend.isPending}
          onClick={() => resend.mutate()}
        >
          Send it again
        </button>
        {!webhook.active && <span className="muted">Switch the webhook on first.</span>}
      </div>
    </Dialog>
  );
}
