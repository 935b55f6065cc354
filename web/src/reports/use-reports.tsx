import { useMutation } from '@tanstack/react-query';
import { useState, type ReactNode } from 'react';
import { request } from '../api/request';
import { CallDialog } from '../data/call-dialog';
import { OneCallDocument } from '../generated/graphql';
import type { Schedule } from '../plan/schedule';
import type { OpenTerminal } from '../shell/open-terminal';
import { Dialog } from '../ui/dialog';
import { Form } from '../ui/form';
import { Bullets, ErrorNotice, Notice } from '../ui/notice';
import { REPORTS, type ReportKind } from './report-kinds';

const MINUTE = 60_000;

/** Opens the form for what has happened to a call, or the call's whole form. */
export type OpenReport = (callId: string, kind: ReportKind | 'edit') => void;

interface Reports {
  open: OpenReport;
  dialog: ReactNode;
  /** What the service found doubtful in the last report, or why its form did not open. */
  notice: ReactNode;
}

/** `schedule` gives the planned places. With `replan`, a form can save and re-plan in one go. */
export function useReports(
  terminal: OpenTerminal,
  schedule: Schedule | undefined,
  replan?: () => void,
): Reports {
  const [warnings, setWarnings] = useState<string[]>([]);
  const opening = useMutation({
    async mutationFn({ id, kind }: { id: string; kind: ReportKind | 'edit' }) {
      const { call } = await request(OneCallDocument, { id });
      if (!call) throw new Error('This call has been removed.');
      return { call, kind, now: new Date(Math.floor(Date.now() / MINUTE) * MINUTE).toISOString() };
    },
  });
  // A form that closes late must not take with it the next one, which is already being opened.
  const [closed, close] = useState<unknown>();

  const dialog = (): ReactNode => {
    if (!opening.data || opening.data === closed) return null;
    const { call, kind, now } = opening.data;
    const onClose = (): void => close(opening.data);
    if (kind === 'edit') {
      return <CallDialog terminal={terminal} call={call} onSaved={setWarnings} onClose={onClose} />;
    }
    const { label, upsetsPlan, Fields, save } = REPORTS[kind];
    const planned = schedule?.assignments.find((stay) => stay.call.id === call.id);
    const subject = { terminal, call, planned, now };
    const labels = replan ? ['Save', 'Save and re-plan'] : ['Save'];
    const [first, second] = upsetsPlan ? labels.toReversed() : labels;
    return (
      <Dialog title={`${call.vessel.name}: ${label}`} beside onClose={onClose}>
        <Form
          submitLabel={first}
          otherSubmitLabel={second}
          onDone={onClose}
          onSubmit={async (values, pressed) => {
            setWarnings((await save(values, subject)).saved.warnings);
            if (pressed !== 'Save') replan?.();
          }}
        >
          <Fields {...subject} />
        </Form>
      </Dialog>
    );
  };
  return {
    open(id, kind) {
      setWarnings([]);
      opening.mutate({ id, kind });
    },
    dialog: dialog(),
    notice: (
      <>
        <ErrorNotice error={opening.error} />
        {warnings.length > 0 && (
          <Notice tone="warn" title="Saved, but check this">
            <Bullets items={warnings} most={2} />
            <button className="link" onClick={() => setWarnings([])}>
              Dismiss
            </button>
          </Notice>
        )}
      </>
    ),
  };
}
