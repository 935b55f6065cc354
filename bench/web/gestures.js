/* global document, requestAnimationFrame, KeyboardEvent, MutationObserver, WheelEvent */

const FRAMES = 240;

/** One input event a frame, which turns round every `turn` frames. `zoomIn` is clicks of that button. */
const GESTURES = {
  'zoom, a month to 3 days and back': { zoomIn: 0, turn: 60, wheel: [0, -20] },
  'pan, the month in view': { zoomIn: 0, turn: 30, wheel: [10, 0] },
  'pan, a week in view': { zoomIn: 4, turn: 60, wheel: [20, 0] },
  'move a stay, the month in view': { zoomIn: 0, turn: 30 },
};

/** Runs in the page. Gives the milliseconds between frames, and how many frames changed the chart. */
async function play({ frames, turn, wheel }) {
  const chart = document.querySelector('.berth-chart');
  const { left, width } = chart.getBoundingClientRect();
  const stay = chart.querySelector('[tabindex="0"]');
  const nextFrame = () => new Promise((resolve) => requestAnimationFrame(resolve));
  let changes = 0;
  const observer = new MutationObserver(() => changes++);
  observer.observe(chart, { subtree: true, attributes: true, childList: true });

  const times = [await nextFrame()];
  for (let frame = 0; frame < frames; frame++) {
    const sign = Math.floor(frame / turn) % 2 ? -1 : 1;
    const init = { bubbles: true, cancelable: true };
    if (wheel) {
      const [deltaX, deltaY] = wheel.map((delta) => delta * sign);
      chart.dispatchEvent(
        new WheelEvent('wheel', { ...init, deltaX, deltaY, clientX: left + width / 2 }),
      );
    } else {
      const key = sign > 0 ? 'ArrowRight' : 'ArrowLeft';
      stay.dispatchEvent(new KeyboardEvent('keydown', { ...init, key, shiftKey: true }));
    }
    times.push(await nextFrame());
  }
  observer.disconnect();
  return { intervals: times.slice(1).map((time, index) => time - times[index]), changes };
}

async function measureGesture(page, { zoomIn, ...gesture }) {
  await page.getByRole('button', { name: 'Fit the whole plan' }).click();
  for (let click = 0; click < zoomIn; click++) {
    await page.getByRole('button', { name: 'Zoom in' }).click();
  }
  const { intervals, changes } = await page.evaluate(play, { ...gesture, frames: FRAMES });
  if (changes < FRAMES / 4) throw new Error('The chart did not follow the gesture.');

  const sorted = intervals.toSorted((a, b) => a - b);
  const millis = (share) => Math.round(sorted[Math.ceil(share * FRAMES) - 1]);
  const perSecond = (count) => Math.round((1000 * count) / intervals.reduce((a, b) => a + b));
  return {
    'frames a second': perSecond(FRAMES),
    'redraws a second': perSecond(Math.min(changes, FRAMES)),
    'median ms': millis(0.5),
    'p95 ms': millis(0.95),
    'longest ms': millis(1),
  };
}

module.exports = { GESTURES, measureGesture };
