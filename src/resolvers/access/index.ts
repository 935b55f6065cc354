import { AuditResolver } from './audit.resolver';
import { KeyResolver } from './key.resolver';

export const accessResolvers = [KeyResolver, AuditResolver] as const;
