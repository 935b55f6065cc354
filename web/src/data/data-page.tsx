import type { ReactElement } from 'react';
import { PunctualitySection } from '../punctuality/punctuality-section';
import type { OpenTerminal } from '../shell/open-terminal';
import { linkTo, useRoute } from '../shell/route';
import { CallsSection } from './calls-section';
import { MovementsSection } from './movements-section';
import { QuaySection } from './quay-section';
import { SettingsSection } from './settings-section';
import { TideSection } from './tide-section';

const SECTIONS = [
  { section: 'calls', label: 'Calls', Section: CallsSection },
  { section: 'quay', label: 'Berths and cranes', Section: QuaySection },
  { section: 'movements', label: 'Movements', Section: MovementsSection },
  { section: 'punctuality', label: 'Punctuality', Section: PunctualitySection },
  { section: 'tide', label: 'Tide', Section: TideSection },
  { section: 'terminal', label: 'Terminal', Section: SettingsSection },
];

export function DataPage({ terminal }: { terminal: OpenTerminal }): ReactElement {
  const route = useRoute();
  const shown = SECTIONS.find(({ section }) => section === route.section) ?? SECTIONS[0];
  return (
    <div className="page stack">
      <div className="row apart">
        <nav className="tabs on-ground" aria-label="Kinds of data">
          {SECTIONS.map(({ section, label }) => (
            <a
              key={section}
              href={linkTo({ ...route, section })}
              aria-current={section === shown.section ? 'page' : undefined}
            >
              {label}
            </a>
          ))}
        </nav>
        <span className="hint">Times are in {terminal.timeZone}</span>
      </div>
      <shown.Section terminal={terminal} />
    </div>
  );
}
