import type { ReactElement } from 'react';
import type { PlanRule } from '../generated/graphql';
import { Notice } from '../ui/notice';
import { count } from '../ui/number-words';
import { vesselOf, type Schedule } from './schedule';

/** The rules that moving a stay can break. */
const TROUBLES: Partial<Record<PlanRule, string>> = {
  ALONGSIDE: 'Has already berthed',
  ARRIVAL: 'Cannot berth at that time',
  BERTH: 'No room at the berth',
  CRANES: 'Too few cranes',
  DEPARTURE: 'Leaves too late',
  MOVEMENT: 'May not move at that time',
  PIN: 'Is pinned otherwise',
  PROFILE: 'May not have these cranes',
  REACH: 'Too few cranes within reach',
  TIDE: 'Too little water',
  WORKLOAD: 'Work is left undone',
};

/** One line for each rule, short enough to read during a drag. It opens to the checker's figures. */
export function BrokenRules(props: {
  schedule: Schedule;
  violations: { rule: PlanRule; calls: string[]; message: string }[];
}): ReactElement {
  const { schedule, violations } = props;
  const rules = [...new Set(violations.map(({ rule }) => rule))];
  return (
    <Notice tone="bad" title={`This breaks ${count(rules.length, 'rule')}`}>
      {rules.map((rule) => {
        const breaches = violations.filter((violation) => violation.rule === rule);
        const calls = [...new Set(breaches.flatMap(({ calls }) => calls))];
        return (
          <details key={rule} className="broken-rule">
            <summary>
              <strong>{TROUBLES[rule] ?? 'Not allowed'}:</strong>{' '}
              {calls.map((call) => vesselOf(schedule, call)).join(', ')}
            </summary>
            {breaches.map(({ message }) => (
              <p key={message} className="small">
                {message}
              </p>
            ))}
          </details>
        );
      })}
    </Notice>
  );
}
