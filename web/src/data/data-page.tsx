import type { ReactElement } from 'react';
import { ProfilesSection } from '../profiles/profiles-section';
import { PunctualitySection } from '../punctuality/punctuality-section';
import type { OpenTerminal } from '../shell/open-terminal';
import { SectionedPage } from '../shell/sections';
import { CallsSection } from './calls-section';
import { MovementsSection } from './movements-section';
import { QuaySection } from './quay-section';
import { SettingsSection } from './settings-section';
import { TideSection } from './tide-section';

const SECTIONS = [
  { section: 'calls', label: 'Calls', Section: CallsSection },
  { section: 'quay', label: 'Berths and cranes', Section: QuaySection },
  { section: 'profiles', label: 'Crane profiles', Section: ProfilesSection },
  { section: 'movements', label: 'Movements', Section: MovementsSection },
  { section: 'punctuality', label: 'Punctuality', Section: PunctualitySection },
  { section: 'tide', label: 'Tide', Section: TideSection },
  { section: 'terminal', label: 'Terminal', Section: SettingsSection },
];

export function DataPage({ terminal }: { terminal: OpenTerminal }): ReactElement {
  return <SectionedPage terminal={terminal} label="Kinds of data" sections={SECTIONS} />;
}
