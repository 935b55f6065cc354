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
