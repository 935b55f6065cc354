import type { UseQueryResult } from '@tanstack/react-query';
import { Component, type ReactElement, type ReactNode } from 'react';

export function Loading({ what }: { what: string }): ReactElement {
  return (
    <div className="state" role="status">
      <span className="spinner" />
      <p>{what}…</p>
    </div>
  );
}

export function Empty(props: { title: string; text: string; children?: ReactNode }): ReactElement {
  return (
    <div className="state">
      <h2>{props.title}</h2>
      <p className="lines">{props.text}</p>
      {props.children}
    </div>
  );
}

export function Failure({ error, retry }: { error: Error; retry: () => void }): ReactElement {
  return (
    <div className="state" role="alert">
      <Empty title="That did not work" text={error.message}>
        <button onClick={retry}>Try again</button>
      </Empty>
    </div>
  );
}

/** Shows a query's data, and keeps showing it if a later refresh fails. */
export function Loaded<Data>(props: {
  query: UseQueryResult<Data>;
  what: string;
  children: (data: Data) => ReactNode;
}): ReactNode {
  const { query, what, children } = props;
  if (query.data !== undefined) return children(query.data);
  if (query.error) return <Failure error={query.error} retry={() => void query.refetch()} />;
  return <Loading what={what} />;
}

/** A fault in one view leaves a message, not a blank page. */
export class ErrorBoundary extends Component<{ children: ReactNode }, { error?: Error }> {
  state: { error?: Error } = {};

  static getDerivedStateFromError(error: Error): { error: Error } {
    return { error };
  }

  render(): ReactNode {
    const { error } = this.state;
    return error ? <Failure error={error} retry={() => location.reload()} /> : this.props.children;
  }
}
