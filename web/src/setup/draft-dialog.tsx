import { useState, type ReactElement } from 'react';
import { request } from '../api/request';
import {
  SetAutoDraftDocument,
  type AutoDraftQuery,
  type Objective,
  type RateModel,
} from '../generated/graphql';
import { MODELS } from '../solve/models';
import { OBJECTIVES } from '../solve/objectives';
import { CheckField, NumberField, SelectField, type Option } from '../ui/fields';
import { FormDialog, type FormValues } from '../ui/form';

export type DraftSettings = NonNullable<NonNullable<AutoDraftQuery['terminal']>['autoDraft']>;

/** What a draft goes by where its settings name no objective or no rate model. */
export function usualChoice(fromNow: boolean): string {
  return fromNow ? 'As in the published plan' : 'The default of a solve';
}

export function DraftDialog(props: {
  terminalId: string;
  /** Absent while drafts are off. Settings that the form has no field for are kept. */
  stored?: DraftSettings;
  onClose: () => void;
}): ReactElement {
  const { terminalId, stored, onClose } = props;
  const [fromNow, setFromNow] = useState(stored?.fromNow ?? true);
  const options = (choices: Record<string, { name: string }>): Option[] => [
    ['', usualChoice(fromNow)],
    ...Object.entries(choices).map(([value, { name }]): Option => [value, name]),
  ];
  const save = (values: FormValues): Promise<unknown> => {
    const confidence = values.number('confidence');
    const input = {
      ...stored,
      fromNow,
      debounceSeconds: values.number('debounceSeconds')!,
      timeLimitSeconds: values.number('timeLimitSeconds'),
      objective: values.text('objective') as Objective | null,
      model: values.text('model') as RateModel | null,
      confidence: confidence && confidence / 100,
      freezeHours: values.number('freezeHours'),
      berthChangeCost: values.number('berthChangeCost'),
      hourMovedCost: values.number('hourMovedCost'),
    };
    return request(SetAutoDraftDocument, { terminalId, input });
  };
  return (
    <FormDialog title="Automatic drafts" submitLabel="Save" onSubmit={save} onClose={onClose}>
      <div className="fields halves">
        <NumberField
          label="Wait after a change (seconds)"
          name="debounceSeconds"
          initial={stored?.debounceSeconds ?? 30}
          required
          hint="Changes that come this close together make one draft."
        />
        <NumberField
          label="Search for at most (seconds)"
          name="timeLimitSeconds"
          initial={stored?.timeLimitSeconds}
          hint="Left empty, up to 10."
        />
        <SelectField
          label="Which plan"
          name="objective"
          options={options(OBJECTIVES)}
          defaultValue={stored?.objective ?? ''}
        />
        <SelectField
          label="Crane rate to allow for"
          name="model"
          options={options(MODELS)}
          defaultValue={stored?.model ?? ''}
        />
        <NumberField
          label="Confidence (%, optional)"
          name="confidence"
          min={50}
          max={99.9}
          initial={stored?.confidence && Math.round(stored.confidence * 1000) / 10}
          hint="The chance that a call finishes in its planned time."
        />
      </div>
      <CheckField
        label="Re-plan the published plan from the present moment"
        checked={fromNow}
        onChange={({ target }) => setFromNow(target.checked)}
      />
      {fromNow && (
        <div className="fields roomy">
          <NumberField
            label="Move nothing in the first (hours)"
            name="freezeHours"
            initial={stored?.freezeHours}
            placeholder="0"
          />
          <NumberField
            label="Price of changing a berth"
            name="berthChangeCost"
            initial={stored?.berthChangeCost}
            placeholder="0"
          />
          <NumberField
            label="Price of each hour moved"
            name="hourMovedCost"
            initial={stored?.hourMovedCost}
            placeholder="0"
          />
        </div>
      )}
    </FormDialog>
  );
}
