// The bars of the occupation chart.
import { svg } from './dom.js';
import { HALO, INK, LabelSpace, label } from './ink.js';
import { textWidth } from './measure.js';

/** @typedef {Bar & { row: number }} PlacedBar */

const DARK_ORANGE = '#8f3500';
const NAME_SIZE = 10;

/**
 * From the bottom of the picture up. A kind with no style of text goes unnamed.
 * @type {Record<BarKind, { name: string, style: Attributes, text?: Attributes }>}
 */
export const BARS = {
  shunting: {
    name: 'Shunting or unknown',
    style: { fill: '#dde2e8', stroke: '#8b98a6', 'stroke-width': 0.8 },
    text: { fill: INK.text },
  },
  held: { name: 'Held by a train', style: { fill: INK.slate }, text: { fill: INK.paper } },
  affected: {
    name: 'In the window',
    style: { fill: 'url(#affected)', stroke: DARK_ORANGE },
    text: { ...HALO, fill: INK.paper, stroke: DARK_ORANGE },
  },
  train: { name: 'Extra train', style: { fill: INK.orange, stroke: INK.text }, text: { fill: INK.paper } },
  detach: { name: 'Old locomotive', style: { fill: 'url(#detach)', stroke: INK.purple } },
  attach: { name: 'New locomotive', style: { fill: 'url(#attach)', stroke: INK.green } },
};
export const BAR_KINDS = /** @type {BarKind[]} */ (Object.keys(BARS));

/** @param {Frame} frame @param {PlacedBar} bar @returns {Sides} */
export function sidesOfBar(frame, { start, end, row }) {
  const left = Math.max(frame.left - 2, frame.x(start));
  const right = Math.min(frame.right + 2, frame.x(end));
  return [left, frame.y(row + 0.17), right, frame.y(row + 0.83)];
}

/** The bars in view with their names. @param {Frame} frame @param {PlacedBar[]} bars by kind, row and start */
export function drawBars(frame, bars) {
  const { x0, x1, y0, y1 } = frame.view;
  const visible = bars.filter(bar => bar.end >= x0 && bar.start <= x1 && bar.row + 1 > y0 && bar.row < y1);
  const space = new LabelSpace();
  const names = visible.toReversed().map(bar => barName(frame, bar, space));
  return [
    ...BAR_KINDS.map(kind => drawKind(frame, visible, kind)),
    svg('g', { 'font-size': NAME_SIZE, 'font-weight': 600, 'text-anchor': 'middle' }, names),
  ];
}

/**
 * One shape for all bars of a kind; those that fall on the same pixels are drawn once.
 * @param {Frame} frame @param {PlacedBar[]} bars @param {BarKind} kind
 */
function drawKind(frame, bars, kind) {
  let d = '';
  let drawn = { row: -1, right: 0 };
  for (const bar of bars) {
    if (bar.kind !== kind) continue;
    const [left, top, right, bottom] = sidesOfBar(frame, bar);
    const width = Math.max(1.2, right - left - 0.5);
    if (bar.row === drawn.row && left + width < drawn.right + 0.5) continue;
    drawn = { row: bar.row, right: left + width };
    d += `M${left.toFixed(1)} ${top.toFixed(1)}h${width.toFixed(1)}V${bottom.toFixed(1)}h${-width.toFixed(1)}z`;
  }
  return svg('path', { d, ...BARS[kind].style, 'data-kind': kind });
}

/** @param {Frame} frame @param {PlacedBar} bar @param {LabelSpace} space */
function barName(frame, bar, space) {
  const style = BARS[bar.kind].text;
  const [left, top, right, bottom] = sidesOfBar(frame, bar);
  if (!bar.name || !style || right - left < 14 || bottom - top < 9.5) return null;
  const width = textWidth(bar.name, NAME_SIZE);
  const middle = (left + right) / 2;
  // Rows are claimed well apart, since names in neighbouring rows never collide.
  const hasRoom = width + 6 <= right - left && space.claim(middle, bar.row * 24, width);
  return hasRoom ? label(bar.name, middle, (top + bottom) / 2 + 3.5, style) : null;
}
