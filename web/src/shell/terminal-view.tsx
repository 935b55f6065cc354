import type { ReactElement } from 'react';
import { AttentionPage } from '../attention/attention-page';
import { DataPage } from '../data/data-page';
import { PlanPage } from '../plan/plan-page';
import { RiskPage } from '../risk/risk-page';
import { Empty, Loaded } from '../ui/states';
import { WallPage } from '../wall/wall-page';
import { useAccess } from './access';
import { useDesk } from './desk';

export function TerminalView({ id, view }: { id: string; view: string }): ReactElement {
  const query = useDesk(id);
  const { wholePlan } = useAccess();
  return (
    <Loaded query={query} what="Loading the terminal">
      {({ terminal: desk }) => {
        if (!desk) {
          return (
            <Empty title="No such terminal" text="It has been removed, or this key may not see it.">
              <a href="#">Go to the latest terminal</a>
            </Empty>
          );
        }
        return (
          <>
            <title>{`${desk.name} · Quayplan`}</title>
            {view === 'data' ? (
              <DataPage desk={desk} />
            ) : view === 'wall' ? (
              <WallPage desk={desk} />
            ) : view === 'attention' && wholePlan ? (
              <AttentionPage desk={desk} />
            ) : view === 'risk' && wholePlan ? (
              <RiskPage desk={desk} />
            ) : (
              <PlanPage desk={desk} />
            )}
          </>
        );
      }}
    </Loaded>
  );
}
