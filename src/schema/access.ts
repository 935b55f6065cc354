import 'reflect-metadata';
import { Extensions, registerEnumType } from 'type-graphql';

export const Role = {
  VIEWER: 'VIEWER',
  FLEET: 'FLEET',
  PLANNER: 'PLANNER',
  ADMIN: 'ADMIN',
} as const;
export type Role = keyof typeof Role;

registerEnumType(Role, {
  name: 'Role',
  description: 'What a key may do. Each role includes those before it.',
  valuesConfig: {
    VIEWER: { description: 'Reads.' },
    FLEET: { description: 'Also adds and changes calls.' },
    PLANNER: { description: 'Also changes a terminal’s data, solves and publishes.' },
    ADMIN: { description: 'Also manages keys and webhooks, and reads the audit trail.' },
  },
});

export interface AccessRule {
  role: Role;
  /** Whether a key limited to one carrier may use it. The resolver then filters the rows. */
  carriers: boolean;
}

/**
 * The least role that may use a field, or every field of a type; a field's rule overrides its
 * type's. An operation without a rule is refused to all, and any other field to carriers' keys.
 */
export function Allow(role: Role, { carriers = false } = {}): ReturnType<typeof Extensions> {
  const access: AccessRule = { role, carriers };
  return Extensions({ access });
}
