/* global document, requestAnimationFrame, KeyboardEvent, MutationObserver, PointerEvent, WheelEvent */
const { cpuTimePerFrame } = require('./cpu-time');

const FRAMES = 240;
/** Long enough for the chart to be drawn again after a zoom, so that each gesture starts from rest. */
const REDRAW_MILLIS = 1000;

/**
 * One input event a frame, which turns round every `turn` frames. `zoomIn` is clicks of that button.
 * A move rests for the last `rest` frames before each turn, so that checking its place counts too.
 */
const GESTURES = {
  'zoom, a month to 3 days and back': { zoomIn: 0, turn: 60, wheel: [0, -20] },
  'pan, the month in view': { zoomIn: 0, turn: 30, wheel: [10, 0] },
  'pan, a week in view': { zoomIn: 4, turn: 60, wheel: [20, 0] },
  'drag a stay, the month in view': { zoomIn: 0, turn: 60, rest: 15, drag: [6, 3] },
  'move a stay by key, the month in view': { zoomIn: 0, turn: 60, rest: 15 },
};

/** Runs in the page. Gives the milliseconds between frames, and how many frames changed the chart. */
async function play({ frames, turn, rest = 0, wheel, drag, pointer }) {
  const chart = document.querySelector('.berth-chart');
  const { left, width } = chart.getBoundingClientRect();
  const nextFrame = () => new Promise((resolve) => requestAnimationFrame(resolve));
  let changes = 0;
  const observer = new MutationObserver(() => changes++);
  observer.observe(chart, { subtree: true, attributes: true, childList: true });

  const init = { bubbles: true, cancelable: true };
  const send = (sign) => {
    if (wheel) {
      const [deltaX, deltaY] = wheel.map((delta) => delta * sign);
      const clientX = left + width / 2;
      chart.dispatchEvent(new WheelEvent('wheel', { ...init, deltaX, deltaY, clientX }));
    } else if (drag) {
      pointer.clientX += drag[0] * sign;
      pointer.clientY += drag[1] * sign;
      const mouse = { pointerId: 1, pointerType: 'mouse', buttons: 1 };
      chart.dispatchEvent(new PointerEvent('pointermove', { ...init, ...mouse, ...pointer }));
    } else {
      const key = sign > 0 ? 'ArrowRight' : 'ArrowLeft';
      const held = new KeyboardEvent('keydown', { ...init, key, shiftKey: true, repeat: true });
      chart.querySelector('[tabindex="0"]').dispatchEvent(held);
    }
  };
  const times = [await nextFrame()];
  for (let frame = 0; frame < frames; frame++) {
    if (frame % turn < turn - rest) send(Math.floor(frame / turn) % 2 ? -1 : 1);
    times.push(await nextFrame());
  }
  observer.disconnect();
  return { intervals: times.slice(1).map((time, index) => time - times[index]), changes };
}

/** Plays the gesture twice, since tracing slows the frames. */
async function measureGesture(page, { zoomIn, ...gesture }) {
  await page.getByRole('button', { name: 'Fit the whole plan' }).click();
  for (let click = 0; click < zoomIn; click++) {
    await page.getByRole('button', { name: 'Zoom in' }).click();
  }
  await page.waitForTimeout(REDRAW_MILLIS);
  const pointer = gesture.drag && (await pressStay(page));
  const run = () => page.evaluate(play, { ...gesture, pointer, frames: FRAMES });
  const { intervals, changes } = await run();
  const cpu = await cpuTimePerFrame(page, FRAMES, run);
  if (pointer) await page.mouse.up();
  if (changes < FRAMES / 4) throw new Error('The chart did not follow the gesture.');

  const sorted = intervals.toSorted((a, b) => a - b);
  const millis = (share) => Math.round(sorted[Math.ceil(share * FRAMES) - 1]);
  const perSecond = (count) => Math.round((1000 * count) / intervals.reduce((a, b) => a + b));
  const frames = {
    'frames a second': perSecond(FRAMES),
    'redraws a second': perSecond(Math.min(changes, FRAMES)),
    'median ms': millis(0.5),
    'p95 ms': millis(0.95),
    'longest ms': millis(1),
  };
  return { frames, cpu };
}

/** Holds the mouse down on a stay in the upper left of the chart. */
async function pressStay(page) {
  const found = await page.waitForFunction(() => {
    for (const block of document.querySelectorAll('[data-block]')) {
      const { x, y, width, height } = block.getBoundingClientRect();
      const [clientX, clientY] = [Math.round(x + width / 2), Math.round(y + height / 2)];
      const isHit = document.elementFromPoint(clientX, clientY)?.closest('[data-call]');
      if (x > 200 && y < 350 && width > 8 && isHit) return { clientX, clientY };
    }
  });
  const pointer = await found.jsonValue();
  await page.mouse.move(pointer.clientX, pointer.clientY);
  await page.mouse.down();
  return pointer;
}

module.exports = { GESTURES, measureGesture };
