import type { ReactElement } from 'react';
import { useAccess } from '../shell/access';
import type { OpenTerminal } from '../shell/open-terminal';
import { SectionedPage } from '../shell/sections';
import { OccupancySection } from './occupancy-section';
import { PublicationsSection } from './publications-section';

export function ReviewPage({ terminal }: { terminal: OpenTerminal }): ReactElement {
  const { wholePlan } = useAccess();
  return (
    <SectionedPage
      terminal={terminal}
      label="What to review"
      sections={[
        { section: 'publications', label: 'Publications', Section: PublicationsSection },
        {
          section: 'occupancy',
          label: 'Occupancy and dear hours',
          Section: OccupancySection,
          closed: !wholePlan,
        },
      ]}
    />
  );
}
