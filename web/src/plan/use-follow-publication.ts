import { useEffect, useRef } from 'react';
import type { OpenTerminal } from '../shell/open-terminal';
import { navigate, useRoute } from '../shell/route';

/** A page whose address names the published plan goes on to the next one, if it is `free` to. */
export function useFollowPublication(terminal: OpenTerminal, shownId: string, free: boolean): void {
  const named = useRoute().schedule;
  const publishedId = terminal.publishedPlan?.schedule.id;
  const before = useRef(publishedId);
  useEffect(() => {
    const wasShown = before.current === shownId && named === shownId;
    before.current = publishedId;
    if (wasShown && free && publishedId !== shownId) navigate({ schedule: publishedId });
  }, [publishedId]);
}
