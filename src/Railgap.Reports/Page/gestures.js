// How the pointer, the wheel and the keys move a plot.
import { clamp } from './measure.js';

/** @import { Plot } from './plot.js' */

/** A press that moves fewer pixels than this is a click, not a drag. */
const LEAST_DRAG = 3;

/** As shares of the view, across and down. @type {Record<string, [number, number] | undefined>} */
const PAN_KEYS = { ArrowLeft: [-0.1, 0], ArrowRight: [0.1, 0], ArrowUp: [0, -0.1], ArrowDown: [0, 0.1] };
/** @type {Record<string, number | undefined>} */
const ZOOM_KEYS = { '+': 0.8, '=': 0.8, '-': 1.25 };

/** @param {Plot} plot */
export function listenForGestures(plot) {
  const { picture } = plot;
  listenForPointer(plot);
  picture.addEventListener('dblclick', event => plot.zoom(0.5, plot.scene.zooms, plot.pixel(event)));
  picture.addEventListener('wheel', event => turnWheel(plot, event), { passive: false });
  picture.addEventListener('keydown', event => pressKey(plot, event));
}

/** @param {Plot} plot */
function listenForPointer(plot) {
  const { picture } = plot;
  /** @type {{ x: number, y: number, drag: Drag, hasMoved: boolean } | null} */
  let press = null;

  picture.addEventListener('pointerdown', event => {
    if (event.button !== 0 || !event.isPrimary) return;
    const [x, y] = plot.pixel(event);
    const drag = plot.scene.grab?.(plot.frame(), x, y) ?? panning(plot, x, y);
    press = { x, y, drag, hasMoved: false };
    picture.setPointerCapture(event.pointerId);
  });

  picture.addEventListener('pointermove', event => {
    if (!press) return plot.showDetails(event);
    const [x, y] = plot.pixel(event);
    press.hasMoved ||= Math.hypot(x - press.x, y - press.y) >= LEAST_DRAG;
    if (!press.hasMoved) return;
    plot.hideDetails();
    press.drag.move(x, y);
  });

  picture.addEventListener('lostpointercapture', () => {
    if (press?.hasMoved) press.drag.drop?.();
    else if (press) plot.scene.click?.(plot.frame(), press.x, press.y);
    press = null;
  });

  picture.addEventListener('pointerleave', () => plot.hideDetails());
}

/** @param {Plot} plot @param {number} x @param {number} y @returns {Drag} */
function panning(plot, x, y) {
  const { view, left, right, top, bottom } = plot.frame();
  return { move: (toX, toY) => plot.pan(view, (x - toX) / (right - left), (y - toY) / (bottom - top)) };
}

/** The wheel scrolls the page until the picture has been clicked. @param {Plot} plot @param {WheelEvent} event */
function turnWheel(plot, event) {
  const isPinch = event.ctrlKey;
  if (!isPinch && document.activeElement !== plot.picture) return;
  event.preventDefault();
  const isSideways = !event.shiftKey && Math.abs(event.deltaX) > Math.abs(event.deltaY);
  if (isSideways) {
    plot.pan(plot.view, event.deltaX / plot.frame().right, 0);
    return;
  }
  const factor = Math.exp(clamp(event.deltaY || event.deltaX, -100, 100) / 400);
  plot.zoom(factor, event.shiftKey ? 'y' : plot.scene.zooms, plot.pixel(event));
}

/** @param {Plot} plot @param {KeyboardEvent} event */
function pressKey(plot, event) {
  if (event.ctrlKey || event.metaKey || event.altKey) return;
  const step = PAN_KEYS[event.key];
  const factor = ZOOM_KEYS[event.key];
  if (step) plot.pan(plot.view, ...step);
  if (factor) plot.zoom(factor, plot.scene.zooms);
  if (step || factor) event.preventDefault();
}
