import { keepPreviousData, useQuery } from '@tanstack/react-query';
import { useId, useState } from 'react';
import { IMMUTABLE } from '../api/queries';
import type { DoubtFragment } from '../generated/graphql';
import { useDebounced } from '../ui/hooks';

/** What both kinds of preview say of how the table was read. */
export interface Reading {
  headers: string[];
  fields: { field: string; label: string }[];
  columns: { field: string; column: string }[];
  remembered: string[];
  doubts: DoubtFragment[];
  warnings: string[];
}

export interface Preview<Answer extends Reading> {
  /** The latest answer; for earlier settings unless `current`. */
  answer?: Answer;
  error: Error | null;
  current: boolean;
  /** Every doubt raised so far, so that an answer to one can be changed. */
  doubts: DoubtFragment[];
}

const TYPING_MILLIS = 300;

export function doubtKey({ option, field }: DoubtFragment): string {
  return `${option} ${field}`;
}

/** Reads one file again whenever its settings change. */
export function usePreview<Settings, Answer extends Reading>(
  settings: Settings,
  read: (settings: Settings) => Promise<{ preview: Answer }>,
): Preview<Answer> {
  const text = JSON.stringify(settings);
  const rested = useDebounced(text, TYPING_MILLIS);
  const query = useQuery({
    ...IMMUTABLE,
    queryKey: ['preview', useId(), rested],
    queryFn: () => read(JSON.parse(rested) as Settings),
    placeholderData: keepPreviousData,
    gcTime: 0,
  });

  // After a refusal the last answer stays, and with it the controls that can mend the refusal.
  const [kept, keep] = useState<{ answer?: Answer; doubts: DoubtFragment[] }>({ doubts: [] });
  const answer = query.data?.preview;
  if (answer && answer !== kept.answer) {
    const all = [...kept.doubts, ...answer.doubts].map(
      (doubt) => [doubtKey(doubt), doubt] as const,
    );
    keep({ answer, doubts: [...new Map(all).values()] });
  }
  const current = text === rested && query.isSuccess && !query.isPlaceholderData;
  return { ...kept, error: query.error, current };
}
