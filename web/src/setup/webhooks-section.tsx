import { useState, type ReactElement } from 'react';
import { BY_THE_CLOCK, useApi } from '../api/queries';
import { request } from '../api/request';
import { nameCell } from '../data/cells';
import {
  CreateWebhookDocument,
  DeleteWebhookDocument,
  UpdateWebhookDocument,
  WebhooksDocument,
  type WebhookEvent,
} from '../generated/graphql';
import type { OpenTerminal } from '../shell/open-terminal';
import { Card } from '../ui/card';
import { CopyField } from '../ui/copy-field';
import { CheckField, TextField } from '../ui/fields';
import { FormDialog, type FormValues } from '../ui/form';
import { RemoveButton } from '../ui/remove-button';
import { Empty, Loaded } from '../ui/states';
import { Table } from '../ui/table';
import { Deliveries, EVENTS, WebhookState, type Webhook } from './deliveries';
import { SecretDialog } from './secret-dialog';

export function WebhooksSection({ terminal }: { terminal: OpenTerminal }): ReactElement {
  const query = useApi(WebhooksDocument, { terminalId: terminal.id }, BY_THE_CLOCK);
  const [editing, edit] = useState<{ stored?: Webhook }>();
  const [secret, setSecret] = useState<string>();
  const [chosenId, choose] = useState<string>();
  const all = query.data?.webhooks;
  const chosen = all?.find(({ id }) => id === chosenId) ?? all?.at(0);
  const add = (
    <button className="primary" onClick={() => edit({})}>
      Add a webhook
    </button>
  );
  return (
    <>
      <Card title="Webhooks" actions={add}>
        <Loaded query={query} what="Loading the webhooks">
          {({ webhooks }) =>
            webhooks.length === 0 ? (
              <Empty
                title="No webhooks"
                text="A webhook tells another system at once when this terminal publishes a plan or a solve ends."
              />
            ) : (
              <Table
                label="List of webhooks"
                rows={webhooks}
                columns={[
                  {
                    title: 'Address',
                    cell: (stored) => nameCell(stored.url, () => edit({ stored })),
                  },
                  {
                    title: 'Told when',
                    cell: ({ events }) =>
                      events.map((event) => (
                        <p key={event} className="unbroken">
                          {EVENTS[event]}
                        </p>
                      )),
                  },
                  {
                    title: 'State',
                    cell: (webhook) => <WebhookState key={webhook.id} webhook={webhook} />,
                  },
                  {
                    title: 'Deliveries',
                    cell: ({ id, url }) => (
                      <CheckField
                        type="radio"
                        name="deliveries"
                        label="Show"
                        aria-label={`Show the deliveries to ${url}`}
                        checked={id === chosen?.id}
                        onChange={() => choose(id)}
                      />
                    ),
                  },
                ]}
              />
            )
          }
        </Loaded>
      </Card>
      {chosen && <Deliveries key={chosen.id} webhook={chosen} timeZone={terminal.timeZone} />}
      {editing && (
        <WebhookDialog
          terminalId={terminal.id}
          stored={editing.stored}
          onMade={(id, secret) => {
            choose(id);
            setSecret(secret);
          }}
          onClose={() => edit(undefined)}
        />
      )}
      {secret && !editing && (
        <SecretDialog
          title="The webhook’s secret"
          ifLost="remove the webhook and add it again"
          onClose={() => setSecret(undefined)}
        >
          <CopyField
            label="Secret"
            value={secret}
            hint="The receiver checks each message’s signature with it, as Standard Webhooks specifies."
          />
        </SecretDialog>
      )}
    </>
  );
}

function WebhookDialog(props: {
  terminalId: string;
  /** Absent for a new one. */
  stored?: Webhook;
  onMade: (id: string, secret: string) => void;
  onClose: () => void;
}): ReactElement {
  const { terminalId, stored, onMade, onClose } = props;
  const save = async (values: FormValues): Promise<unknown> => {
    const [url, events] = [values.text('url') ?? '', values.all('events') as WebhookEvent[]];
    if (events.length === 0) throw new Error('Tick at least one thing to tell it of.');
    if (stored) {
      // An address that is no longer allowed must not keep its webhook from being switched off.
      const changed = url === stored.url ? undefined : url;
      const input = { url: changed, events, active: values.text('active') !== null };
      return request(UpdateWebhookDocument, { id: stored.id, input });
    }
    const { made } = await request(CreateWebhookDocument, { input: { terminalId, url, events } });
    onMade(made.webhook.id, made.secret);
  };
  return (
    <FormDialog
      title={stored ? 'Edit the webhook' : 'Add a webhook'}
      submitLabel="Save"
      onSubmit={save}
      onClose={onClose}
      extra={
        stored && (
          <RemoveButton
            what="this webhook and its deliveries"
            remove={() => request(DeleteWebhookDocument, { id: stored.id })}
            onDone={onClose}
          />
        )
      }
    >
      <TextField
        label="Address"
        name="url"
        type="url"
        initial={stored?.url}
        required
        hint="Messages are posted to it as JSON. It starts with https:// or http://."
      />
      <fieldset className="stack tight">
        <legend>Tell it when</legend>
        {Object.entries(EVENTS).map(([event, label]) => (
          <CheckField
            key={event}
            label={label}
            name="events"
            value={event}
            defaultChecked={(stored?.events ?? ['SCHEDULE_PUBLISHED']).some((one) => one === event)}
          />
        ))}
      </fieldset>
      {stored && (
        <CheckField
          label="Switched on: what happens while it is off is never sent"
          name="active"
          defaultChecked={stored.active}
        />
      )}
    </FormDialog>
  );
}
