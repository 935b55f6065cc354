import { useState, type ReactNode } from 'react';
import { useSchedule } from '../plan/schedule';
import { useAccess } from '../shell/access';
import type { OpenTerminal } from '../shell/open-terminal';
import { navigate } from '../shell/route';
import type { SolveSetting } from '../solve/objectives';
import { SolveDialog } from '../solve/solve-dialog';
import { Notice } from '../ui/notice';
import type { Study } from './study-results';

/** What a finished study advises for each thing that a planner may care most about. */
export function Recommendations(props: { terminal: OpenTerminal; study: Study }): ReactNode {
  const { terminal, study } = props;
  const { plan: mayPlan } = useAccess();
  const [chosen, choose] = useState<SolveSetting>();
  const latest = terminal.drafts.nodes.at(0)?.id;
  const loaded = useSchedule(latest).data?.schedule;
  const { onAverage, inABadWeek } = study;
  if (!onAverage || !inABadWeek) return null;
  // Without a clear gain in a bad week the advice is the plain plan, which the first may beat in both.
  const [usual, cautious] = [onAverage, inABadWeek].map(
    (one) => one.case.simulation!.worstMeanCost,
  );
  const advice =
    usual <= cautious
      ? [{ title: 'Recommended, on average and for a bad week', ...onAverage }]
      : [
          { title: 'Recommended', ...onAverage },
          { title: 'If a bad week matters more', ...inABadWeek },
        ];
  return (
    <>
      {advice.map(({ title, sentence, case: setting }, at) => (
        <Notice key={title} tone={at === 0 ? 'good' : 'info'} title={title}>
          <div className="row apart single">
            <p className="grow">{sentence}</p>
            {mayPlan && <button onClick={() => choose(setting)}>Solve with this…</button>}
          </div>
        </Notice>
      ))}
      {chosen && (
        <SolveDialog
          terminal={terminal}
          base={loaded && loaded.id === latest ? loaded : undefined}
          setting={chosen}
          // Without a schedule in the address, the plan view follows the latest.
          onStarted={() => navigate({ view: undefined, schedule: undefined })}
          onClose={() => choose(undefined)}
        />
      )}
    </>
  );
}
