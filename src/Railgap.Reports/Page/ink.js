// The look of the pictures. Styles are attributes, so a saved SVG needs no style sheet.
// Every meaning differs in width, dash, pattern or shape as well as in colour.
import { svg } from './dom.js';
import { counted } from './format.js';
import { textWidth } from './measure.js';

export const INK = {
  text: '#1c2733',
  muted: '#5d6b7a',
  rule: '#c5cdd6',
  grid: '#e0e5eb',
  faint: '#f0f3f6',
  paper: '#ffffff',
  blue: '#1f5fa8',
  slate: '#6785a6',
  orange: '#d9560b',
  purple: '#7a3fb0',
  green: '#0b7d5c',
  red: '#c01829',
  amber: '#b57a00',
  brown: '#8a5d00',
};

/** Keeps text legible over lines. */
export const HALO = { stroke: INK.paper, 'stroke-width': 3, 'stroke-linejoin': 'round', 'paint-order': 'stroke' };

export const FLAG_HEIGHT = 18;
const FLAG_TEXT = { 'font-size': 11, 'font-weight': 600, 'text-anchor': 'middle' };

const RISING = 'M-2 2l4-4M0 8l8-8M6 10l4-4';
const FALLING = 'M-2 6l4 4M0 0l8 8M6-2l4 4';
const UPRIGHT = 'M2 0v8M6 0v8';

const CONFLICT_REACH = 11;
const CONFLICTS_DESCRIBED = 4;

/** @param {string} id @param {string} ground @param {string} colour @param {string} hatching */
function pattern(id, ground, colour, hatching) {
  return svg('pattern', { id, width: 8, height: 8, patternUnits: 'userSpaceOnUse' }, [
    svg('rect', { width: 8, height: 8, fill: ground }),
    svg('path', { d: hatching, stroke: colour, 'stroke-width': 1, fill: 'none' }),
  ]);
}

export const patterns = () => [
  pattern('closed', '#fdecec', '#f0bcbe', RISING + FALLING),
  pattern('narrowed', '#fff7e0', '#f0d591', RISING),
  pattern('window', '#e4f5ec', '#b3dec8', RISING),
  pattern('affected', INK.orange, '#ffd9bf', FALLING),
  pattern('detach', INK.purple, '#e6d5f5', RISING),
  pattern('attach', INK.green, '#c9efe0', UPRIGHT),
];

/** Text on one line. @param {string} words @param {number} x @param {number} y @param {Attributes} [style] */
export function label(words, x, y, style = {}) {
  // Control characters would make a saved file invalid XML.
  const printable = words.replace(/[\p{Cc}\uFFFE\uFFFF]/gu, ' ');
  return svg('text', { x: x.toFixed(1), y: y.toFixed(1), ...style }, [printable]);
}

/** @param {string} d path data @param {Attributes} style */
export const stroke = (d, style) => svg('path', { d, fill: 'none', 'stroke-linejoin': 'round', ...style });

/** The path data of a line through points. @param {number[]} coordinates x and y of each point in turn */
export const polyline = coordinates => `M${coordinates.map(value => value.toFixed(1)).join(' ')}`;

/**
 * Lines across the plotting area, each on a whole pixel.
 * @param {Frame} frame @param {number[]} ys @param {string} colour
 */
export function horizontalRules(frame, ys, colour) {
  const lines = ys.map(y => `M${frame.left} ${Math.round(y) + 0.5}H${frame.right}`);
  return stroke(lines.join(''), { stroke: colour });
}

/**
 * A rectangle by its sides, at least a pixel each way.
 * @param {number} left @param {number} top @param {number} right @param {number} bottom @param {Attributes} style
 */
export function box(left, top, right, bottom, style) {
  return svg('rect', {
    x: left.toFixed(1),
    y: top.toFixed(1),
    width: Math.max(1, right - left).toFixed(1),
    height: Math.max(1, bottom - top).toFixed(1),
    ...style,
  });
}

/** @param {string} words */
export const flagWidth = words => textWidth(words, FLAG_TEXT['font-size']) + 12;

/**
 * Words on a coloured ground.
 * @param {string} words @param {number} left @param {number} top @param {Attributes} ground @param {string} [colour]
 */
export function flag(words, left, top, ground, colour = INK.paper) {
  const width = flagWidth(words);
  return [
    box(left, top, left + width, top + FLAG_HEIGHT, { rx: 2, ...ground }),
    label(words, left + width / 2, top + 13, { ...FLAG_TEXT, fill: colour }),
  ];
}

/** @param {number} x @param {number} y */
export function conflictMark(x, y) {
  return svg('g', { transform: `translate(${x.toFixed(1)} ${y.toFixed(1)})`, 'data-kind': 'conflict' }, [
    svg('path', { d: 'M0-9L9 0L0 9L-9 0Z', fill: INK.red, stroke: INK.paper, 'stroke-width': 1.5 }),
    stroke('M0-4.5v5.2M0 2.4v2', { stroke: INK.paper, 'stroke-width': 1.8 }),
  ]);
}

/** The marks in view. Those at one spot share a mark. @param {Frame} frame @param {ConflictMark[]} marks */
export function conflictMarks(frame, marks) {
  const space = new LabelSpace();
  return marks
    .filter(mark => mark.time >= frame.view.x0 && mark.time <= frame.view.x1)
    .filter(mark => space.claim(frame.x(mark.time), frame.y(mark.at), 0))
    .map(mark => conflictMark(frame.x(mark.time), frame.y(mark.at)));
}

/**
 * The conflicts under the pointer.
 * @param {Frame} frame @param {ConflictMark[]} marks @param {number} x @param {number} y @returns {Hit | null}
 */
export function hitConflicts(frame, marks, x, y) {
  const near = marks.filter(mark => Math.hypot(frame.x(mark.time) - x, frame.y(mark.at) - y) < CONFLICT_REACH);
  if (near.length === 0) return null;
  const messages = near.slice(0, CONFLICTS_DESCRIBED).map(mark => mark.conflict.message);
  return { lines: [counted(near.length, 'conflict'), ...messages] };
}

/** @param {string} name @param {Attributes[]} styles drawn one over another @returns {LegendEntry} */
export const lineEntry = (name, ...styles) => ({
  label: name,
  sample: () => styles.map(style => stroke('M0 0h26', style)),
});

/** @param {string} name @param {Attributes} style @returns {LegendEntry} */
export const boxEntry = (name, style) => ({ label: name, sample: () => [box(2, -6, 24, 6, style)] });

/** @type {LegendEntry} */
export const CONFLICT_ENTRY = { label: 'Conflict', sample: () => [conflictMark(15, 0)] };

/** Gives each label a place of its own, on a grid of cells: the first to ask for a cell keeps it. */
export class LabelSpace {
  static #CELL = 6;
  static #MOST_ROWS = 4096;
  /** @type {Set<number>} */
  #taken = new Set();

  /**
   * Claims a strip one line high, by its middle. False if part of it is taken.
   * @param {number} x @param {number} y @param {number} length @param {number} [angle] in radians
   */
  claim(x, y, length, angle = 0) {
    const cos = Math.cos(angle);
    const sin = Math.sin(angle);
    const cells = [];
    for (let along = -length / 2 - 2; along <= length / 2 + 4; along += 4) {
      for (const across of [-4, 0, 4]) {
        const column = Math.round((x + along * cos - across * sin) / LabelSpace.#CELL);
        const row = Math.round((y + along * sin + across * cos) / LabelSpace.#CELL);
        cells.push(column * LabelSpace.#MOST_ROWS + row);
      }
    }
    if (cells.some(cell => this.#taken.has(cell))) return false;
    for (const cell of cells) this.#taken.add(cell);
    return true;
  }
}
