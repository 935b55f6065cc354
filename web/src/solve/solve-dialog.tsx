import { useState, type ReactElement } from 'react';
import type { Objective, RateModel, SolveMethod } from '../generated/graphql';
import { hasBegun, type Schedule } from '../plan/schedule';
import type { OpenTerminal } from '../shell/open-terminal';
import { ChoiceField } from '../ui/choice-field';
import { CheckField, NumberField, SelectField, type Option } from '../ui/fields';
import { FormDialog, type FormValues } from '../ui/form';
import { lastSettings, rememberSettings } from './last-settings';
import { MethodField } from './method-field';
import { MODELS } from './models';
import { OBJECTIVES, type SolveSetting } from './objectives';
import { PeriodFields, readPeriod } from './period-fields';
import { FromNowField, replanOf } from './replan';
import { startSolve } from './start-solve';
import { UncertaintyNotice } from './uncertainty-notice';

const TIME_LIMITS: Option[] = [
  ['2', '2 seconds'],
  ['10', '10 seconds'],
  ['30', '30 seconds'],
  ['120', '2 minutes'],
  ['300', '5 minutes'],
];

export function SolveDialog(props: {
  terminal: OpenTerminal;
  /** The plan that is worked on, whose settings are the defaults until this browser has solved. */
  base?: Schedule;
  /** In place of those defaults. */
  setting?: SolveSetting;
  onStarted: (runId: string) => void;
  onClose: () => void;
}): ReactElement {
  const { terminal, base, setting, onStarted, onClose } = props;
  const last = lastSettings(terminal.id);
  const [objective, setObjective] = useState(
    setting?.objective ?? (last.objective as Objective | undefined) ?? base?.objective ?? 'PLANNED',
  );
  const [model, setModel] = useState(
    setting?.model ?? (last.model as RateModel | undefined) ?? base?.model ?? 'DETERMINISTIC',
  );
  const initialConfidence =
    setting?.confidence ?? (Number(last.confidence) / 100 || base?.confidence);
  const isSimulated = objective !== 'PLANNED';
  const [steady, setSteady] = useState(!!base && !!last.steady);

  const submit = async (values: FormValues): Promise<void> => {
    const confidence = values.number('confidence');
    const replans = steady || values.text('fromNow') !== null;
    const runId = await startSolve({
      terminalId: terminal.id,
      ...readPeriod(values),
      model,
      objective,
      method: isSimulated ? 'AUTO' : (values.text('method') as SolveMethod),
      confidence: confidence && confidence / 100,
      timeLimitSeconds: values.number('timeLimitSeconds'),
      replan: replans
        ? {
            ...replanOf(base, values),
            freezeHours: values.number('freezeHours'),
            berthChangeCost: values.number('berthChangeCost'),
            hourMovedCost: values.number('hourMovedCost'),
          }
        : undefined,
    });
    rememberSettings(terminal.id, values, { objective, model });
    onStarted(runId);
  };

  return (
    <FormDialog title="Make a new plan" submitLabel="Solve" onSubmit={submit} onClose={onClose}>
      <ChoiceField
        legend="Which plan do you want?"
        name="objective"
        choices={OBJECTIVES}
        value={objective}
        onChange={setObjective}
      />
      {isSimulated && <UncertaintyNotice terminalId={terminal.id} />}
      <ChoiceField
        legend={
          isSimulated
            ? 'What crane rate should every call allow for, at the least?'
            : 'What crane rate should the plan allow for?'
        }
        name="model"
        choices={MODELS}
        value={model}
        onChange={setModel}
      />
      <div className="fields roomy">
        <PeriodFields terminal={terminal} />
        <SelectField
          label="Search for at most"
          name="timeLimitSeconds"
          options={TIME_LIMITS}
          defaultValue={last.timeLimitSeconds ?? '10'}
          hint={
            isSimulated
              ? 'It uses all of it, unless the calls are few.'
              : 'It ends sooner once the plan is proved best.'
          }
        />
        {model !== 'DETERMINISTIC' && (
          <NumberField
            label="Confidence (%)"
            name="confidence"
            min={50}
            max={99.9}
            required
            initial={Math.round((initialConfidence ?? 0.8) * 1000) / 10}
            hint="The chance that a call finishes in its planned time."
          />
        )}
      </div>
      <FromNowField terminal={terminal} base={base && hasBegun(base) ? base : undefined} />
      {base && (
        <CheckField
          label="Keep close to the plan in view"
          name="steady"
          checked={steady}
          onChange={({ target }) => setSteady(target.checked)}
        />
      )}
      {steady && (
        <div className="fields roomy">
          <NumberField
            label="Move nothing in the first (hours)"
            name="freezeHours"
            initial={Number(last.freezeHours) || undefined}
            placeholder="0"
          />
          <NumberField
            label="Price of changing a berth"
            name="berthChangeCost"
            initial={Number(last.berthChangeCost) || undefined}
            placeholder="0"
          />
          <NumberField
            label="Price of each hour moved"
            name="hourMovedCost"
            initial={Number(last.hourMovedCost) || undefined}
            placeholder="0"
          />
        </div>
      )}
      {!isSimulated && <MethodField initial={last.method as SolveMethod | undefined} />}
    </FormDialog>
  );
}
