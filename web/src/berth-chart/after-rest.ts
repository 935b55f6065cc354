const REST_MILLIS = 140;

/**
 * Acts once a gesture has rested, and gives the function that calls it off. A rest also lasts three
 * frames: on a slow machine, time alone would take one long frame for a rest, and make it longer.
 */
export function afterRest(act: () => void): () => void {
  let frame = 0;
  const timer = setTimeout(() => {
    frame = requestAnimationFrame(() => {
      frame = requestAnimationFrame(() => (frame = requestAnimationFrame(act)));
    });
  }, REST_MILLIS);
  return () => {
    clearTimeout(timer);
    cancelAnimationFrame(frame);
  };
}
