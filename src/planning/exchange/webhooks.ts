import { z } from 'zod';
import {
  type Transaction,
  type Webhook,
  type WebhookDelivery,
  WebhookEvent,
} from '../../db/client';
import { parseInput, refuseFaults, textRule, withoutNulls } from '../../formats/problem';
import { newWebhookSecret } from '../../formats/webhooks/signature';
import { targetFault } from '../../formats/webhooks/target';
import { InputError } from '../../solver/input-error';
import { type Caller, mustSee } from '../access/caller';
import { Refusal } from '../refusal';
import { type Change, recordAction } from '../storage/changes';
import { lockTerminal } from '../storage/lock';
import { enqueueDelivery } from './webhook-events';

const MOST_WEBHOOKS = 20;

const webhookRule = z.object({
  url: textRule.max(2000),
  events: z.array(z.enum(WebhookEvent)).min(1),
  active: z.boolean().optional(),
});

function checked(input: object, allowPrivate: boolean): z.output<typeof webhookRule> {
  const webhook = parseInput(webhookRule, input, 'input');
  const message = targetFault(webhook.url, allowPrivate);
  refuseFaults(message ? [{ path: 'input.url', message }] : []);
  return { ...webhook, events: [...new Set(webhook.events)] };
}

export async function createWebhook(
  tx: Transaction,
  caller: Caller,
  { terminalId, ...input }: { terminalId: string },
  allowPrivate: boolean,
): Promise<Webhook> {
  const settings = checked(input, allowPrivate);
  await lockTerminal(tx, caller, terminalId);
  if ((await tx.webhook.count({ where: { terminalId } })) >= MOST_WEBHOOKS) {
    const message = `A terminal may have at most ${MOST_WEBHOOKS} webhooks.`;
    throw new InputError([{ path: '', message }], 'LIMIT_EXCEEDED');
  }
  const webhook = await tx.webhook.create({
    data: { ...settings, terminalId, secret: newWebhookSecret() },
  });
  await audit(tx, caller, webhook, { action: 'CREATED', after: shown(webhook) });
  return webhook;
}

export async function updateWebhook(
  tx: Transaction,
  caller: Caller,
  id: string,
  patch: { url?: string | null },
  allowPrivate: boolean,
): Promise<Webhook> {
  const before = await findWebhook(tx, caller, id);
  // A target that is no longer allowed can still be switched off; delivery checks it again.
  const data = checked(
    { ...before, ...(withoutNulls(patch) as object) },
    allowPrivate || !patch.url,
  );
  const webhook = await tx.webhook.update({ where: { id }, data });
  await audit(tx, caller, webhook, {
    action: 'UPDATED',
    before: shown(before),
    after: shown(webhook),
  });
  return webhook;
}

export async function deleteWebhook(tx: Transaction, caller: Caller, id: string): Promise<string> {
  const webhook = await findWebhook(tx, caller, id);
  await tx.webhook.deleteMany({ where: { id } });
  await audit(tx, caller, webhook, { action: 'DELETED', before: shown(webhook) });
  return id;
}

/** Sends a message again, with the same id and body. */
export async function resendDelivery(
  tx: Transaction,
  caller: Caller,
  id: string,
): Promise<WebhookDelivery> {
  const found = await tx.webhookDelivery.findUnique({ where: { id }, select: { webhook: true } });
  const webhook = mustSee(caller, found?.webhook, 'delivery', id);
  if (!webhook.active) throw new Refusal('CONFLICT', 'The webhook is not active.');
  await enqueueDelivery(tx, id);
  await audit(tx, caller, webhook, { action: 'STARTED', after: { delivery: id } });
  return tx.webhookDelivery.update({ where: { id }, data: { state: 'PENDING' } });
}

export async function findWebhook(db: Transaction, caller: Caller, id: string): Promise<Webhook> {
  return mustSee(caller, await db.webhook.findUnique({ where: { id } }), 'webhook', id);
}

/** Without the URL's path and query, which often hold a token. */
function shown({ url, events, active }: Webhook): object {
  return { origin: new URL(url).origin, events, active };
}

function audit(
  tx: Transaction,
  caller: Caller,
  { id, terminalId, url }: Webhook,
  change: Pick<Change, 'action' | 'before' | 'after'>,
): Promise<void> {
  const label = new URL(url).origin;
  return recordAction(tx, caller, terminalId, {
    ...change,
    subject: 'WEBHOOK',
    subjectId: id,
    label,
  });
}
