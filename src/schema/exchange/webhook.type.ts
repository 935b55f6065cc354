import { Field, ID, InputType, Int, ObjectType, registerEnumType } from 'type-graphql';
import { Allow } from '../access';
import { DateTime } from '../scalars';

const WebhookEvent = {
  SCHEDULE_PUBLISHED: 'SCHEDULE_PUBLISHED',
  RUN_FINISHED: 'RUN_FINISHED',
} as const;

registerEnumType(WebhookEvent, {
  name: 'WebhookEvent',
  description: 'What a webhook can be told of.',
  valuesConfig: {
    SCHEDULE_PUBLISHED: { description: 'Sent as `schedule.published`.' },
    RUN_FINISHED: { description: 'Sent as `run.finished`, whatever the run’s final state.' },
  },
});

const DeliveryState = { PENDING: 'PENDING', DELIVERED: 'DELIVERED', FAILED: 'FAILED' } as const;

registerEnumType(DeliveryState, {
  name: 'DeliveryState',
  description: 'How far a webhook’s message has come.',
  valuesConfig: {
    PENDING: { description: 'Another attempt is due.' },
    DELIVERED: { description: 'The target answered with a status of 2xx.' },
    FAILED: { description: 'No more attempts will be made.' },
  },
});

@Allow('ADMIN')
@ObjectType({
  description: 'A URL that is told of a terminal’s events, signed as Standard Webhooks specifies.',
})
export class Webhook {
  @Field(() => ID, { description: 'Identifies the webhook.' })
  id!: string;

  @Field(() => ID, { description: 'The terminal.' })
  terminalId!: string;

  @Field(() => String, { description: 'Where messages are posted.' })
  url!: string;

  @Field(() => [WebhookEvent], { description: 'What it is told of.' })
  events!: (keyof typeof WebhookEvent)[];

  @Field(() => Boolean, {
    description: 'Whether messages are sent. An answer of 410 Gone ends that.',
  })
  active!: boolean;

  @Field(() => DateTime, { description: 'When it was made.' })
  createdAt!: Date | string;
}

@Allow('ADMIN')
@ObjectType({ description: 'A webhook that has just been made.' })
export class NewWebhook {
  @Field(() => Webhook, { description: 'The webhook.' })
  webhook!: Webhook;

  @Field(() => String, { description: 'What verifies its signatures. It is shown only this once.' })
  secret!: string;
}

@Allow('ADMIN')
@ObjectType({ description: 'One try at delivering a message.' })
class DeliveryAttempt {
  @Field(() => Int, { description: 'Counts from 1.' })
  number!: number;

  @Field(() => DateTime, { description: 'When it began.' })
  at!: Date | string;

  @Field(() => Int, { nullable: true, description: 'The HTTP status of the answer, if one came.' })
  statusCode?: number | null;

  @Field(() => String, { nullable: true, description: 'Why no answer came.' })
  error?: string | null;
}

@Allow('ADMIN')
@ObjectType({ description: 'One message to a webhook.' })
export class WebhookDelivery {
  @Field(() => ID, { description: 'Sent as `webhook-id`.' })
  id!: string;

  @Field(() => WebhookEvent, { description: 'What it tells of.' })
  event!: keyof typeof WebhookEvent;

  @Field(() => String, { description: 'The JSON that is posted.' })
  body!: string;

  @Field(() => DeliveryState, { description: 'How far it has come.' })
  state!: keyof typeof DeliveryState;

  @Field(() => DateTime, { description: 'When it was queued.' })
  createdAt!: Date | string;

  @Field(() => [DeliveryAttempt], { description: 'Oldest first.' })
  attempts!: DeliveryAttempt[];
}

@InputType({ description: 'A new webhook.' })
export class WebhookInput {
  @Field(() => ID, { description: 'The terminal.' })
  terminalId!: string;

  @Field(() => String, { description: 'An http or https URL with a public address.' })
  url!: string;

  @Field(() => [WebhookEvent], { description: 'What to tell it of.' })
  events!: (keyof typeof WebhookEvent)[];
}

@InputType({ description: 'A change to a webhook. A field left out is kept.' })
export class WebhookPatch {
  @Field(() => String, {
    nullable: true,
    description: 'An http or https URL with a public address.',
  })
  url?: string | null;

  @Field(() => [WebhookEvent], { nullable: true, description: 'What to tell it of.' })
  events?: (keyof typeof WebhookEvent)[] | null;

  @Field(() => Boolean, { nullable: true, description: 'Whether messages are sent.' })
  active?: boolean | null;
}
