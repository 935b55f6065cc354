import type { ReactElement, ReactNode } from 'react';

export function Card(props: {
  title: string;
  actions?: ReactNode;
  children: ReactNode;
}): ReactElement {
  return (
    <section className="card padded stack" aria-label={props.title}>
      <div className="row apart">
        <h2>{props.title}</h2>
        <div className="row">{props.actions}</div>
      </div>
      {props.children}
    </section>
  );
}

/** A headline number. It belongs in a `<dl className="figures">`. */
export function Figure(props: { label: string; value: string; note?: ReactNode }): ReactElement {
  return (
    <div>
      <dt>{props.label}</dt>
      <dd className="value">{props.value}</dd>
      {props.note && <dd className="hint">{props.note}</dd>}
    </div>
  );
}

/** A labelled value, left out when there is none. It belongs in a `<dl className="facts">`. */
export function Fact({ label, children }: { label: string; children: ReactNode }): ReactNode {
  if (children === undefined || children === null || children === false) return null;
  return (
    <>
      <dt>{label}</dt>
      <dd>{children}</dd>
    </>
  );
}
