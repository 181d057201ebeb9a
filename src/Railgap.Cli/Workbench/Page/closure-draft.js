// The closure being planned, and how it is drawn, moved and stretched on a time-distance diagram.
import { svg } from './dom.js';
import { clamp, range, textWidth } from './measure.js';
import { daySpan, duration, roundStep } from './format.js';
import { INK, box, label } from './ink.js';

/** @import { Corridor } from './corridor.js' */

const GRIP = 7;

export class ClosureDraft {
  /** The stations along the closed stretch, by index; none until it is drawn. @type {number[]} */
  way = [];
  start = 0;
  length = 0;
  /** While true, a drag on the diagram draws a new closure instead of panning. */
  isDrawing = false;
  /** Called when the pointer has changed it. */
  onDrag = () => {};

  /**
   * The scene with this closure on top.
   * @param {Scene} scene @param {Corridor} corridor @param {() => boolean} isShown @returns {Scene}
   */
  decorate(scene, corridor, isShown) {
    return {
      ...scene,
      draw: frame => {
        const drawn = scene.draw(frame);
        return isShown() ? { ...drawn, inside: [...drawn.inside, ...this.#draw(frame, corridor)] } : drawn;
      },
      cursor: (frame, x, y) => {
        const grip = isShown() ? this.#gripAt(frame, corridor, x, y) : null;
        return this.isDrawing
          ? 'crosshair'
          : grip && { start: 'ew-resize', end: 'ew-resize', top: 'ns-resize', bottom: 'ns-resize', body: 'move' }[grip];
      },
      grab: (frame, x, y) =>
        this.isDrawing ? this.#sketch(frame, corridor, x, y) : isShown() ? this.#adjust(frame, corridor, x, y) : null,
    };
  }

  /**
   * The positions in the corridor of the stretch's upper and lower ends, if it lies there.
   * @param {Corridor} corridor
   */
  #rows(corridor) {
    const rows = this.way.map(station => corridor.way.indexOf(station)).filter(row => row >= 0);
    return rows.length > 1 && this.length > 0 ? range(rows) : null;
  }

  /** @param {Frame} frame @param {Corridor} corridor @returns {[number, number, number, number] | null} */
  #sides(frame, corridor) {
    const rows = this.#rows(corridor);
    return (
      rows && [
        frame.x(this.start),
        frame.y(corridor.at[rows[0]]),
        frame.x(this.start + this.length),
        frame.y(corridor.at[rows[1]]),
      ]
    );
  }

  /** @param {Frame} frame @param {Corridor} corridor */
  #draw(frame, corridor) {
    const sides = this.#sides(frame, corridor);
    if (!sides || sides[2] < frame.left || sides[0] > frame.right) return [];
    const [left, top, right, bottom] = sides,
      words = `${daySpan({ start: this.start, end: this.start + this.length })}  ·  ${duration(this.length)}`;
    const width = textWidth(words, 11) + 12,
      x = clamp(left - 1, frame.left, frame.right - width),
      y = top - 22 >= frame.top ? top - 22 : bottom + 4;
    const handles = [
      [left, (top + bottom) / 2],
      [right, (top + bottom) / 2],
      [(left + right) / 2, top],
      [(left + right) / 2, bottom],
    ];
    return [
      box(left, top, right, bottom, {
        fill: INK.orange,
        'fill-opacity': 0.2,
        stroke: INK.text,
        'stroke-width': 1.6,
        'stroke-dasharray': '6 3',
        'data-kind': 'draft',
      }),
      box(x, y, x + width, y + 18, { fill: INK.text, rx: 2 }),
      label(words, x + width / 2, y + 13, {
        fill: INK.paper,
        'font-size': 11,
        'font-weight': 600,
        'text-anchor': 'middle',
      }),
      ...handles.map(([cx, cy]) =>
        svg('circle', { cx, cy, r: 3.5, fill: INK.paper, stroke: INK.text, 'stroke-width': 1.5 }),
      ),
    ];
  }

  /** @param {Frame} frame @param {Corridor} corridor @param {number} x @param {number} y */
  #gripAt(frame, corridor, x, y) {
    const sides = this.#sides(frame, corridor);
    if (!sides) return null;
    const [left, top, right, bottom] = sides,
      inwardX = Math.min(GRIP, (right - left) / 4),
      inwardY = Math.min(GRIP, (bottom - top) / 4);
    if (x < left - GRIP || x > right + GRIP || y < top - GRIP || y > bottom + GRIP) return null;
    return x < left + inwardX
      ? 'start'
      : x > right - inwardX
        ? 'end'
        : y < top + inwardY
          ? 'top'
          : y > bottom - inwardY
            ? 'bottom'
            : 'body';
  }

  /** @param {Frame} frame @param {Corridor} corridor @param {number} x @param {number} y @returns {Drag} */
  #sketch(frame, corridor, x, y) {
    const time = snap(frame, frame.xAt(x)),
      row = corridor.nearest(frame.yAt(y));
    let hasMoved = false;
    return {
      move: (toX, toY) => {
        hasMoved = true;
        this.#span(frame, time, snap(frame, frame.xAt(toX)));
        this.#stretch(corridor, row, frame.yAt(toY), false);
        this.onDrag();
      },
      drop: () => {
        this.isDrawing = !hasMoved;
        this.onDrag();
      },
    };
  }

  /** @param {Frame} frame @param {Corridor} corridor @param {number} x @param {number} y @returns {Drag | null} */
  #adjust(frame, corridor, x, y) {
    const grip = this.#gripAt(frame, corridor, x, y),
      rows = this.#rows(corridor),
      { start, length } = this;
    if (!grip || !rows) return null;
    const runsUp = corridor.way.indexOf(this.way[0]) === rows[1];
    return {
      move: (toX, toY) => {
        if (grip === 'body') this.start = snap(frame, start + frame.xAt(toX) - frame.xAt(x));
        else if (grip === 'start' || grip === 'end')
          this.#span(frame, grip === 'end' ? start : start + length, snap(frame, frame.xAt(toX)));
        else this.#stretch(corridor, grip === 'top' ? rows[1] : rows[0], frame.yAt(toY), runsUp);
        this.onDrag();
      },
      drop() {},
    };
  }

  /** @param {Frame} frame @param {number} a @param {number} b */
  #span(frame, a, b) {
    this.start = Math.min(a, b);
    this.length = Math.abs(b - a) || snapStep(frame);
  }

  /**
   * From one station to the one nearest a distance, and at least one section.
   * @param {Corridor} corridor @param {number} row @param {number} distance @param {boolean} runsUp
   */
  #stretch(corridor, row, distance, runsUp) {
    let other = corridor.nearest(distance);
    if (other === row) other += row === 0 || (distance >= corridor.at[row] && row + 1 < corridor.way.length) ? 1 : -1;
    const way = corridor.way.slice(Math.min(row, other), Math.max(row, other) + 1);
    this.way = runsUp ? way.reverse() : way;
  }
}

/** Round times, as fine as the zoom lets a hand tell apart. @param {Frame} frame */
const snapStep = frame => clamp(roundStep('clock', frame.xAt(4) - frame.xAt(0)), 60, 900);

/** @param {Frame} frame @param {number} time */
const snap = (frame, time) => Math.max(0, Math.round(time / snapStep(frame)) * snapStep(frame));
