// Where the CPU time of a gesture goes, from a Chromium trace. Unlike a frame rate, it holds on a busy machine.
const CATEGORIES = ['toplevel', 'devtools.timeline', 'disabled-by-default-devtools.timeline'];
const FRAME_MICROS = 1e6 / 60;

const sum = (events) => events.reduce((total, { tdur }) => total + tdur, 0);

/** Milliseconds of CPU for each of the `frames` that `play` takes. */
async function cpuTimePerFrame(page, frames, play) {
  const browser = page.context().browser();
  await browser.startTracing(page, { categories: CATEGORIES });
  await play();
  const { traceEvents } = JSON.parse(await browser.stopTracing());

  const threadOf = ({ pid, tid }) => `${pid} ${tid}`;
  const threadNames = new Map(
    traceEvents.filter(({ name }) => name === 'thread_name').map((e) => [threadOf(e), e.args.name]),
  );
  const timed = traceEvents.filter(({ tdur }) => tdur !== undefined);
  const named = (...names) => timed.filter(({ name }) => names.includes(name));
  const tasksOn = (...threads) =>
    named('RunTask', 'ThreadControllerImpl::RunTask').filter(
      (event) =>
        threads.includes(threadNames.get(threadOf(event))) &&
        (event.name === 'RunTask') === (threads[0] === 'CrRendererMain'),
    );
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
