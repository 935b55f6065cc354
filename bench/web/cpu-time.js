// Where the CPU time of a gesture goes, from a Chromium trace. Unlike a frame rate, it holds on a busy machine.
const CATEGORIES = ['devtools.timeline', 'disabled-by-default-devtools.timeline'];
const FRAME_MICROS = 1e6 / 60;

const sum = (events) => events.reduce((total, { tdur }) => total + tdur, 0);

const threadOf = ({ pid, tid }) => `${pid} ${tid}`;

/** Without the events that lie within another on their thread, whose time would count twice. */
function outermost(events) {
  const ends = new Map();
  return events
    .toSorted((a, b) => a.ts - b.ts || b.dur - a.dur)
    .filter((event) => {
      if (event.ts < (ends.get(threadOf(event)) ?? 0)) return false;
      ends.set(threadOf(event), event.ts + event.dur);
      return true;
    });
}

/** Milliseconds of CPU for each of the `frames` that `play` takes. */
async function cpuTimePerFrame(page, frames, play) {
  const browser = page.context().browser();
  await browser.startTracing(page, { categories: CATEGORIES });
  await play();
  const { traceEvents } = JSON.parse(await browser.stopTracing());

  const threadNames = new Map(
    traceEvents.filter(({ name }) => name === 'thread_name').map((e) => [threadOf(e), e.args.name]),
  );
  const timed = traceEvents.filter(({ tdur }) => tdur !== undefined);
  const named = (...names) => outermost(timed.filter(({ name }) => names.includes(name)));
  const tasksOn = (...threads) =>
    named('RunTask').filter((event) => threads.includes(threadNames.get(threadOf(event))));
  const perFrame = (events) => Math.round(sum(events) / frames / 100) / 10;
  const main = tasksOn('CrRendererMain');
  return {
    'main thread': perFrame(main),
    'of it, layout': perFrame(named('UpdateLayoutTree', 'Layout')),
    'of it, paint': perFrame(named('PrePaint', 'Paint', 'Layerize')),
    raster: perFrame(named('RasterTask')),
    compositing: perFrame(tasksOn('Compositor', 'VizCompositorThread')),
    'tasks over a frame': main.filter(({ tdur }) => tdur > FRAME_MICROS).length,
    'longest task': Math.round(Math.max(...main.map(({ tdur }) => tdur)) / 1000),
  };
}

module.exports = { cpuTimePerFrame };
