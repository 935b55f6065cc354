import type { ComponentType, ReactElement } from 'react';
import type { OpenTerminal } from './open-terminal';
import { linkTo, useRoute } from './route';

export interface PageSection {
  /** Its name in the address. */
  section: string;
  label: string;
  Section: ComponentType<{ terminal: OpenTerminal }>;
  /** The key may not see it. */
  closed?: boolean;
}

/** A page with a row of tabs. It shows the section in the address, or else the first. */
export function SectionedPage(props: {
  terminal: OpenTerminal;
  label: string;
  sections: PageSection[];
}): ReactElement {
  const { terminal } = props;
  const route = useRoute();
  const sections = props.sections.filter(({ closed }) => !closed);
  const shown = sections.find(({ section }) => section === route.section) ?? sections[0];
  return (
    <div className="page stack">
      <div className="row apart">
        <nav className="tabs on-ground" aria-label={props.label}>
          {sections.map(({ section, label }) => (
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
