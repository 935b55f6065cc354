import { Arg, Args, Ctx, ID, Mutation, Query, Resolver } from 'type-graphql';
import { findTerminal } from '../../planning/exchange/upload';
import {
  createWebhook,
  deleteWebhook,
  findWebhook,
  resendDelivery,
  updateWebhook,
} from '../../planning/exchange/webhooks';
import { type Connection, paginate } from '../../planning/storage/paging';
import { Allow } from '../../schema/access';
import { TerminalArgs } from '../../schema/args';
import { connectionOf, PageArgs } from '../../schema/connection';
import {
  NewWebhook,
  Webhook,
  WebhookDelivery,
  WebhookInput,
  WebhookPatch,
} from '../../schema/exchange/webhook.type';
import { type Context, transact } from '../context';

const WebhookDeliveryConnection = connectionOf(WebhookDelivery);
const WEBHOOK = { description: 'The webhook.' };
const include = { attempts: { orderBy: { number: 'asc' } } } as const;

@Resolver()
export class WebhookResolver {
  @Allow('ADMIN')
  @Query(() => [Webhook], { description: 'A terminal’s webhooks, oldest first.' })
  async webhooks(
    @Ctx() { db, caller }: Context,
    @Args(() => TerminalArgs) { terminalId }: TerminalArgs,
  ): Promise<Webhook[]> {
    await findTerminal(db, caller, terminalId);
    return db.webhook.findMany({ where: { terminalId }, orderBy: { id: 'asc' } });
  }

  @Allow('ADMIN')
  @Query(() => WebhookDeliveryConnection, {
    description: 'A webhook’s delivery log, newest first.',
  })
  async webhookDeliveries(
    @Ctx() { db, caller }: Context,
    @Arg('webhookId', () => ID, WEBHOOK) webhookId: string,
    @Args(() => PageArgs) args: PageArgs,
  ): Promise<Connection<WebhookDelivery>> {
    await findWebhook(db, caller, webhookId);
    return paginate(
      args,
      { by: 'createdAt', direction: 'desc' },
      (page) =>
        db.webhookDelivery.findMany({ ...page, where: { webhookId, ...page.where }, include }),
      () => db.webhookDelivery.count({ where: { webhookId } }),
    );
  }

  @Allow('ADMIN')
  @Mutation(() => NewWebhook, { description: 'Makes a webhook. Its secret cannot be read again.' })
  async createWebhook(
    @Ctx() context: Context,
    @Arg('input', () => WebhookInput, { description: 'The new webhook.' }) input: WebhookInput,
  ): Promise<NewWebhook> {
    const webhook = await transact(context, createWebhook, input, context.allowPrivateWebhooks);
    return { webhook, secret: webhook.secret };
  }

  @Allow('ADMIN')
  @Mutation(() => Webhook, { description: 'Changes a webhook.' })
  updateWebhook(
    @Ctx() context: Context,
    @Arg('id', () => ID, WEBHOOK) id: string,
    @Arg('input', () => WebhookPatch, { description: 'What to change.' }) input: WebhookPatch,
  ): Promise<Webhook> {
    return transact(context, updateWebhook, id, input, context.allowPrivateWebhooks);
  }

  @Allow('ADMIN')
  @Mutation(() => ID, { description: 'Removes a webhook with its log, and gives its id.' })
  deleteWebhook(
    @Ctx() context: Context,
    @Arg('id', () => ID, WEBHOOK) id: string,
  ): Promise<string> {
    return transact(context, deleteWebhook, id);
  }

  @Allow('ADMIN')
  @Mutation(() => WebhookDelivery, {
    description: 'Queues a message again, with the same id and body.',
  })
  async resendWebhookDelivery(
    @Ctx() context: Context,
    @Arg('id', () => ID, { description: 'The delivery.' }) id: string,
  ): Promise<WebhookDelivery> {
    const delivery = await transact(context, resendDelivery, id);
    const attempts = await context.db.deliveryAttempt.findMany({
      ...include.attempts,
      where: { deliveryId: id },
    });
    return { ...delivery, attempts };
  }
}
