import { signedHeaders } from '../../formats/webhooks/signature';
import type { Task } from '../services';
import { postWebhook } from './post-webhook';

/** The HTTP status by which a receiver asks for no more messages. */
const GONE = 410;

/**
 * Makes one attempt at a delivery, and records it. It throws to have the queue retry with back-off.
 */
export const deliverWebhook: Task = async (payload, { db, allowPrivateWebhooks }, job) => {
  const { deliveryId: id } = payload as { deliveryId: string };
  const delivery = await db.webhookDelivery.findUnique({
    where: { id, state: 'PENDING' },
    include: { webhook: true },
  });
  if (!delivery) return;
  const { webhook, body } = delivery;
  const at = new Date();
  const headers = signedHeaders(webhook.secret, id, body, at);
  const outcome: { statusCode?: number; error?: string } = webhook.active
    ? await postWebhook({
        url: webhook.url,
        headers,
        body,
        allowPrivate: allowPrivateWebhooks,
      }).then(
        (statusCode) => ({ statusCode }),
        ({ message, code }: NodeJS.ErrnoException) => ({ error: message || code }),
      )
    : { error: 'The webhook is not active.' };

  const { statusCode = 0 } = outcome;
  const isDelivered = statusCode >= 200 && statusCode < 300;
  const isLast = !webhook.active || statusCode === GONE || job.attempts >= job.max_attempts;
  const state = isDelivered ? 'DELIVERED' : isLast ? 'FAILED' : 'PENDING';
  await db.$transaction(async (tx) => {
    if (statusCode === GONE)
      await tx.webhook.updateMany({ where: { id: webhook.id }, data: { active: false } });
    const { count } = await tx.webhookDelivery.updateMany({ where: { id }, data: { state } });
    if (count === 0) return; // The webhook was removed meanwhile.
    const number = (await tx.deliveryAttempt.count({ where: { deliveryId: id } })) + 1;
    await tx.deliveryAttempt.create({ data: { deliveryId: id, number, at, ...outcome } });
  });
  if (state === 'PENDING')
    throw new Error(`Webhook delivery ${id} failed: ${outcome.error ?? statusCode}`);
};
