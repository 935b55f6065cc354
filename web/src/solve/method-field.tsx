import { useState, type ReactElement } from 'react';
import type { SolveMethod } from '../generated/graphql';
import { SelectField } from '../ui/fields';
import { Notice } from '../ui/notice';

const METHODS: Record<SolveMethod, { name: string; honoursAll: boolean }> = {
  AUTO: { name: 'The best there is (auto)', honoursAll: true },
  FCFS: { name: 'First come, first served (fcfs)', honoursAll: true },
  PAPER: { name: 'The research paper’s method (paper)', honoursAll: false },
  MIP: { name: 'One integer program (mip)', honoursAll: false },
};

const REFUSED =
  'The paper and mip methods refuse flexible cranes, continuous berths, crane reach and limits on movements.';

export function MethodField({ initial = 'AUTO' }: { initial?: SolveMethod }): ReactElement {
  const [method, setMethod] = useState(initial);
  const { honoursAll } = METHODS[method];
  return (
    <details open={initial !== 'AUTO'}>
      <summary>Search method</summary>
      <div className="stack tight">
        <SelectField
          label="Method"
          name="method"
          options={Object.entries(METHODS).map(([value, { name }]) => [value, name])}
          value={method}
          onChange={({ target }) => setMethod(target.value as SolveMethod)}
          hint={honoursAll ? `It honours every rule. ${REFUSED}` : undefined}
        />
        {!honoursAll && <Notice tone="warn">{REFUSED} They honour every other rule.</Notice>}
      </div>
    </details>
  );
}
