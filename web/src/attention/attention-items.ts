import type { UseQueryResult } from '@tanstack/react-query';
import { BY_THE_CLOCK, useApi } from '../api/queries';
import { AttentionDocument, type AttentionKind, type AttentionQuery } from '../generated/graphql';
import type { ReportKind } from '../reports/report-kinds';

export type AttentionItem = AttentionQuery['needsAttention'][number];

export type Remedy = ReportKind | 'edit' | 'unpin' | 'replan' | 'tide';

interface Kind {
  label: string;
  tone: 'bad' | 'warn' | 'info';
  /** The likeliest first. */
  remedies: Remedy[];
}

export const KINDS: Record<AttentionKind, Kind> = {
  BROKEN_PIN: { label: 'Broken pin', tone: 'bad', remedies: ['unpin', 'berthed'] },
  PLAN_INVALID: { label: 'Plan broken', tone: 'bad', remedies: ['replan'] },
  PLAN_EXPIRED: { label: 'Plan expired', tone: 'bad', remedies: ['replan'] },
  DOUBTFUL_RECORD: { label: 'Doubtful record', tone: 'bad', remedies: ['edit'] },
  ASSUMED_DEPARTED: { label: 'Taken as gone', tone: 'warn', remedies: ['sailed', 'edit'] },
  ASSUMED_PLACE: { label: 'Place unknown', tone: 'warn', remedies: ['edit'] },
  OVERDUE_DEPARTURE: { label: 'Overdue to leave', tone: 'warn', remedies: ['sailed', 'work'] },
  OVERDUE_ARRIVAL: {
    label: 'Overdue to berth',
    tone: 'warn',
    remedies: ['eta', 'berthed', 'sailed', 'cancelled'],
  },
  LEFT_OUT: { label: 'Left out', tone: 'warn', remedies: ['edit', 'cancelled'] },
  OLD_REPORT: { label: 'Old report', tone: 'info', remedies: ['work'] },
  MISSING_DRAFT: { label: 'No draft', tone: 'warn', remedies: ['edit'] },
  MISSING_LENGTH: { label: 'No length', tone: 'warn', remedies: ['edit'] },
  DOUBTFUL_TIDE: { label: 'Odd tide', tone: 'warn', remedies: ['tide'] },
  TIDE_RUNNING_OUT: { label: 'Tide', tone: 'warn', remedies: ['tide'] },
  PLAN_STALE: { label: 'Plan stale', tone: 'info', remedies: ['replan'] },
};

export function useAttention(terminalId: string): UseQueryResult<AttentionQuery> {
  return useApi(AttentionDocument, { terminalId }, BY_THE_CLOCK);
}

/** Each with a key that stays while its message follows the clock, so that an open entry stays open. */
export function keyed(items: AttentionItem[]): [string, AttentionItem][] {
  const seen = new Map<string, number>();
  return items.map((item) => {
    const name = `${item.kind} ${item.calls.at(0)?.id}`;
    seen.set(name, (seen.get(name) ?? 0) + 1);
    return [`${name} ${seen.get(name)}`, item];
  });
}
