import type { ReactElement } from 'react';
import { AttentionPage } from '../attention/attention-page';
import { DataPage } from '../data/data-page';
import { LineUpPage } from '../line-up/line-up-page';
import { PlanPage } from '../plan/plan-page';
import { ReviewPage } from '../review/review-page';
import { CarrierRiskPage } from '../risk/carrier-risk';
import { RiskPage } from '../risk/risk-page';
import { SetupPage } from '../setup/setup-page';
import { Empty, Loaded } from '../ui/states';
import { WallPage } from '../wall/wall-page';
import { useAccess } from './access';
import { useOpenTerminal } from './open-terminal';

export function TerminalView({ id, view }: { id: string; view: string }): ReactElement {
  const query = useOpenTerminal(id);
  const { wholePlan } = useAccess();
  const Risk = wholePlan ? RiskPage : CarrierRiskPage;
  return (
    <Loaded query={query} what="Loading the terminal">
      {({ terminal: terminal }) => {
        if (!terminal) {
          return (
            <Empty title="No such terminal" text="It has been removed, or this key may not see it.">
              <a href="#">Go to the latest terminal</a>
            </Empty>
          );
        }
        return (
          <>
            <title>{`${terminal.name} · Quayplan`}</title>
            {view === 'data' ? (
              <DataPage terminal={terminal} />
            ) : view === 'review' ? (
              <ReviewPage terminal={terminal} />
            ) : view === 'setup' ? (
              <SetupPage terminal={terminal} />
            ) : view === 'line-up' ? (
              <LineUpPage terminal={terminal} />
            ) : view === 'wall' ? (
              <WallPage terminal={terminal} />
            ) : view === 'attention' && wholePlan ? (
              <AttentionPage terminal={terminal} />
            ) : view === 'risk' ? (
              <Risk terminal={terminal} />
            ) : (
              <PlanPage terminal={terminal} />
            )}
          </>
        );
      }}
    </Loaded>
  );
}
