import type { ReactElement } from 'react';

const PATHS = {
  alert: 'M8 2 1.5 13.5h13zM8 6.5v3M8 11.5v.1',
  ascending: 'M8 13V3M4 7l4-4 4 4',
  check: 'm3 8.5 3.2 3.2L13 4.5',
  chevron: 'm6 4 4 4-4 4',
  close: 'm4 4 8 8M12 4l-8 8',
  closure: 'M2 3h12v10H2zM2 8l5-5M3.5 13l10-10M9 13l5-5',
  crane: 'M1.5 6h13M5 14V6l2-4 2 4v8M5 10.5h4M7 2l6 4M12.5 6v3.5',
  descending: 'M8 3v10M4 9l4 4 4-4',
  download: 'M8 2v8M4.5 7 8 10.5 11.5 7M2.5 13.5h11',
  fit: 'M2 3v10M14 3v10M4.5 8h7M6.5 6l-2 2 2 2M9.5 6l2 2-2 2',
  info: 'M8 14.5a6.5 6.5 0 1 0 0-13 6.5 6.5 0 0 0 0 13M8 7.5V11M8 5v.1',
  menu: 'M2.5 4h11M2.5 8h11M2.5 12h11',
  minus: 'M3 8h10',
  moon: 'M13.5 9.5a6 6 0 0 1-7-7 6 6 0 1 0 7 7',
  plus: 'M3 8h10M8 3v10',
  print: 'M4.5 6V2h7v4M4.5 11.5H2V6h12v5.5h-2.5M4.5 9.5h7V14h-7z',
  redo: 'M10.5 3 13.5 6l-3 3M13.5 6H6a3.5 3.5 0 0 0 0 7h2',
  table: 'M2 3h12v10H2zM2 6.5h12M2 9.8h12M6 3v10',
  undo: 'M5.5 3 2.5 6l3 3M2.5 6H10a3.5 3.5 0 0 1 0 7H8',
  unsorted: 'm4.5 6 3.5-3.5L11.5 6M4.5 10 8 13.5l3.5-3.5',
  upload: 'M8 10.5v-8M4.5 5.5 8 2l3.5 3.5M2.5 13.5h11',
};

type IconName = keyof typeof PATHS;

export function Icon({ name }: { name: IconName }): ReactElement {
  return (
    <svg className="icon" viewBox="0 0 16 16" aria-hidden="true">
      <path d={PATHS[name]} />
    </svg>
  );
}

export function IconButton(props: {
  icon: IconName;
  label: string;
  /** Without it, the button is shown as unavailable, and keeps the focus. */
  onClick?: () => void;
}): ReactElement {
  const { icon, label, onClick } = props;
  return (
    <button
      type="button"
      className="quiet icon-only"
      aria-label={label}
      title={label}
      aria-disabled={!onClick || undefined}
      onClick={onClick}
    >
      <Icon name={icon} />
    </button>
  );
}
