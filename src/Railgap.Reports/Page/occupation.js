import { svg } from './dom.js';
import { HOUR, clockSpan, daySpan, duration } from './format.js';
import {
  CONFLICT_ENTRY,
  INK,
  LabelSpace,
  box,
  boxEntry,
  conflictMarks,
  flag,
  flagWidth,
  hitConflicts,
  horizontalRules,
  label,
} from './ink.js';
import { clamp, range, shorten, spanOf, textWidth } from './measure.js';
import { BARS, BAR_KINDS, drawBars, sidesOfBar } from './occupation-bars.js';
import { padded, timeAxis } from './time-axis.js';

/** @import { PlacedBar } from './occupation-bars.js' */

const WINDOW = { fill: 'url(#window)', stroke: INK.green, 'stroke-width': 1.4 };
const OTHER_WINDOW = { fill: INK.green, 'fill-opacity': 0.05, stroke: INK.green, 'stroke-dasharray': '4 3' };
const LANE_NAME = { 'text-anchor': 'end', 'font-size': 11.5 };
const LONGEST_LANE_NAME = 270;
const LANES_AT_FIRST = 44;
const MOST_BARS_OUTLINED = 300;

/** @param {Span} span */
const describeSpan = span => `${clockSpan(span)} (${duration(span.end - span.start)})`;

/** @param {OccupationChart} figure @param {BarKind} kind */
const nameOfKind = (figure, kind) => figure.legend?.[kind] ?? BARS[kind].name;

/** @param {Frame} frame @param {OccupationChart} figure */
function drawWindows(frame, { bands }) {
  return bands.map(({ span, isAlternative }) => {
    const style = { ...(isAlternative ? OTHER_WINDOW : WINDOW), 'data-kind': 'window' };
    return box(frame.x(span.start), frame.top - 2, frame.x(span.end), frame.bottom + 2, style);
  });
}

/** @param {Frame} frame @param {OccupationChart} figure */
function windowFlags(frame, { bands }) {
  const space = new LabelSpace();
  const visible = bands.filter(({ span }) => span.end > frame.view.x0 && span.start < frame.view.x1);
  return visible.flatMap(({ span, label: name, isAlternative }) => {
    const words = `${name}  ·  ${daySpan(span)}`;
    const width = flagWidth(words);
    const left = clamp(frame.x(span.start), frame.left, frame.right - width);
    if (!space.claim(left + width / 2, 0, width)) return [];
    const [ground, colour] = isAlternative ? [INK.paper, INK.green] : [INK.green, INK.paper];
    return flag(words, left, frame.top, { fill: ground, stroke: INK.green }, colour);
  });
}

/**
 * Where the rows are too close for every name, only every second or third has one.
 * @param {Frame} frame @param {OccupationChart} figure
 */
function laneAxis(frame, { lanes }) {
  const every = Math.ceil(12 / (frame.y(1) - frame.y(0)));
  const isInView = (/** @type {number} */ row) => row + 0.5 > frame.view.y0 && row + 0.5 < frame.view.y1;
  const rows = [...lanes.keys()].filter(row => row % every === 0 && isInView(row));
  const labels = rows.map(row => {
    const name = shorten(lanes[row].label, LANE_NAME['font-size'], LONGEST_LANE_NAME);
    return label(name, frame.left - 8, frame.y(row + 0.5) + 4, LANE_NAME);
  });
  return { grid: horizontalRules(frame, rows.map(frame.y), INK.grid), labels };
}

/**
 * The bar under the pointer, with the other bars of its train outlined; or else the window.
 * @param {Frame} frame @param {OccupationChart} figure @param {PlacedBar[]} bars @param {number} x @param {number} y
 * @returns {Hit | null}
 */
function hitBar(frame, figure, bars, x, y) {
  const row = Math.floor(frame.yAt(y));
  const time = frame.xAt(x);
  const slack = frame.xAt(x + 3) - time;
  const bar = bars.findLast(near => near.row === row && near.start - slack <= time && near.end + slack >= time);
  if (!bar) {
    const band = figure.bands.find(({ span }) => span.start <= time && span.end >= time);
    return band ? { lines: [band.label, describeSpan(band.span)] } : null;
  }
  const visible = bars.filter(other => other.end >= frame.view.x0 && other.start <= frame.view.x1);
  const sameTrain = bar.name ? visible.filter(other => other.name === bar.name) : [bar];
  const outlines = sameTrain.slice(0, MOST_BARS_OUTLINED).map(other => box(...sidesOfBar(frame, other), {}));
  return {
    lines: [bar.name ?? '', nameOfKind(figure, bar.kind), figure.lanes[row].label, describeSpan(bar), bar.note ?? ''],
    outline: svg('g', { fill: 'none', stroke: INK.text, 'stroke-width': 2 }, outlines),
  };
}

/** @param {OccupationChart} figure @param {ConflictMark[]} marks */
function legendOf(figure, marks) {
  const kinds = BAR_KINDS.filter(kind => figure.bars.some(bar => bar.kind === kind));
  const entries = kinds.map(kind => boxEntry(nameOfKind(figure, kind), BARS[kind].style));
  if (figure.bands.some(band => !band.isAlternative)) entries.push(boxEntry('Window', WINDOW));
  if (figure.bands.some(band => band.isAlternative)) entries.push(boxEntry('Alternative', OTHER_WINDOW));
  if (marks.length > 0) entries.push(CONFLICT_ENTRY);
  return entries;
}

/** A row for each piece of track, with a bar whenever it is held. @param {OccupationChart} figure @returns {Scene} */
export function occupationScene(figure) {
  const { lanes, bands, focus } = figure;
  const rows = new Map(lanes.map((lane, row) => [lane.place, row]));
  const bars = figure.bars.map(bar => ({ ...bar, row: rows.get(bar.place) ?? 0 }));
  bars.sort((a, b) => BAR_KINDS.indexOf(a.kind) - BAR_KINDS.indexOf(b.kind) || a.row - b.row || a.start - b.start);
  const marks = figure.conflicts.flatMap(conflict => {
    const row = rows.get(conflict.place);
    return row === undefined ? [] : [{ conflict, time: (conflict.span.start + conflict.span.end) / 2, at: row + 0.5 }];
  });

  const { start, end } = spanOf([
    ...bars,
    ...bands.map(band => band.span),
    focus ?? bars[0] ?? { start: 0, end: HOUR },
  ]);
  const timeMargin = (end - start) / 100 + 60;
  const lanesShown = Math.min(lanes.length, LANES_AT_FIRST);
  const laneHeight = clamp(420 / lanesShown, 15, 44);
  const roomForFlags = bands.length > 0 ? 22 / laneHeight : 0;
  const extent = { x0: start - timeMargin, x1: end + timeMargin, y0: -roomForFlags, y1: lanes.length };
  const [, widestName] = range(lanes.map(lane => textWidth(lane.label, LANE_NAME['font-size'])));

  return {
    title: figure.title,
    height: Math.round((lanesShown + roomForFlags) * laneHeight),
    margin: { left: Math.round(16 + clamp(widestName, 20, LONGEST_LANE_NAME)), right: 24, top: 24, bottom: 30 },
    extent,
    home: { ...extent, ...(focus && padded(focus, 120)), y1: lanesShown },
    finest: 30,
    zooms: 'x',
    yName: 'Rows',
    legend: legendOf(figure, marks),

    draw(frame) {
      const time = timeAxis(frame);
      const side = laneAxis(frame, figure);
      return {
        inside: [
          ...time.grid,
          ...drawWindows(frame, figure),
          side.grid,
          ...drawBars(frame, bars),
          ...conflictMarks(frame, marks),
          ...windowFlags(frame, figure),
        ],
        around: [...time.labels, ...side.labels],
      };
    },

    hit: (frame, x, y) => hitConflicts(frame, marks, x, y) ?? hitBar(frame, figure, bars, x, y),
  };
}
