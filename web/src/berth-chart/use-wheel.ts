import { useEffect, useEffectEvent, type RefObject } from 'react';
import { clamp } from '../../../src/chart/layout';
import type { ChartControls } from './chart-controls';

/** The wheel zooms. Sideways, or with Shift, it pans. */
export function useWheel(
  frame: RefObject<HTMLDivElement | null>,
  { layout, viewport }: ChartControls,
): void {
  const onWheel = useEffectEvent((event: WheelEvent, element: HTMLElement) => {
    if (!layout) return;
    const axisWidth = layout.right - layout.left;
    const pixels = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 30;
    if (event.shiftKey || Math.abs(event.deltaX) > Math.abs(event.deltaY)) {
      viewport.pan(((event.deltaX || event.deltaY) * pixels) / axisWidth);
    } else if (event.ctrlKey || element.scrollHeight <= element.clientHeight + 1) {
      const x = event.clientX - element.getBoundingClientRect().left;
      // A trackpad's pinch arrives as small steps with the control key.
      const power = clamp(-event.deltaY * pixels * (event.ctrlKey ? 0.01 : 0.002), -0.4, 0.4);
      viewport.zoom(Math.exp(power), clamp((x - layout.left) / axisWidth, 0, 1));
    } else {
      return; // With more berths than fit, the wheel scrolls through them.
    }
    event.preventDefault();
  });
  useEffect(() => {
    // React's own wheel listener is passive, and could not stop the page from zooming.
    const element = frame.current!;
    const listener = (event: WheelEvent): void => onWheel(event, element);
    element.addEventListener('wheel', listener, { passive: false });
    return () => element.removeEventListener('wheel', listener);
  }, [frame]);
}
