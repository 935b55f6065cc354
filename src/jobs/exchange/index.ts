import { DELIVERY_TASK } from '../../planning/exchange/webhook-events';
import type { Tasks } from '../services';
import { deliverWebhook } from './deliver-webhook';

export const exchangeTasks: Tasks = { [DELIVERY_TASK]: deliverWebhook };
