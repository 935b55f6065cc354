import { keepPreviousData } from '@tanstack/react-query';
import { useState, type MouseEvent, type ReactNode } from 'react';
import { count } from './number-words';

/** Marks the query of a paged list. The last page stays while the next loads, and so does the focus. */
export const PAGED = { placeholderData: keepPreviousData };

interface Pages {
  /** The query's `first` and `after`. */
  variables: { first: number; after?: string };
  /** Those that lead to the page in view. */
  cursors: string[];
  goTo: (cursors: string[]) => void;
}

/** Which page of a list is in view. It is the first again whenever `subject` changes. */
export function usePages(first: number, subject?: unknown): Pages {
  const list = JSON.stringify(subject);
  const [place, setPlace] = useState({ list, cursors: [] as string[] });
  if (place.list !== list) setPlace({ list, cursors: [] });
  const cursors = place.list === list ? place.cursors : [];
  return {
    variables: { first, after: cursors.at(-1) },
    cursors,
    goTo: (next) => setPlace({ list, cursors: next }),
  };
}

/** It belongs right after the table or list. */
export function Pager(props: {
  pages: Pages;
  list: { totalCount: number; pageInfo: { hasNextPage: boolean; endCursor: string | null } };
  /** Of one entry, such as `call`. */
  noun: string;
}): ReactNode {
  const { pages, list, noun } = props;
  const { cursors, goTo, variables } = pages;
  const { hasNextPage, endCursor } = list.pageInfo;
  // While a page loads, the list in view is still the one before it.
  const next = hasNextPage && endCursor !== variables.after ? endCursor : null;
  const isFirst = cursors.length === 0;
  const isPaged = !isFirst || hasNextPage;
  if (list.totalCount === 0 && isFirst) return null;
  const last = Math.max(cursors.length + 1, Math.ceil(list.totalCount / variables.first));
  const turn = ({ currentTarget, detail }: MouseEvent, to: string[]): void => {
    goTo(to);
    // A keyboard's focus stays in view; a pointer is taken to where the new page begins.
    const entries = currentTarget.parentElement?.previousElementSibling;
    if (detail > 0 && entries && entries.getBoundingClientRect().top < 0) entries.scrollIntoView();
  };
  // A button that is truly disabled would drop the keyboard's focus at either end of the list.
  return (
    <div className="row">
      <span className="grow muted" role="status">
        {count(list.totalCount, noun)}
        {isPaged && `, page ${cursors.length + 1} of ${last}`}
      </span>
      {isPaged && (
        <>
          <button
            type="button"
            aria-disabled={isFirst}
            onClick={(event) => !isFirst && turn(event, cursors.slice(0, -1))}
          >
            Previous page
          </button>
          <button
            type="button"
            aria-disabled={!next}
            onClick={(event) => next && turn(event, [...cursors, next])}
          >
            Next page
          </button>
        </>
      )}
    </div>
  );
}
