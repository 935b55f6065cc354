import { useEffect, useState, type ReactElement } from 'react';
import { dayAndTime } from '../../../src/chart/time-words';
import { useAction, useApi } from '../api/queries';
import { request } from '../api/request';
import { subscribe } from '../api/subscriptions';
import {
  CancelStudyDocument,
  StartStudyDocument,
  StudiesDocument,
  StudyProgressDocument,
  type Objective,
  type StudyKind,
} from '../generated/graphql';
import { useAccess } from '../shell/access';
import type { OpenTerminal } from '../shell/open-terminal';
import { OBJECTIVES } from '../solve/objectives';
import { UncertaintyNotice } from '../solve/uncertainty-notice';
import { Card } from '../ui/card';
import { NumberField, Options, SelectField } from '../ui/fields';
import { FormDialog, type FormValues } from '../ui/form';
import { ErrorNotice } from '../ui/notice';
import { Empty, Loaded, Loading } from '../ui/states';
import { Recommendations } from './recommendations';
import { StudyResults, type Study } from './study-results';

const KINDS: Record<StudyKind, string> = {
  OBJECTIVES: 'Which setting to choose',
  MODELS: 'The rate models side by side',
  CONFIDENCE: 'What more confidence costs',
  WORKLOAD: 'What more or less work costs',
};

export function Studies({ terminal }: { terminal: OpenTerminal }): ReactElement {
  const { plan: mayPlan } = useAccess();
  const query = useApi(StudiesDocument, { id: terminal.id });
  const [chosen, choose] = useState<string>();
  const [starting, setStarting] = useState(false);
  const studies = query.data?.terminal?.studies.nodes ?? [];
  const id = chosen ?? studies.at(0)?.id;

  const start = async (values: FormValues): Promise<void> => {
    const kind = values.text('kind') as StudyKind;
    const input = {
      terminalId: terminal.id,
      kind,
      objective: values.text('objective') as Objective | null,
      timeLimitSeconds: values.number('timeLimitSeconds'),
    };
    choose((await request(StartStudyDocument, { input })).startStudy.id);
  };
  const actions = (
    <>
      {id && (
        <select aria-label="Study" value={id} onChange={({ target }) => choose(target.value)}>
          <Options
            options={studies.map(({ id, kind, createdAt }) => [
              id,
              `${KINDS[kind]} · ${dayAndTime(Date.parse(createdAt), terminal.timeZone)}`,
            ])}
          />
        </select>
      )}
      {mayPlan && <button onClick={() => setStarting(true)}>Run a study…</button>}
    </>
  );
  return (
    <Card title="Studies" actions={actions}>
      <Loaded query={query} what="Loading the studies">
        {() =>
          id ? (
            <LiveStudy key={id} id={id} terminal={terminal} />
          ) : (
            <Empty
              title="No study yet"
              text="A study solves the open calls several times over, to recommend a setting, or to show what caution or extra work would cost."
            />
          )
        }
      </Loaded>
      {starting && (
        <FormDialog
          title="Run a study"
          submitLabel="Run it"
          onSubmit={start}
          onClose={() => setStarting(false)}
        >
          <StudyFields terminalId={terminal.id} />
        </FormDialog>
      )}
    </Card>
  );
}

function StudyFields({ terminalId }: { terminalId: string }): ReactElement {
  const [kind, setKind] = useState<StudyKind>('OBJECTIVES');
  return (
    <>
      <div className="fields halves">
        <SelectField
          label="Question"
          name="kind"
          options={Object.entries(KINDS)}
          value={kind}
          onChange={({ target }) => setKind(target.value as StudyKind)}
          hint={
            kind === 'OBJECTIVES'
              ? 'It makes five plans of the open calls, and recommends one.'
              : undefined
          }
        />
        <NumberField
          label="Seconds for each solve, at most"
          name="timeLimitSeconds"
          initial={10}
          required
        />
        {kind !== 'OBJECTIVES' && (
          <SelectField
            label="Each plan is"
            name="objective"
            options={Object.entries(OBJECTIVES).map(([value, { name }]) => [value, name])}
          />
        )}
      </div>
      <UncertaintyNotice terminalId={terminalId} />
    </>
  );
}

function LiveStudy({ id, terminal }: { id: string; terminal: OpenTerminal }): ReactElement {
  const { plan: mayPlan } = useAccess();
  const [study, setStudy] = useState<Study>();
  const stop = useAction(() => request(CancelStudyDocument, { id }));
  useEffect(
    () =>
      subscribe(StudyProgressDocument, {
        variables: () => ({ id }),
        ends: true,
        onData: ({ studyProgress }) => setStudy(studyProgress),
      }),
    [id],
  );
  if (!study) return <Loading what="Loading the study" />;
  return (
    <>
      {!study.done && (
        <div className="row single">
          <progress
            className="grow"
            aria-label="Solves done"
            value={study.completed}
            max={study.total}
          />
          <span role="status">
            {study.completed} of {study.total} solved
          </span>
          {mayPlan && (
            <button className="danger" disabled={stop.isPending} onClick={() => stop.mutate()}>
              Stop
            </button>
          )}
        </div>
      )}
      <ErrorNotice error={stop.error} />
      <Recommendations terminal={terminal} study={study} />
      <StudyResults study={study} terminalId={terminal.id} />
    </>
  );
}
