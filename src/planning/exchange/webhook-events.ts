import type { Transaction, WebhookEvent } from '../../db/client';
import { enqueueJob } from '../../db/enqueue-job';

export const DELIVERY_TASK = 'deliver-webhook';

/** With the queue's back-off, the last comes about 16 hours after the first. */
const ATTEMPTS = 12;

const TYPES: Record<WebhookEvent, string> = {
  SCHEDULE_PUBLISHED: 'schedule.published',
  RUN_FINISHED: 'run.finished',
};

/** Call it in the transaction of the change, so that a message exists exactly if the change does. */
export async function enqueueWebhooks(
  tx: Transaction,
  { terminalId, event, data }: { terminalId: string; event: WebhookEvent; data: object },
): Promise<void> {
  // The lock keeps a webhook that is being removed from failing the change itself.
  const webhooks = await tx.$queryRaw<{ id: string }[]>`
    SELECT id FROM "Webhook"
    WHERE "terminalId" = ${terminalId} AND active AND ${event}::"WebhookEvent" = ANY (events)
    FOR KEY SHARE`;
  const body = JSON.stringify({
    type: TYPES[event],
    timestamp: new Date(),
    data: { terminalId, ...data },
  });
  for (const { id: webhookId } of webhooks) {
    const { id } = await tx.webhookDelivery.create({ data: { webhookId, event, body } });
    await enqueueDelivery(tx, id);
  }
}

/** What `schedule.published` adds for a plan with stays at continuous berths, and otherwise nothing. */
export async function publishedPositions(tx: Transaction, scheduleId: string): Promise<object> {
  const stays = await tx.assignment.findMany({
    where: { scheduleId, position: { not: null } },
    select: { reference: true, berthName: true, position: true, length: true },
    orderBy: [{ berthing: 'asc' }, { reference: 'asc' }],
  });
  const positions = stays.map(({ reference, berthName, position, length }) => ({
    call: reference,
    berth: berthName,
    position,
    length,
  }));
  return positions.length > 0 ? { positions } : {};
}

export function enqueueDelivery(tx: Transaction, deliveryId: string): Promise<void> {
  const options = { maxAttempts: ATTEMPTS, jobKey: `delivery ${deliveryId}` };
  return enqueueJob(tx, DELIVERY_TASK, { deliveryId }, options);
}
