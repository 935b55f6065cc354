import type { ReactElement, ReactNode } from 'react';
import { Icon } from './icon';

type Tone = 'good' | 'warn' | 'bad' | 'info';

const ICONS = { good: 'check', warn: 'alert', bad: 'alert', info: 'info' } as const;

export function Notice(props: { tone: Tone; title?: string; children?: ReactNode }): ReactElement {
  const { tone, title, children } = props;
  return (
    <div className={`notice ${tone}-tone`} role={tone === 'bad' ? 'alert' : 'status'}>
      <Icon name={ICONS[tone]} />
      <div className="grow">
        {title && <p className="notice-title">{title}</p>}
        {children}
      </div>
    </div>
  );
}

export function ErrorNotice({ error }: { error: Error | null | undefined }): ReactElement | null {
  if (!error) return null;
  return (
    <Notice tone="bad">
      <p className="lines">{error.message}</p>
    </Notice>
  );
}

/** Past `most` items, the rest fold away. */
export function Bullets({ items, most = 6 }: { items: ReactNode[]; most?: number }): ReactElement {
  if (items.length === 1) return <p>{items[0]}</p>;
  const list = (texts: ReactNode[]): ReactElement => (
    <ul>
      {texts.map((text, index) => (
        <li key={index}>{text}</li>
      ))}
    </ul>
  );
  return (
    <>
      {list(items.slice(0, most))}
      {items.length > most && (
        <details>
          <summary>{items.length - most} more</summary>
          {list(items.slice(most))}
        </details>
      )}
    </>
  );
}

export function Badge({ tone, children }: { tone: Tone; children: ReactNode }): ReactElement {
  return <span className={`badge ${tone}-tone`}>{children}</span>;
}
