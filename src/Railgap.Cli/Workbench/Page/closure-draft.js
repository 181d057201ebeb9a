// The closure being planned, and how it is drawn, moved and stretched on a time-distance diagram.
import { toClock, fromClock } from './calendar.js';
import { svg } from './dom.js';
import { DAY, daySpan, duration, roundStep } from './format.js';
import { FLAG_HEIGHT, INK, box, flag, flagWidth } from './ink.js';
import { clamp, range } from './measure.js';

/** @import { Corridor } from './corridor.js' */
/** @typedef {keyof CURSORS} Grip */

/** How many pixels from an edge the pointer takes hold of it. */
const GRIP_REACH = 7;
const CURSORS = { start: 'ew-resize', end: 'ew-resize', top: 'ns-resize', bottom: 'ns-resize', body: 'move' };
const LOOK = {
  fill: INK.orange,
  'fill-opacity': 0.16,
  stroke: INK.text,
  'stroke-width': 1.6,
  'stroke-dasharray': '6 3',
};
const HANDLE = { r: 3.5, fill: INK.paper, stroke: INK.text, 'stroke-width': 1.5 };

/** Round times, as fine as the zoom lets a hand tell apart. @param {Frame} frame */
export const snapStep = frame => clamp(roundStep('clock', frame.xAt(4) - frame.xAt(0)), 60, 900);

/** @param {Frame} frame @param {number} time */
const snap = (frame, time) => Math.max(0, Math.round(time / snapStep(frame)) * snapStep(frame));

export class ClosureDraft {
  /** The identifiers of the stations along the closed stretch; none until it is drawn. @type {string[]} */
  stations = [];
  start = 0;
  length = 0;
  nights = 1;
  isShown = true;
  /** While true, a drag on the diagram draws a new closure instead of panning. */
  isDrawing = false;
  /** Called when the pointer has changed it. */
  onDrag = () => {};

  /** The rows of the stretch's upper and lower ends, if it lies on a corridor. @param {Corridor} corridor */
  rows(corridor) {
    const rows = this.stations.map(id => corridor.stationIds.indexOf(id)).filter(row => row >= 0);
    return this.isShown && rows.length > 1 ? range(rows) : null;
  }

  /** The scene with this closure on top. @param {Scene} scene @param {Corridor} corridor @returns {Scene} */
  decorate(scene, corridor) {
    return {
      ...scene,
      overlay: frame => this.#draw(frame, corridor),
      cursor: (frame, x, y) => {
        const grip = this.#gripAt(frame, corridor, x, y);
        return this.isDrawing ? 'crosshair' : grip && CURSORS[grip];
      },
      grab: (frame, x, y) =>
        this.isDrawing ? this.#sketch(frame, corridor, x, y) : this.#adjust(frame, corridor, x, y),
    };
  }

  /** @param {Frame} frame @param {Corridor} corridor @param {number} [start] @returns {Sides | null} */
  #sides(frame, corridor, start = this.start) {
    const rows = this.rows(corridor);
    if (!rows || !(this.length > 0) || Number.isNaN(start)) return null;
    const [top, bottom] = rows.map(row => frame.y(corridor.at[row]));
    return [frame.x(start), top, frame.x(start + this.length), bottom];
  }

  /** @param {Frame} frame @param {Corridor} corridor */
  #draw(frame, corridor) {
    /** @type {SVGElement[]} */
    const shapes = [];
    for (let night = 0; night < this.nights; night++) {
      const sides = this.#sides(frame, corridor, fromClock(toClock(this.start) + night * DAY));
      if (!sides || sides[2] < frame.left || sides[0] > frame.right) continue;
      shapes.push(box(...sides, { ...LOOK, 'data-kind': 'draft' }));
      if (night === 0) shapes.push(...this.#drawFlag(frame, sides), ...drawHandles(sides));
    }
    return shapes;
  }

  /** @param {Frame} frame @param {Sides} sides */
  #drawFlag(frame, [left, top, , bottom]) {
    const words = `${daySpan({ start: this.start, end: this.start + this.length })}  ·  ${duration(this.length)}`;
    const above = top - FLAG_HEIGHT - 4;
    const x = clamp(left - 1, frame.left, frame.right - flagWidth(words));
    return flag(words, x, above >= frame.top ? above : bottom + 4, { fill: INK.text });
  }

  /** @param {Frame} frame @param {Corridor} corridor @param {number} x @param {number} y @returns {Grip | null} */
  #gripAt(frame, corridor, x, y) {
    const sides = this.#sides(frame, corridor);
    if (!sides) return null;
    const [left, top, right, bottom] = sides;
    if (x < left - GRIP_REACH || x > right + GRIP_REACH || y < top - GRIP_REACH || y > bottom + GRIP_REACH) return null;
    // A small block keeps a middle to be moved by.
    const inwardX = Math.min(GRIP_REACH, (right - left) / 4);
    const inwardY = Math.min(GRIP_REACH, (bottom - top) / 4);
    if (x < left + inwardX) return 'start';
    if (x > right - inwardX) return 'end';
    if (y < top + inwardY) return 'top';
    return y > bottom - inwardY ? 'bottom' : 'body';
  }

  /** @param {Frame} frame @param {Corridor} corridor @param {number} x @param {number} y @returns {Drag} */
  #sketch(frame, corridor, x, y) {
    const time = snap(frame, frame.xAt(x));
    const row = corridor.nearest(frame.yAt(y));
    return {
      move: (toX, toY) => {
        this.#setSpan(frame, time, toX);
        this.#setStretch(corridor, row, frame.yAt(toY), false);
        this.onDrag();
      },
      drop: () => {
        this.isDrawing = false;
        this.onDrag();
      },
    };
  }

  /** @param {Frame} frame @param {Corridor} corridor @param {number} x @param {number} y @returns {Drag | null} */
  #adjust(frame, corridor, x, y) {
    const grip = this.#gripAt(frame, corridor, x, y);
    const rows = this.rows(corridor);
    if (!grip || !rows) return null;
    const [topRow, bottomRow] = rows;
    const { start, length } = this;
    const runsUp = corridor.stationIds[bottomRow] === this.stations[0];
    return {
      move: (toX, toY) => {
        if (grip === 'body') this.start = snap(frame, start + frame.xAt(toX) - frame.xAt(x));
        if (grip === 'start') this.#setSpan(frame, start + length, toX);
        if (grip === 'end') this.#setSpan(frame, start, toX);
        if (grip === 'top') this.#setStretch(corridor, bottomRow, frame.yAt(toY), runsUp);
        if (grip === 'bottom') this.#setStretch(corridor, topRow, frame.yAt(toY), runsUp);
        this.onDrag();
      },
    };
  }

  /** From a time to the pointer. @param {Frame} frame @param {number} time @param {number} x */
  #setSpan(frame, time, x) {
    const other = snap(frame, frame.xAt(x));
    this.start = Math.min(time, other);
    this.length = Math.abs(other - time) || snapStep(frame);
  }

  /**
   * From one station to the one nearest a distance, and at least one section.
   * @param {Corridor} corridor @param {number} row @param {number} distance @param {boolean} runsUp
   */
  #setStretch(corridor, row, distance, runsUp) {
    let other = corridor.nearest(distance);
    if (other === row) {
      const isLastRow = row === corridor.way.length - 1;
      const goesDown = row === 0 || (distance >= corridor.at[row] && !isLastRow);
      other += goesDown ? 1 : -1;
    }
    const stations = corridor.stationIds.slice(Math.min(row, other), Math.max(row, other) + 1);
    this.stations = runsUp ? stations.reverse() : stations;
  }
}

/** @param {Sides} sides */
function drawHandles([left, top, right, bottom]) {
  const middleX = (left + right) / 2;
  const middleY = (top + bottom) / 2;
  const places = [
    { cx: left, cy: middleY },
    { cx: right, cy: middleY },
    { cx: middleX, cy: top },
    { cx: middleX, cy: bottom },
  ];
  return places.map(place => svg('circle', { ...place, ...HANDLE }));
}
