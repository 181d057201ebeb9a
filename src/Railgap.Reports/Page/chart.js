import { svg } from './dom.js';
import { FORMATS, multiples, roundStep } from './format.js';
import { HALO, INK, LabelSpace, box, boxEntry, horizontalRules, label, lineEntry, stroke } from './ink.js';
import { clamp, leastBy, range, textWidth } from './measure.js';

const SERIES_STYLES = [
  { stroke: INK.blue, 'stroke-width': 2.2 },
  { stroke: INK.green, 'stroke-width': 2, 'stroke-dasharray': '6 4' },
  { stroke: INK.purple, 'stroke-width': 2, 'stroke-dasharray': '2 3' },
];
const COLUMN = { fill: INK.slate, stroke: INK.paper, 'stroke-width': 1 };
const GUIDE = { stroke: INK.orange, 'stroke-width': 1.4, 'stroke-dasharray': '4 3' };
const GUIDE_NAME = { ...HALO, 'font-size': 11, 'font-weight': 600, 'text-anchor': 'middle', fill: INK.orange };
const TICK = { 'font-size': 11.5, fill: INK.muted };
const AXIS_NAME = { 'text-anchor': 'middle', 'font-weight': 600 };

const MOST_POINTS_MARKED = 80;
const PIXELS_PER_TICK = 80;
const UPRIGHT_TICKS = 7;
const POINTER_REACH = 60;

const styleOf = (/** @type {number} */ index) => SERIES_STYLES[index % SERIES_STYLES.length];

/** The mark for a point that stands out from a series. @param {number} x @param {number} y */
const ring = (x, y) => svg('circle', { cx: x, cy: y, r: 6.5, fill: 'none', stroke: INK.orange, 'stroke-width': 3 });

/** @param {Frame} frame @param {Series} series @param {number} index @param {number} end where steps run on to */
function drawSeries(frame, { shape, points, barWidth = 1 }, index, end) {
  if (shape === 'bars') {
    const filled = points.filter(point => point.y > 0);
    return filled.map(({ x, y }) => box(frame.x(x), frame.y(y), frame.x(x + barWidth), frame.y(0), COLUMN));
  }
  const pixels = points.map(point => ({ x: frame.x(point.x), y: frame.y(point.y) }));
  if (shape === 'dots') return pixels.map(({ x, y }) => ring(x, y));

  let d = `M${pixels[0].x} ${pixels[0].y}`;
  for (const { x, y } of pixels.slice(1)) d += shape === 'steps' ? `H${x}V${y}` : `L${x} ${y}`;
  if (shape === 'steps') d += `H${frame.x(end)}`;
  const style = styleOf(index);
  const marked = index === 0 && pixels.length <= MOST_POINTS_MARKED ? pixels : [];
  return [stroke(d, style), ...marked.map(({ x, y }) => svg('circle', { cx: x, cy: y, r: 3, fill: style.stroke }))];
}

/** @param {Series} series @param {number} index @returns {LegendEntry} */
function seriesEntry({ name, shape }, index) {
  if (shape === 'bars') return boxEntry(name, COLUMN);
  if (shape === 'dots') return { label: name, sample: () => [ring(15, 0)] };
  return lineEntry(name, styleOf(index));
}

/** Upright lines at notable values, each named in the first free row. @param {Frame} frame @param {Chart} figure */
function drawGuides(frame, { guides }) {
  const space = new LabelSpace();
  return guides.flatMap(({ x, label: name }) => {
    const width = textWidth(name, GUIDE_NAME['font-size']);
    const middle = clamp(frame.x(x) + 5 + width / 2, frame.left, frame.right - width / 2 - 4);
    const down = [16, 34, 52, 70].find(row => space.claim(middle, row, width)) ?? 88;
    const line = stroke(`M${frame.x(x)} ${frame.top}V${frame.bottom}`, GUIDE);
    return [line, label(name, middle, frame.top + down, GUIDE_NAME)];
  });
}

/** @param {Frame} frame @param {Chart} figure */
function drawAxes(frame, { x: across, y: up }) {
  const { view, left, right, top, bottom } = frame;
  const xStep = roundStep(across.scale, ((view.x1 - view.x0) * PIXELS_PER_TICK) / (right - left));
  const yStep = roundStep(up.scale, (view.y0 - view.y1) / UPRIGHT_TICKS);
  const xs = multiples(view.x0, view.x1, xStep);
  const ys = multiples(view.y0, view.y1, yStep);
  const uprights = xs.map(x => `M${Math.round(frame.x(x)) + 0.5} ${top}V${bottom}`);
  return {
    grid: [stroke(uprights.join(''), { stroke: INK.faint }), horizontalRules(frame, ys.map(frame.y), INK.grid)],
    labels: [
      ...xs.map(x => label(FORMATS[across.scale](x), frame.x(x), bottom + 17, { ...TICK, 'text-anchor': 'middle' })),
      ...ys.map(y => label(FORMATS[up.scale](y), left - 8, frame.y(y) + 4, { ...TICK, 'text-anchor': 'end' })),
      label(across.label, (left + right) / 2, bottom + 37, AXIS_NAME),
      label(up.label, 0, 0, { ...AXIS_NAME, transform: `translate(14 ${(top + bottom) / 2}) rotate(-90)` }),
    ],
  };
}

/**
 * The nearest point, going mostly by the distance across.
 * @param {Frame} frame @param {Chart} figure @param {number} x @param {number} y @returns {Hit | null}
 */
function hitPoint(frame, figure, x, y) {
  const candidates = figure.series.flatMap(({ name, points, barWidth = 0 }) =>
    points.map(point => ({ name, barWidth, point, cx: frame.x(point.x + barWidth / 2), cy: frame.y(point.y) })),
  );
  const { name, barWidth, point, cx, cy } = leastBy(candidates, near => Math.hypot(near.cx - x, (near.cy - y) / 4));
  if (Math.abs(cx - x) > POINTER_REACH) return null;
  const showX = FORMATS[figure.x.scale];
  const across = barWidth > 0 ? `${showX(point.x)} to ${showX(point.x + barWidth)}` : showX(point.x);
  const up = FORMATS[figure.y.scale](point.y);
  return {
    lines: [name, `${figure.x.label}: ${across}`, `${figure.y.label}: ${up}`, point.note ?? ''],
    outline: svg('circle', { cx, cy, r: 5, fill: INK.text }),
  };
}

/** Lines, steps, bars and dots against two axes. @param {Chart} figure @returns {Scene} */
export function chartScene(figure) {
  const allSeries = figure.series.filter(series => series.points.length > 0);
  const xs = allSeries.flatMap(({ points, barWidth = 0 }) => points.flatMap(({ x }) => [x, x + barWidth]));
  const ys = allSeries.flatMap(({ points }) => points.map(({ y }) => y));
  xs.push(...figure.guides.map(guide => guide.x));
  if (figure.x.fromZero) xs.push(0);
  if (figure.y.fromZero) ys.push(0);
  const [left, right] = range(xs);
  const [low, high] = range(ys);
  const width = right - left || 1;
  const height = high - low || 1;
  const standsOnZero = low === 0 && allSeries.some(series => series.shape === 'bars');
  const extent = {
    x0: left - width * 0.03,
    x1: right + width * 0.03,
    y0: low + height * 1.12,
    y1: standsOnZero ? 0 : low - height * 0.06,
  };
  const tickWidths = [low, high].map(value => textWidth(FORMATS[figure.y.scale](value), TICK['font-size']));
  return {
    title: figure.title,
    height: 260,
    margin: { left: Math.round(44 + Math.max(...tickWidths)), right: 24, top: 8, bottom: 46 },
    extent,
    home: extent,
    finest: width / 1000,
    zooms: 'both',
    legend: allSeries.length > 1 ? allSeries.map(seriesEntry) : [],

    draw(frame) {
      const axes = drawAxes(frame, figure);
      const shapes = allSeries.map((series, index) => drawSeries(frame, series, index, right));
      const groups = shapes.map(parts => svg('g', { 'data-kind': 'series' }, parts));
      return { inside: [...axes.grid, ...groups, ...drawGuides(frame, figure)], around: axes.labels };
    },

    hit: (frame, x, y) => hitPoint(frame, figure, x, y),
  };
}
