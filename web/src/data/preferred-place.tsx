import type { ReactElement } from 'react';
import type { CallInput, StoredCallFragment } from '../generated/graphql';
import type { OpenTerminal } from '../shell/open-terminal';
import { NumberField } from '../ui/fields';
import type { FormValues } from '../ui/form';
import { BerthField, PositionField } from './place-fields';

export function PreferredFields(props: {
  terminal: OpenTerminal;
  stored?: StoredCallFragment['preferred'];
}): ReactElement {
  const { terminal, stored } = props;
  return (
    <details open={!!stored}>
      <summary>Preferred place</summary>
      <div className="fields halves">
        <BerthField
          label="Preferred berth"
          name="preferred.berth"
          berths={terminal.berths}
          initial={stored?.berth}
          none="None"
        >
          {(berth) => (
            <>
              <NumberField
                label="Cost of another berth"
                name="preferred.otherBerthCost"
                initial={stored?.otherBerthCost}
                placeholder="0"
                hint="Paid once. A place with no costs does not sway the plan."
              />
              <PositionField
                label="Preferred position (m)"
                name="preferred.positionMetres"
                berth={berth}
                initial={stored}
              />
              {(berth.continuous || typeof stored?.costPerMetre === 'number') && (
                <NumberField
                  label="Cost of each metre away"
                  name="preferred.costPerMetre"
                  initial={stored?.costPerMetre}
                  placeholder="0"
                />
              )}
            </>
          )}
        </BerthField>
      </div>
    </details>
  );
}

export function readPreferred(values: FormValues): CallInput['preferred'] {
  const [berth] = values.all('preferred.berth');
  if (!berth) return null;
  return {
    berth,
    positionMetres: values.number('preferred.positionMetres'),
    costPerMetre: values.number('preferred.costPerMetre'),
    otherBerthCost: values.number('preferred.otherBerthCost'),
  };
}
