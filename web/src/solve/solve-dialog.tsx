import { useState, type ReactElement } from 'react';
import type { SolveMethod } from '../generated/graphql';
import type { Schedule } from '../plan/schedule';
import type { OpenTerminal } from '../shell/open-terminal';
import { ChoiceField } from '../ui/choice-field';
import { CheckField, NumberField, SelectField, type Option } from '../ui/fields';
import { FormDialog, type FormValues } from '../ui/form';
import { MethodField } from './method-field';
import { MODELS } from './models';
import { OBJECTIVES, type SolveSetting } from './objectives';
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
  /** The plan that is worked on, whose settings are the defaults. */
  base?: Schedule;
  /** In place of those defaults. */
  setting?: SolveSetting;
  onStarted: (runId: string) => void;
  onClose: () => void;
}): ReactElement {
  const { terminal, base, setting = base, onStarted, onClose } = props;
  const [objective, setObjective] = useState(setting?.objective ?? 'PLANNED');
  const [model, setModel] = useState(setting?.model ?? 'DETERMINISTIC');
  const isSimulated = objective !== 'PLANNED';
  const [steady, setSteady] = useState(false);

  const submit = async (values: FormValues): Promise<void> => {
    const confidence = values.number('confidence');
    const replans = base && (steady || values.text('fromNow') !== null);
    const runId = await startSolve({
      terminalId: terminal.id,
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
        <SelectField
          label="Search for at most"
          name="timeLimitSeconds"
          options={TIME_LIMITS}
          defaultValue="10"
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
            initial={Math.round((setting?.confidence ?? 0.8) * 1000) / 10}
            hint="The chance that a call finishes in its planned time."
          />
        )}
      </div>
      {base && (
        <div className="stack tight">
          <FromNowField terminal={terminal} base={base} />
          <CheckField
            label="Keep close to the plan in view"
            checked={steady}
            onChange={({ target }) => setSteady(target.checked)}
          />
        </div>
      )}
      {steady && (
        <div className="fields roomy">
          <NumberField
            label="Move nothing in the first (hours)"
            name="freezeHours"
            placeholder="0"
          />
          <NumberField label="Price of changing a berth" name="berthChangeCost" placeholder="0" />
          <NumberField label="Price of each hour moved" name="hourMovedCost" placeholder="0" />
        </div>
      )}
      {!isSimulated && <MethodField />}
    </FormDialog>
  );
}
