import type { ReactElement } from 'react';
import { useAccess } from '../shell/access';
import type { OpenTerminal } from '../shell/open-terminal';
import { SectionedPage } from '../shell/sections';
import { DcsaSection } from './dcsa-section';
import { DraftsSection } from './drafts-section';
import { FilesSection } from './files-section';
import { KeysSection } from './keys-section';
import { WebhooksSection } from './webhooks-section';

export function SetupPage({ terminal }: { terminal: OpenTerminal }): ReactElement {
  const { wholePlan, administer } = useAccess();
  return (
    <SectionedPage
      terminal={terminal}
      label="Parts of the set-up"
      sections={[
        {
          section: 'drafts',
          label: 'Automatic drafts',
          Section: DraftsSection,
          closed: !wholePlan,
        },
        { section: 'dcsa', label: 'DCSA', Section: DcsaSection },
        { section: 'files', label: 'Problem files', Section: FilesSection, closed: !wholePlan },
        { section: 'webhooks', label: 'Webhooks', Section: WebhooksSection, closed: !administer },
        { section: 'keys', label: 'Keys', Section: KeysSection, closed: !administer },
      ]}
    />
  );
}
