import { ExportResolver } from './export.resolver';
import { ImportResolver } from './import.resolver';
import { WebhookResolver } from './webhook.resolver';

export const exchangeResolvers = [ImportResolver, ExportResolver, WebhookResolver] as const;
