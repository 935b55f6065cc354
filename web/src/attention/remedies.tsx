import type { ReactElement, ReactNode } from 'react';
import { useAction } from '../api/queries';
import { request } from '../api/request';
import { UnpinDocument } from '../generated/graphql';
import { REPORTS } from '../reports/report-kinds';
import type { OpenReport } from '../reports/use-reports';
import { useAccess } from '../shell/access';
import type { OpenTerminal } from '../shell/open-terminal';
import { linkTo } from '../shell/route';
import { ErrorNotice } from '../ui/notice';
import { KINDS, type AttentionItem, type Remedy } from './attention-items';

const MOST_CALLS_TO_EDIT = 3;

export interface RemedyActions {
  terminal: OpenTerminal;
  onReport: OpenReport;
  /** Absent where a re-plan cannot be started. The remedy is then a link to the plan. */
  onReplan?: () => void;
  solving?: boolean;
}

/** The controls that put an entry right, as far as the key may use them; the likeliest first. */
export function useRemedies(item: AttentionItem, actions: RemedyActions): ReactNode[] {
  const { terminal, onReport, onReplan, solving } = actions;
  const access = useAccess();
  const controlsOf = (remedy: Remedy): ReactElement[] => {
    const link = (label: string, route: Parameters<typeof linkTo>[0]): ReactElement => (
      <a key={remedy} className="button" href={linkTo({ terminal: terminal.id, ...route })}>
        {label}
      </a>
    );
    if (remedy === 'tide') return [link('Open the tide', { view: 'data', section: 'tide' })];
    if (remedy === 'replan') {
      return [
        onReplan ? (
          <button key={remedy} disabled={solving} onClick={onReplan}>
            Re-plan
          </button>
        ) : (
          link('Open the plan', { schedule: terminal.publishedPlan?.schedule.id })
        ),
      ];
    }
    if (remedy === 'unpin') return access.plan ? [<Unpin key={remedy} item={item} />] : [];
    if (!access.editCalls) return [];
    const isEdit = remedy === 'edit';
    const label = isEdit ? 'Edit' : REPORTS[remedy].label;
    return item.calls.slice(0, isEdit ? MOST_CALLS_TO_EDIT : 1).map(({ id, vessel }, index) => (
      <button
        key={`${remedy} ${id}`}
        aria-label={`${label}${isEdit ? '' : ':'} ${vessel.name}`}
        onClick={() => onReport(id, remedy)}
      >
        {index > 0 ? `${label} ${vessel.name}` : label}
      </button>
    ));
  };
  return KINDS[item.kind].remedies.flatMap(controlsOf);
}

function Unpin({ item: { calls } }: { item: AttentionItem }): ReactElement {
  const unpin = useAction(() => request(UnpinDocument, { id: calls[0].id }));
  return (
    <>
      <button disabled={unpin.isPending} onClick={() => unpin.mutate()}>
        Unpin
      </button>
      <ErrorNotice error={unpin.error} />
    </>
  );
}
