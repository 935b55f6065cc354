import { ApiError, type Fault } from '../api/request';

/** Such as `: "12"`. The field itself shows the value, and a time there is in the terminal's zone. */
const REFUSED_VALUE = /: (-?[\d.]+|"[^"]*")$/;
/** Such as `eta (2023-02-01T16:00:00.000Z)`. */
const OTHER_FIELD = /(\w+) \([^)]*\)/g;
/** A pin is set on the chart, so it has no label. Its message names the call. */
const PIN = /^calls\[\d+\]\.pin.*/;
/** A rule that the chosen method refuses. The message names it. */
const TERMINAL_RULE = /^terminal\.\S+(?= asks for)/;

/** Such as the `[2]` of `cranes[2]`. */
const ENTRY = /\[\d+\]$/;

/** A refusal in the words of the form's labels. */
export function inWordsOf(form: HTMLFormElement, error: unknown): unknown {
  if (!(error instanceof ApiError) || error.faults.length === 0) return error;
  const describe = ({ path, message }: Fault): string => {
    const control = controlAt(form, path);
    const entry = control?.closest('.entry')?.getAttribute('aria-label');
    const label = [entry, labelOf(control)].filter(Boolean).join(': ');
    if (!label)
      return `${path.replace(PIN, 'The pin')} ${message}`.replace(TERMINAL_RULE, 'The terminal');
    const reason = message
      .replace(REFUSED_VALUE, '')
      .replace(
        OTHER_FIELD,
        (whole, name: string) => labelOf(controlAt(form, path.replace(/\w+$/, name))) ?? whole,
      );
    return `${label} ${reason}.`;
  };
  return new ApiError([...new Set(error.faults.map(describe))].join('\n'), error.code);
}

/** The control whose name is the longest ending of an API path, or else that of the whole list. */
function controlAt(form: HTMLFormElement, path: string): Element | undefined {
  const steps = path.split('.');
  const named = steps
    .flatMap(
      (_, from) => form.querySelector(`[name="${CSS.escape(steps.slice(from).join('.'))}"]`) ?? [],
    )
    .at(0);
  return named ?? (ENTRY.test(path) ? controlAt(form, path.replace(ENTRY, '')) : undefined);
}

/** Without its unit, or the explanation that follows a tick box's name. */
function labelOf(control: Element | undefined): string | undefined {
  const label = control?.closest('.check') ?? control?.closest('.field')?.querySelector('label');
  return label?.textContent.replace(/ \(.*\)$|: .*$/, '');
}
