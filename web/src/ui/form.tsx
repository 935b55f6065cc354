import { useEffect, type ReactElement, type ReactNode } from 'react';
import { useAction } from '../api/queries';
import { Dialog } from './dialog';
import { inWordsOf } from './form-faults';
import { ErrorNotice } from './notice';

/** What a form holds. An empty field is null, which is also how the API clears a value. */
export class FormValues {
  constructor(
    private readonly data: FormData,
    private readonly prefix = '',
  ) {}

  text(name: string): string | null {
    const value = this.data.get(this.prefix + name);
    return (typeof value === 'string' && value.trim()) || null;
  }

  number(name: string): number | null {
    const value = this.text(name);
    return value === null ? null : Number(value);
  }

  all(name: string): string[] {
    return this.data.getAll(this.prefix + name).filter((value) => typeof value === 'string');
  }

  /** The entries of a `RowsField`. */
  rows(name: string): FormValues[] {
    const rows: FormValues[] = [];
    const next = (): string => `${this.prefix}${name}[${rows.length}]`;
    while (this.data.has(next())) rows.push(new FormValues(this.data, `${next()}.`));
    return rows;
  }
}

interface Props {
  submitLabel: string;
  /** A second button that submits. Enter in a field presses the first. */
  otherSubmitLabel?: string;
  /** `pressed` is the label of the button. */
  onSubmit: (values: FormValues, pressed: string) => Promise<unknown>;
  onDone?: () => void;
  /** For a form beside another, which is the usual choice. */
  secondary?: boolean;
  /** Further buttons, opposite the submit button. */
  extra?: ReactNode;
  /** What is submitted beside the fields. When it changes, a refusal no longer applies. */
  subject?: unknown;
  children: ReactNode;
}

/** A refusal is shown beside the button, and what was typed stays. */
export function Form(props: Props): ReactElement {
  const { submitLabel, otherSubmitLabel, onSubmit, onDone, secondary, extra, subject, children } =
    props;
  const submit = useAction(
    async ({ form, pressed }: { form: HTMLFormElement; pressed: string }) => {
      try {
        await onSubmit(new FormValues(new FormData(form)), pressed);
      } catch (error) {
        throw inWordsOf(form, error);
      }
    },
    onDone,
  );
  useEffect(() => {
    if (submit.isError) submit.reset();
  }, [subject]);
  return (
    <form
      className="stack"
      onSubmit={(event) => {
        event.preventDefault();
        const pressed = event.nativeEvent.submitter?.textContent ?? submitLabel;
        submit.mutate({ form: event.currentTarget, pressed });
      }}
    >
      {children}
      <div className="form-foot stack">
        <ErrorNotice error={submit.error} />
        <div className="row apart">
          <button className={secondary ? undefined : 'primary'} disabled={submit.isPending}>
            {submitLabel}
          </button>
          {otherSubmitLabel && <button disabled={submit.isPending}>{otherSubmitLabel}</button>}
          {extra}
        </div>
      </div>
    </form>
  );
}

export function FormDialog(
  props: Omit<Props, 'onDone'> & { title: string; onClose: () => void },
): ReactElement {
  const { title, onClose, ...form } = props;
  return (
    <Dialog title={title} onClose={onClose}>
      <Form {...form} onDone={onClose} />
    </Dialog>
  );
}
