import { useState, type ReactElement, type ReactNode } from 'react';
import { useAction, useApi } from '../api/queries';
import { request } from '../api/request';
import { timeCell } from '../data/cells';
import {
  AutoDraftDocument,
  SetAutoDraftDocument,
  type AutoDraftQuery,
  type RunState,
} from '../generated/graphql';
import { useAccess } from '../shell/access';
import type { OpenTerminal } from '../shell/open-terminal';
import { linkTo } from '../shell/route';
import { MODELS } from '../solve/models';
import { OBJECTIVES } from '../solve/objectives';
import { Card, Fact } from '../ui/card';
import { Badge, ErrorNotice } from '../ui/notice';
import { decimal, money, percent } from '../ui/number-words';
import { Loaded } from '../ui/states';
import { Table } from '../ui/table';
import { DraftDialog, usualChoice, type DraftSettings } from './draft-dialog';

type Run = NonNullable<AutoDraftQuery['terminal']>['solveRuns']['nodes'][number];

const MOST_RUNS = 10;

const UNFINISHED: Partial<Record<RunState, string>> = {
  QUEUED: 'Queued',
  RUNNING: 'Being solved',
  CANCELLED: 'Stopped, or overtaken by a newer draft',
};

export function DraftsSection({ terminal }: { terminal: OpenTerminal }): ReactElement {
  const { plan: mayEdit } = useAccess();
  const query = useApi(AutoDraftDocument, { id: terminal.id });
  const [editing, setEditing] = useState(false);
  const stop = useAction(() =>
    request(SetAutoDraftDocument, { terminalId: terminal.id, input: null }),
  );
  const settings = query.data?.terminal?.autoDraft;
  const actions = mayEdit && (
    <>
      {settings && (
        <button disabled={stop.isPending} onClick={() => stop.mutate()}>
          Switch off
        </button>
      )}
      <button className={settings ? undefined : 'primary'} onClick={() => setEditing(true)}>
        {settings ? 'Edit' : 'Switch on…'}
      </button>
    </>
  );
  return (
    <Loaded query={query} what="Loading the settings">
      {({ terminal: details }) => (
        <div className="columns">
          <Card title="Automatic drafts" actions={actions}>
            <p>
              <Badge tone={settings ? 'good' : 'info'}>{settings ? 'On' : 'Off'}</Badge>{' '}
              {settings ? 'The' : 'When they are on, the'} service makes a new draft whenever the
              data changes. It never publishes one.
            </p>
            <ErrorNotice error={stop.error} />
            {settings && <Settings settings={settings} />}
            {editing && (
              <DraftDialog
                terminalId={terminal.id}
                stored={settings ?? undefined}
                onClose={() => setEditing(false)}
              />
            )}
          </Card>
          <Card title="Latest automatic drafts">
            <Table
              label="Automatic drafts, newest first"
              rows={(details?.solveRuns.nodes ?? [])
                .filter((run) => run.automatic)
                .slice(0, MOST_RUNS)}
              empty="None of the recent solves was automatic."
              columns={[
                {
                  title: 'Started',
                  kind: 'time',
                  cell: ({ createdAt }) => timeCell(createdAt, terminal.timeZone),
                },
                { title: 'Outcome', cell: (run) => outcomeOf(run, terminal.id) },
              ]}
            />
          </Card>
        </div>
      )}
    </Loaded>
  );
}

function outcomeOf({ state, schedule, failureReason }: Run, terminal: string): ReactNode {
  if (schedule) {
    return (
      <a href={linkTo({ terminal, schedule: schedule.id })}>
        A draft that costs {money(schedule.cost)}
      </a>
    );
  }
  return UNFINISHED[state] ?? <span className="bad">Failed: {failureReason}</span>;
}

function Settings({ settings }: { settings: DraftSettings }): ReactElement {
  const { fromNow, objective, model, confidence, timeLimitSeconds } = settings;
  const { method, pricing, slotMinutes, distribution, seed, threads, workLimit } = settings;
  const rest = { method, pricing, slotMinutes, distribution, seed, threads, workLimit };
  const others = Object.entries(rest).filter(([, value]) => value !== null);
  return (
    <dl className="facts">
      <Fact label="Starts">{decimal(settings.debounceSeconds)} s after the last change</Fact>
      <Fact label="Plans">{fromNow ? 'From the present moment' : 'The whole period anew'}</Fact>
      <Fact label="Moves nothing in the first">
        {fromNow && `${decimal(settings.freezeHours ?? 0)} h`}
      </Fact>
      <Fact label="Price of changing a berth">
        {fromNow && money(settings.berthChangeCost ?? 0)}
      </Fact>
      <Fact label="Price of each hour moved">{fromNow && money(settings.hourMovedCost ?? 0)}</Fact>
      <Fact label="Which plan">
        {objective ? OBJECTIVES[objective].name : usualChoice(fromNow)}
      </Fact>
      <Fact label="Crane rate to allow for">
        {model ? MODELS[model].name : usualChoice(fromNow)}
      </Fact>
      <Fact label="Confidence">{confidence && percent(confidence)}</Fact>
      <Fact label="Searches for at most">
        {timeLimitSeconds && `${decimal(timeLimitSeconds)} s`}
      </Fact>
      <Fact label="Set through the API">
        {others.length > 0 && others.map((entry) => entry.join(' ')).join(', ')}
      </Fact>
    </dl>
  );
}
