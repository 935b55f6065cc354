import type { UseQueryResult } from '@tanstack/react-query';
import { useEffect, useRef, useState, type ReactElement } from 'react';
import type { Place } from '../../../src/chart/view';
import { IMMUTABLE, useApi } from '../api/queries';
import { ComparisonDocument, type ComparisonQuery } from '../generated/graphql';
import type { OpenTerminal } from '../shell/open-terminal';
import { SelectField, type Option } from '../ui/fields';
import { IconButton } from '../ui/icon';
import { Loaded } from '../ui/states';
import { isInBoth, MoveList } from './move-list';
import { Warnings } from './notices';
import { PublishForm } from './publish-form';
import type { Schedule } from './schedule';
import { scheduleOptions } from './schedule-picker';
import { SimulatedComparison } from './simulated-comparison';
import { placeOf } from './use-moves';

interface Comparison {
  options: Option[];
  /** Undefined when there is nothing to compare with. */
  beforeId?: string;
  choose: (id: string) => void;
  query: UseQueryResult<ComparisonQuery>;
  formerPlaces?: Place[];
}

/** With the published plan unless the planner picks another; without one, with the latest draft. */
export function useComparison(
  terminal: OpenTerminal,
  schedule: Schedule,
  open: boolean,
): Comparison {
  const [choice, setChoice] = useState<{ of: string; id: string }>();
  const chosen = choice?.of === schedule.id ? choice.id : undefined;
  const choose = (id: string): void => setChoice({ of: schedule.id, id });
  const options = scheduleOptions(terminal, schedule).filter(([id]) => id !== schedule.id);
  const beforeId = [
    chosen,
    terminal.publishedPlan?.schedule.id,
    terminal.drafts.nodes.at(0)?.id,
    options.at(0)?.[0],
  ].find((id) => id !== undefined && id !== schedule.id);
  const variables = open && beforeId ? { beforeId, afterId: schedule.id } : undefined;
  const query = useApi(ComparisonDocument, variables, IMMUTABLE);
  const formerPlaces = query.data?.compareSchedules.moves.flatMap(
    ({ kind, before, after, leftOut, departureHoursMoved }) =>
      before && (after || leftOut) && (kind !== 'CHANGED' || departureHoursMoved !== 0)
        ? placeOf({
            ...before,
            length: before.lengthMetres ?? undefined,
            berth: before.berth.name,
            position: before.positionMetres ?? undefined,
          })
        : [],
  );
  return { options, beforeId, choose, query, formerPlaces };
}

export function ComparePanel(props: {
  terminal: OpenTerminal;
  schedule: Schedule;
  comparison: Comparison;
  mayPublish: boolean;
  onSelect: (call: string) => void;
  onClose: () => void;
}): ReactElement {
  const { terminal, schedule, comparison, mayPublish, onSelect, onClose } = props;
  const { options, beforeId, choose, query } = comparison;
  const before = [...terminal.schedules.nodes, terminal.publishedPlan?.schedule].find(
    (entry) => entry?.id === beforeId,
  );
  const hasSlack = [schedule, before].some((one) => one && one.objective !== 'PLANNED');
  // The button that led here is gone, so the keyboard goes on from this panel.
  const panel = useRef<HTMLElement>(null);
  useEffect(() => {
    if (document.activeElement === document.body) panel.current?.focus({ preventScroll: true });
  }, []);
  return (
    <section ref={panel} className="stack comparison" aria-label="Comparison" tabIndex={-1}>
      <div className="row apart single">
        <h2>{beforeId ? 'What changes' : 'Publish'}</h2>
        <IconButton icon="close" label="Close the comparison" onClick={onClose} />
      </div>
      {mayPublish && <Warnings schedule={schedule} />}
      {beforeId && (
        <>
          <SelectField
            label="Compared with"
            options={options}
            value={beforeId}
            onChange={({ target }) => choose(target.value)}
          />
          <Loaded query={query} what="Comparing">
            {({ compareSchedules }) => (
              <>
                {hasSlack && (
                  <SimulatedComparison
                    schedule={schedule}
                    beforeId={beforeId}
                    sameCalls={compareSchedules.moves.every(isInBoth)}
                  />
                )}
                <MoveList
                  differences={compareSchedules}
                  costLabel={hasSlack ? 'If all goes to plan' : 'Cost'}
                  onSelect={onSelect}
                />
              </>
            )}
          </Loaded>
        </>
      )}
      {mayPublish && <PublishForm terminal={terminal} schedule={schedule} onDone={onClose} />}
    </section>
  );
}
