import type { ReactElement } from 'react';
import { TextField } from '../ui/fields';
import { FormValues } from '../ui/form';
import type { Moving } from './use-moves';

/** Changes the cranes of a stay by hand. */
export function CranesForm(props: {
  call: string;
  slotMinutes: number;
  onCranes: Moving['setCranes'];
}): ReactElement {
  const { call, slotMinutes, onCranes } = props;
  return (
    <form
      className="cranes-form"
      onSubmit={(event) => {
        event.preventDefault();
        const typed = new FormValues(new FormData(event.currentTarget)).text('cranes')!;
        const counts = typed.match(/\d+/g)!.map(Number);
        onCranes(call, counts.length > 1 ? { cranes: counts } : { craneCount: counts[0] });
      }}
    >
      <TextField
        label="Work it with (cranes)"
        name="cranes"
        required
        pattern="\s*[1-9]\d{0,2}\s*|\s*\d{1,3}([\s,]+\d{1,3})+\s*"
        title="A number of cranes, or several with spaces between them"
        placeholder={`3, or by ${slotMinutes === 60 ? 'the hour' : `${slotMinutes} min`}: 3 3 2`}
      />
      <button aria-label="Try these cranes">Try</button>
    </form>
  );
}
