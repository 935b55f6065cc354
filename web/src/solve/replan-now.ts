import { request } from '../api/request';
import { SteadinessDocument } from '../generated/graphql';
import { isHindsight, type Schedule } from '../plan/schedule';
import type { OpenTerminal } from '../shell/open-terminal';
import { deskSeconds, startSolve } from './start-solve';

/**
 * The re-plan that asks no questions, and gives its run's id. It keeps close to what was promised,
 * which is the published plan, so that two changes in a row come to the same as both at once. A
 * draft in view that is newer keeps its settings and, unless it is the solver's re-plan too, is the
 * baseline. So is a what-if that has just been made real, so that the planner gets the plan they saw.
 * Changes are priced as the terminal's automatic drafts price them.
 */
export async function replanNow(
  terminal: OpenTerminal,
  shown: Schedule,
  fromWhatIf = false,
): Promise<string> {
  const published = terminal.publishedPlan?.schedule;
  const draft = shown.publishable && shown.createdAt > (terminal.publishedPlan?.publishedAt ?? '');
  const own = draft || fromWhatIf ? shown : undefined;
  const baseline = own && (own.kind !== 'REPLAN' || own.editedByHand) ? own : (published ?? own);
  const steadiness = await request(SteadinessDocument, { id: terminal.id });
  return startSolve({
    terminalId: terminal.id,
    timeLimitSeconds: deskSeconds(shown.assignments.length, (own ?? published ?? shown).objective),
    model: own?.model,
    confidence: own?.confidence,
    objective: own?.objective,
    distribution: own?.distribution,
    replan: {
      ...steadiness.terminal?.autoDraft,
      baselineId: baseline?.id,
      now: isHindsight(shown) ? shown.from : undefined,
      releaseBrokenPins: true,
    },
  });
}
