import {
  useEffect,
  useEffectEvent,
  useRef,
  useState,
  type DOMAttributes,
  type RefObject,
} from 'react';
import { clamp } from '../../../src/chart/layout';
import { markedBy, type ChartPoint } from '../../../src/chart/marking';
import { draggedPlace } from '../../../src/chart/moves';
import type { ChartStay } from '../../../src/chart/plan';
import { isMovable } from '../../../src/chart/records';
import { stayAt, type ChartControls } from './chart-controls';

/** A press that travels less than this, in pixels, is a click. A finger is less steady. */
const DRAG_THRESHOLD = { mouse: 5, touch: 10 };
const LONG_PRESS_MILLIS = 450;
const MIDDLE_BUTTON = 1;

/** In the window's pixels. */
interface Point {
  x: number;
  y: number;
}

interface Press {
  start: Point;
  /** The same, on the chart. */
  origin: ChartPoint;
  /** As it lay when it was pressed. */
  stay?: ChartStay;
  isTouch: boolean;
  /** What a drag does. */
  action: 'pan' | 'move' | 'mark';
  dragging: boolean;
}

type Marking = ReturnType<typeof markedBy>;

/**
 * A click selects. A drag moves a stay, marks empty quay or the cranes, and anywhere else pans, as it
 * does with Shift or the middle button. A finger pans, unless it takes the selected stay or has first
 * been held still; two pinch.
 */
export function usePointer(
  frame: RefObject<HTMLDivElement | null>,
  { plan, layout, viewport, onSelect, hand, onMark }: ChartControls,
  selected: string | undefined,
): { handlers: DOMAttributes<HTMLDivElement>; marking: Marking } {
  const pointers = useRef(new Map<number, Point>()).current;
  const press = useRef<Press>(undefined);
  const longPress = useRef<ReturnType<typeof setTimeout>>(undefined);
  const [marking, setMarking] = useState<Marking>();

  const end = (): void => {
    clearTimeout(longPress.current);
    press.current = undefined;
    setMarking(undefined);
  };
  const abandon = (): void => {
    if (press.current?.action === 'move') hand?.cancel();
    end();
  };
  const onKey = useEffectEvent(({ key }: KeyboardEvent) => key === 'Escape' && abandon());
  useEffect(() => {
    addEventListener('keydown', onKey);
    return () => removeEventListener('keydown', onKey);
  }, []);
  if (!layout) return { handlers: {}, marking };

  const axisWidth = layout.right - layout.left;
  const shareAt = (x: number): number =>
    (x - frame.current!.getBoundingClientRect().left - layout.left) / axisWidth;
  const onChart = ({ x, y }: Point): ChartPoint => {
    const { from, to } = viewport.range;
    return {
      time: from + clamp(shareAt(x), 0, 1) * (to - from),
      y: y - frame.current!.getBoundingClientRect().top + frame.current!.scrollTop,
    };
  };
  const editAt = (point: Point, stay?: ChartStay): Press['action'] => {
    if (stay) return hand && isMovable(stay) ? 'move' : 'pan';
    const origin = onChart(point);
    return onMark && shareAt(point.x) >= 0 && markedBy(plan, layout, origin, origin)
      ? 'mark'
      : 'pan';
  };

  const drag = ({ action, stay, origin, isTouch }: Press, last: Point, point: Point): void => {
    if (action === 'mark') return setMarking(markedBy(plan, layout, origin, onChart(point)));
    if (action === 'move' && stay) {
      const { time, y } = onChart(point);
      const slots = Math.round((time - origin.time) / plan.slotMillis);
      // Bollards may be a pixel apart, and a drag through time is never quite level.
      const down = Math.abs(y - origin.y) < thresholdOf(isTouch) ? 0 : y - origin.y;
      const place = draggedPlace(plan, layout, stay, down);
      return hand?.hold({ stay, place, berthing: stay.berthing + slots * plan.slotMillis });
    }
    viewport.pan((last.x - point.x) / axisWidth);
    if (isTouch) scrollBy(frame.current!, last.y - point.y);
  };
  const pinch = (last: Point, point: Point, other: Point): void => {
    // Fingers that nearly meet would make the factor leap.
    const apart = ({ x, y }: Point): number => Math.max(30, Math.hypot(x - other.x, y - other.y));
    viewport.zoom(apart(point) / apart(last), clamp(shareAt((last.x + other.x) / 2), 0, 1));
    viewport.pan((last.x - point.x) / 2 / axisWidth);
  };

  const handlers: DOMAttributes<HTMLDivElement> = {
    onPointerDown(event) {
      const { button, clientX: x, clientY: y, pointerId, currentTarget } = event;
      // The scroll bar is no part of the chart.
      if (button > MIDDLE_BUTTON || event.target === currentTarget) return;
      if (button === MIDDLE_BUTTON) event.preventDefault();
      if (event.isPrimary) pointers.clear();
      const start = { x, y };
      pointers.set(pointerId, start);
      currentTarget.setPointerCapture(pointerId);
      if (pointers.size > 1) return abandon();

      const [stay, isTouch] = [stayAt(event.target, plan), event.pointerType === 'touch'];
      const edit = editAt(start, stay);
      const pans = isTouch
        ? !stay || stay.call !== selected
        : event.shiftKey || button === MIDDLE_BUTTON;
      const action = pans ? 'pan' : edit;
      const current: Press = {
        start,
        origin: onChart(start),
        stay,
        isTouch,
        action,
        dragging: false,
      };
      press.current = current;
      if (!isTouch || edit === action) return;
      longPress.current = setTimeout(() => {
        Object.assign(current, { action: edit, dragging: true });
        drag(current, start, start);
      }, LONG_PRESS_MILLIS);
    },
    onPointerMove({ clientX: x, clientY: y, pointerId }) {
      const [last, point, current] = [pointers.get(pointerId), { x, y }, press.current];
      if (!last) return;
      if (current && !current.dragging) {
        const { start, isTouch } = current;
        if (Math.hypot(x - start.x, y - start.y) < thresholdOf(isTouch)) return;
        current.dragging = true;
        clearTimeout(longPress.current);
      }
      const other = [...pointers].find(([id]) => id !== pointerId)?.[1];
      pointers.set(pointerId, point);
      if (other) pinch(last, point, other);
      else if (current) drag(current, last, point);
    },
    onPointerUp({ clientX: x, clientY: y, pointerId }) {
      pointers.delete(pointerId);
      const current = press.current;
      end();
      if (!current) return;
      const { dragging, action, stay, origin } = current;
      if (!dragging) onSelect(stay?.call);
      else if (action === 'mark') onMark?.(markedBy(plan, layout, origin, onChart({ x, y }))!);
      else if (action === 'move' && stay) {
        hand?.release();
        onSelect(stay.call);
      }
    },
    onPointerCancel({ pointerId }) {
      pointers.delete(pointerId);
      abandon();
    },
    onContextMenu(event) {
      if (press.current?.isTouch) event.preventDefault();
    },
  };
  return { handlers, marking };
}

function thresholdOf(isTouch: boolean): number {
  return DRAG_THRESHOLD[isTouch ? 'touch' : 'mouse'];
}

/** The chart takes every touch, so it scrolls its berths itself or, past their end, the page. */
function scrollBy(frame: HTMLElement, pixels: number): void {
  const before = frame.scrollTop;
  frame.scrollTop += pixels;
  if (frame.scrollTop === before) frame.closest('main')?.scrollBy(0, pixels);
}
