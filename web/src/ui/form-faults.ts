import { ApiError, type Fault } from '../api/request';

/** Such as `: "12"`. The field itself shows the value, and a time there is in the terminal's zone. */
const REFUSED_VALUE = /: (-?[\d.]+|"[^"]*")$/;
/** Such as `eta (2023-02-01T16:00:00.000Z)`. */
const OTHER_FIELD = /(\w+) \([^)]*\)/g;
/** A pin is set on the chart, so it has no label. Its message names the call. */
const PIN = /^calls\[\d+\]\.pin.*/;

/** A refusal in the words of the form's labels. A field is found by the last name of its API path. */
export function inWordsOf(form: HTMLFormElement, error: unknown): unknown {
  if (!(error instanceof ApiError) || error.faults.length === 0) return error;
  const labelOf = (name: string): string | undefined =>
    form
      .querySelector(`.field:has([name="${CSS.escape(name)}"]) > label`)
      ?.textContent.replace(/ \(.*\)$/, '');
  const describe = ({ path, message }: Fault): string => {
    const label = labelOf(path.split('.').at(-1)!);
    if (!label) return `${path.replace(PIN, 'The pin')} ${message}`;
    const reason = message
      .replace(REFUSED_VALUE, '')
      .replace(OTHER_FIELD, (whole, name: string) => labelOf(name) ?? whole);
    return `${label} ${reason}.`;
  };
  return new ApiError(error.faults.map(describe).join('\n'), error.code);
}
