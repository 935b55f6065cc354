import { useEffect, useEffectEvent, useRef, type DOMAttributes, type RefObject } from 'react';
import { clamp, type Layout } from '../../../src/chart/layout';
import { draggedPlace } from '../../../src/chart/moves';
import type { ChartStay } from '../../../src/chart/plan';
import { stayAt, type ChartControls } from './chart-controls';

/** A press that travels less than this, in pixels, is a click. */
const DRAG_THRESHOLD = 5;

interface Press {
  x: number;
  y: number;
  lastX: number;
  /** As it lay when it was pressed. */
  stay?: ChartStay;
  dragging: boolean;
}

/** Click selects, dragging a stay moves it, dragging the ground pans, and the wheel zooms. */
export function usePointer(
  frame: RefObject<HTMLDivElement | null>,
  { plan, layout, viewport, onSelect, onMove }: ChartControls,
): DOMAttributes<HTMLDivElement> {
  const press = useRef<Press>(undefined);
  const axisWidth = layout ? layout.right - layout.left : 1;

  const onWheel = useEffectEvent((event: WheelEvent, element: HTMLElement) => {
    if (!layout) return;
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

  const drag = (stay: ChartStay, right: number, down: number, layout: Layout): void => {
    const { from, to } = viewport.range;
    const slots = Math.round(((right / axisWidth) * (to - from)) / plan.slotMillis);
    // Bollards may be a pixel apart, and a drag through time is never quite level.
    const place = draggedPlace(plan, layout, stay, Math.abs(down) < DRAG_THRESHOLD ? 0 : down);
    onMove?.(stay.call, place, stay.berthing + slots * plan.slotMillis);
  };

  return {
    onPointerDown({ button, clientX: x, clientY: y, target, currentTarget, pointerId }) {
      if (button !== 0) return;
      press.current = { x, y, lastX: x, stay: stayAt(target, plan), dragging: false };
      currentTarget.setPointerCapture(pointerId);
    },
    onPointerMove({ clientX, clientY }) {
      const current = press.current;
      if (!current || !layout) return;
      const [right, down] = [clientX - current.x, clientY - current.y];
      current.dragging ||= Math.hypot(right, down) >= DRAG_THRESHOLD;
      if (!current.dragging) return;
      if (current.stay && onMove) drag(current.stay, right, down, layout);
      else viewport.pan((current.lastX - clientX) / axisWidth);
      current.lastX = clientX;
    },
    onPointerUp() {
      if (press.current && !press.current.dragging) onSelect(press.current.stay?.call);
      press.current = undefined;
    },
    onPointerCancel() {
      press.current = undefined;
    },
  };
}
