import { createContext, use } from 'react';
import type { SessionQuery } from '../generated/graphql';

/** What the key may do. The API enforces it; here it only keeps useless controls out of sight. */
interface Access {
  /** Figures that cover every call, which one carrier's key is refused. */
  wholePlan: boolean;
  editCalls: boolean;
  /** Solve, pin, publish, and edit the quay. */
  plan: boolean;
  addTerminals: boolean;
  /** Manage keys and webhooks, and remove terminals. */
  administer: boolean;
  carrier: string | null;
}

export function accessOf({ role, carrier, terminalIds }: SessionQuery['me']): Access {
  const plan = role === 'PLANNER' || role === 'ADMIN';
  return {
    wholePlan: carrier === null,
    editCalls: role !== 'VIEWER',
    plan,
    addTerminals: plan && terminalIds === null,
    administer: role === 'ADMIN',
    carrier,
  };
}

export const AccessContext = createContext<Access | undefined>(undefined);

export function useAccess(): Access {
  return use(AccessContext)!;
}
