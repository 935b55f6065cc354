import { useEffect, useRef, useState } from 'react';

export interface History<Value> {
  value: Value;
  /** All that one drag or one press of a key changes is undone as one step. */
  change: (next: (value: Value) => Value) => void;
  /** Absent when there is nothing to undo, or to redo. */
  undo?: () => void;
  redo?: () => void;
  reset: () => void;
}

/** A value with undo and redo, by the usual keys too. It starts afresh when `subject` changes. */
export function useHistory<Value>(subject: string, initial: Value): History<Value> {
  const fresh = { subject, steps: [initial], at: 0, gesture: -1 };
  const [stored, setState] = useState(fresh);
  const state = stored.subject === subject ? stored : fresh;
  if (state !== stored) setState(state);
  const go = (by: number): (() => void) | undefined =>
    state.at + by in state.steps
      ? () => setState({ ...state, at: state.at + by, gesture: -1 })
      : undefined;
  const [undo, redo] = [go(-1), go(1)];

  const gestures = useRef(0);
  useEffect(() => {
    const onPointer = (): void => void gestures.current++;
    const onKey = (event: KeyboardEvent): void => {
      if (!event.repeat) gestures.current++;
      // A field has an undo of its own.
      const isTyping = (event.target as Element).matches('input, textarea, dialog *');
      if (!(event.ctrlKey || event.metaKey) || isTyping) return;
      const key = event.key.toLowerCase();
      const step = key === 'y' ? redo : key === 'z' ? (event.shiftKey ? redo : undo) : undefined;
      if (step) event.preventDefault();
      step?.();
    };
    addEventListener('pointerdown', onPointer, true);
    addEventListener('keydown', onKey, true);
    return () => {
      removeEventListener('pointerdown', onPointer, true);
      removeEventListener('keydown', onKey, true);
    };
  });

  return {
    value: state.steps[state.at],
    change(next) {
      const gesture = gestures.current;
      setState((earlier) => {
        const value = next(earlier.steps[earlier.at]);
        if (value === earlier.steps[earlier.at]) return earlier;
        const at = earlier.gesture === gesture ? earlier.at : earlier.at + 1;
        return { subject, steps: [...earlier.steps.slice(0, at), value], at, gesture };
      });
    },
    undo,
    redo,
    reset: () => setState(fresh),
  };
}
