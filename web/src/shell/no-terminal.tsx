import { useState, type ReactElement } from 'react';
import { ExampleButton } from '../data/example-button';
import { ProblemImport } from '../import/problem-import';
import { KeysSection } from '../setup/keys-section';
import { Empty } from '../ui/states';
import { useAccess } from './access';

/** What there is to do before the first terminal. */
export function NoTerminal({ onAdd }: { onAdd?: () => void }): ReactElement {
  const [importing, setImporting] = useState(false);
  return (
    <div className="page stack">
      <Empty title="No terminal yet" text="A plan starts with a terminal: its berths and cranes.">
        {onAdd && (
          <div className="row">
            <button className="primary" onClick={onAdd}>
              Add a terminal
            </button>
            <button onClick={() => setImporting(true)}>Import a problem file</button>
            <ExampleButton />
          </div>
        )}
      </Empty>
      {useAccess().administer && <KeysSection />}
      {importing && <ProblemImport onClose={() => setImporting(false)} />}
    </div>
  );
}
