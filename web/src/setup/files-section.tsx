import { useMutation } from '@tanstack/react-query';
import { useState, type ReactElement } from 'react';
import { localTime } from '../../../src/chart/time-words';
import { request } from '../api/request';
import { currentPlans } from '../data/planned-stays';
import { ExportProblemDocument, SolvedProblemDocument } from '../generated/graphql';
import { ProblemImport } from '../import/problem-import';
import { useAccess } from '../shell/access';
import type { OpenTerminal } from '../shell/open-terminal';
import { Card } from '../ui/card';
import { Icon } from '../ui/icon';
import { Bullets, ErrorNotice, Notice } from '../ui/notice';
import { saveFile } from '../ui/save-file';

export function FilesSection({ terminal }: { terminal: OpenTerminal }): ReactElement {
  const { addTerminals } = useAccess();
  const [importing, setImporting] = useState(false);
  const plans = currentPlans(terminal);
  const download = useMutation({
    async mutationFn(plan?: { id: string; name: string }) {
      const problem = plan
        ? (await request(SolvedProblemDocument, { id: plan.id })).schedule?.problem
        : (await request(ExportProblemDocument, { terminalId: terminal.id })).exportProblem;
      if (!problem) throw new Error('That plan is no longer stored.');
      const made = localTime(Date.now(), terminal.timeZone).toFormat('yyyy-MM-dd HHmm');
      const name = `${terminal.name}, problem${plan ? ` of ${plan.name}` : ''}, ${made}.json`;
      const text = `${JSON.stringify(problem, null, 2)}\n`;
      saveFile(name, new Blob([text], { type: 'application/json' }));
      return (problem as { warnings?: string[] }).warnings ?? [];
    },
  });
  return (
    <div className="columns">
      <Card title="Download">
        <p className="muted">
          A problem file holds a terminal, its tide and its open calls, as JSON, for the command
          line or another Quayplan. It is no backup: plans, past calls and history stay behind.
        </p>
        <div className="row">
          <button className="primary" onClick={() => download.mutate(undefined)}>
            <Icon name="download" /> The data as it is now
          </button>
          {plans.map((plan) => (
            <button key={plan.id} onClick={() => download.mutate(plan)}>
              <Icon name="download" /> As solved for {plan.name}
            </button>
          ))}
        </div>
        {plans.length > 0 && (
          <p className="hint">
            A file as solved is for solving again on the command line. One of a re-plan cannot be
            imported.
          </p>
        )}
        {download.isPending && <p role="status">Making the file…</p>}
        <ErrorNotice error={download.error} />
        {!!download.data?.length && (
          <Notice tone="warn" title="The file assumes what is not recorded">
            <Bullets items={download.data} />
          </Notice>
        )}
      </Card>
      {addTerminals && (
        <Card title="Import">
          <p className="muted">
            A problem file becomes a new terminal, with all that it holds. {terminal.name} stays as
            it is.
          </p>
          <div>
            <button onClick={() => setImporting(true)}>
              <Icon name="upload" /> Import a problem file
            </button>
          </div>
          {importing && <ProblemImport onClose={() => setImporting(false)} />}
        </Card>
      )}
    </div>
  );
}
