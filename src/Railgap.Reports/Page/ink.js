// The look of the pictures. Styles are attributes, so a saved SVG needs no style sheet.
// Every meaning differs in width, dash, pattern or shape as well as in colour.
import { svg } from './dom.js';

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
};

/** @param {string} id @param {string} ground @param {string} stroke @param {string} d */
const pattern = (id, ground, stroke, d) =>
  svg('pattern', { id, width: 8, height: 8, patternUnits: 'userSpaceOnUse' }, [
    svg('rect', { width: 8, height: 8, fill: ground }),
    svg('path', { d, stroke, 'stroke-width': 1, fill: 'none' }),
  ]);

const RISING = 'M-2 2l4-4M0 8l8-8M6 10l4-4',
  FALLING = 'M-2 6l4 4M0 0l8 8M6-2l4 4';

export const patterns = () => [
  pattern('closed', '#fdecec', '#f0bcbe', RISING + FALLING),
  pattern('narrowed', '#fff7e0', '#f0d591', RISING),
  pattern('window', '#e4f5ec', '#b3dec8', RISING),
  pattern('affected', INK.orange, '#ffd9bf', FALLING),
  pattern('detach', INK.purple, '#e6d5f5', RISING),
  pattern('attach', INK.green, '#c9efe0', 'M2 0v8M6 0v8'),
];

/** Text on one line. Control characters would make the saved file invalid XML. @param {string} words @param {number} x @param {number} y @param {Attributes} [style] */
export function label(words, x, y, style = {}) {
  return svg('text', { x: x.toFixed(1), y: y.toFixed(1), ...style }, [words.replace(/[\p{Cc}\uFFFE\uFFFF]/gu, ' ')]);
}

/** Keeps text legible over lines. */
export const HALO = { stroke: INK.paper, 'stroke-width': 3, 'stroke-linejoin': 'round', 'paint-order': 'stroke' };

/** @param {string} d @param {Attributes} style */
export const stroke = (d, style) => svg('path', { d, fill: 'none', 'stroke-linejoin': 'round', ...style });

/** A rectangle by its sides, at least a pixel each way. @param {number} left @param {number} top @param {number} right @param {number} bottom @param {Attributes} style */
export const box = (left, top, right, bottom, style) =>
  svg('rect', {
    x: left.toFixed(1),
    y: top.toFixed(1),
    width: Math.max(1, right - left).toFixed(1),
    height: Math.max(1, bottom - top).toFixed(1),
    ...style,
  });

/** @param {number} x @param {number} y */
export const conflictMark = (x, y) =>
  svg('g', { transform: `translate(${x.toFixed(1)} ${y.toFixed(1)})`, 'data-kind': 'conflict' }, [
    svg('path', { d: 'M0-9L9 0L0 9L-9 0Z', fill: INK.red, stroke: INK.paper, 'stroke-width': 1.5 }),
    stroke('M0-4.5v5.2M0 2.4v2', { stroke: INK.paper, 'stroke-width': 1.8 }),
  ]);

/** @param {string} name @param {Attributes[]} styles drawn one over another @returns {LegendEntry} */
export const lineEntry = (name, ...styles) => ({
  label: name,
  sample: () => styles.map(style => stroke('M0 0h26', style)),
});

/** @param {string} name @param {Attributes} style @returns {LegendEntry} */
export const boxEntry = (name, style) => ({ label: name, sample: () => [box(2, -6, 24, 6, style)] });

/** @type {LegendEntry} */
export const CONFLICT_ENTRY = { label: 'Conflict', sample: () => [conflictMark(15, 0)] };

/** Gives each label a place of its own: the first to ask for a spot keeps it. */
export class LabelSpace {
  /** @type {Set<number>} */
  #taken = new Set();

  /** Claims a strip one line high, by its middle. @param {number} x @param {number} y @param {number} length @param {number} [angle] in radians */
  claim(x, y, length, angle = 0) {
    const cells = [],
      [cos, sin] = [Math.cos(angle), Math.sin(angle)];
    for (let along = -length / 2 - 2; along <= length / 2 + 4; along += 4) {
      for (const across of [-4, 0, 4])
        cells.push(
          Math.round((x + along * cos - across * sin) / 6) * 4096 + Math.round((y + along * sin + across * cos) / 6),
        );
    }
    if (cells.some(cell => this.#taken.has(cell))) return false;
    for (const cell of cells) this.#taken.add(cell);
    return true;
  }
}
