import { clamp, range, svg, textWidth } from './dom.js';
import { FORMATS, multiples, roundStep } from './format.js';
import { HALO, INK, LabelSpace, box, boxEntry, label, stroke } from './ink.js';

const SERIES_STYLES = [
  { stroke: INK.blue, 'stroke-width': 2.2 },
  { stroke: INK.green, 'stroke-width': 2, 'stroke-dasharray': '6 4' },
  { stroke: INK.purple, 'stroke-width': 2, 'stroke-dasharray': '2 3' },
];
const COLUMN = { fill: INK.slate, stroke: INK.paper, 'stroke-width': 1 };

/** The mark for a point that stands out from a series. @param {number} x @param {number} y */
const ring = (x, y) => svg('circle', { cx: x, cy: y, r: 6.5, fill: 'none', stroke: INK.orange, 'stroke-width': 3 });

/** @param {Frame} frame @param {Series} series @param {number} index @param {number} end where a line of steps runs on to */
function drawSeries(frame, { shape, points, barWidth = 1 }, index, end) {
  if (shape === 'bars')
    return points
      .filter(p => p.y > 0)
      .map(p => box(frame.x(p.x), frame.y(p.y), frame.x(p.x + barWidth), frame.y(0), COLUMN));
  if (shape === 'dots') return points.map(p => ring(frame.x(p.x), frame.y(p.y)));
  const style = SERIES_STYLES[index % SERIES_STYLES.length];
  const d =
    points
      .map((p, i) => {
        const x = frame.x(p.x).toFixed(1),
          y = frame.y(p.y).toFixed(1);
        return i === 0 ? `M${x} ${y}` : shape === 'steps' ? `H${x}V${y}` : `L${x} ${y}`;
      })
      .join('') + (shape === 'steps' ? `H${frame.x(end)}` : '');
  return [
    stroke(d, style),
    ...(index === 0 && points.length <= 80
      ? points.map(p => svg('circle', { cx: frame.x(p.x), cy: frame.y(p.y), r: 3, fill: style.stroke }))
      : []),
  ];
}

/** @param {Series} series @param {number} index @returns {LegendEntry} */
function seriesEntry({ name, shape }, index) {
  return shape === 'bars'
    ? boxEntry(name, COLUMN)
    : {
        label: name,
        sample: () => [shape === 'dots' ? ring(15, 0) : stroke('M0 0h26', SERIES_STYLES[index % SERIES_STYLES.length])],
      };
}

/** Lines, steps, bars and dots against two axes. @param {Chart} figure @returns {Scene} */
export function chartScene(figure) {
  const series = figure.series.filter(one => one.points.length > 0),
    showX = FORMATS[figure.x.scale],
    showY = FORMATS[figure.y.scale];
  const [left, right] = range([
    ...series.flatMap(one => one.points.flatMap(p => [p.x, p.x + (one.barWidth ?? 0)])),
    ...figure.guides.map(guide => guide.x),
    ...(figure.x.fromZero ? [0] : []),
  ]);
  const [low, high] = range(series.flatMap(one => one.points.map(p => p.y)).concat(figure.y.fromZero ? [0] : []));
  const across = right - left || 1,
    up = high - low || 1;
  const extent = {
    x0: left - across * 0.03,
    x1: right + across * 0.03,
    y0: low + up * 1.12,
    y1: low === 0 && series.some(one => one.shape === 'bars') ? 0 : low - up * 0.06,
  };
  return {
    title: figure.title,
    height: 260,
    margin: {
      left: Math.round(44 + Math.max(...[low, high].map(value => textWidth(showY(value), 11.5)))),
      right: 24,
      top: 8,
      bottom: 46,
    },
    extent,
    home: extent,
    finest: across / 1000,
    zooms: 'both',
    legend: series.length > 1 ? series.map(seriesEntry) : [],

    draw(frame) {
      const { view } = frame,
        space = new LabelSpace(),
        quiet = { 'font-size': 11.5, fill: INK.muted };
      const xs = multiples(
        view.x0,
        view.x1,
        roundStep(figure.x.scale, ((view.x1 - view.x0) * 80) / (frame.right - frame.left)),
      );
      const ys = multiples(view.y0, view.y1, roundStep(figure.y.scale, (view.y0 - view.y1) / 7));
      const guides = figure.guides.flatMap(({ x, label: name }) => {
        const width = textWidth(name, 11),
          middle = clamp(frame.x(x) + 5 + width / 2, frame.left, frame.right - width / 2 - 4);
        const y = [16, 34, 52, 70].find(down => space.claim(middle, down, width)) ?? 88;
        return [
          stroke(`M${frame.x(x)} ${frame.top}V${frame.bottom}`, {
            stroke: INK.orange,
            'stroke-width': 1.4,
            'stroke-dasharray': '4 3',
          }),
          label(name, middle, frame.top + y, {
            ...HALO,
            'font-size': 11,
            'font-weight': 600,
            'text-anchor': 'middle',
            fill: INK.orange,
          }),
        ];
      });
      return {
        inside: [
          stroke(xs.map(x => `M${Math.round(frame.x(x)) + 0.5} ${frame.top}V${frame.bottom}`).join(''), {
            stroke: INK.faint,
          }),
          stroke(ys.map(y => `M${frame.left} ${Math.round(frame.y(y)) + 0.5}H${frame.right}`).join(''), {
            stroke: INK.grid,
          }),
          ...series.map((one, i) => svg('g', { 'data-kind': 'series' }, drawSeries(frame, one, i, right))),
          ...guides,
        ],
        around: [
          ...xs.map(x => label(showX(x), frame.x(x), frame.bottom + 17, { ...quiet, 'text-anchor': 'middle' })),
          ...ys.map(y => label(showY(y), frame.left - 8, frame.y(y) + 4, { ...quiet, 'text-anchor': 'end' })),
          label(figure.x.label, (frame.left + frame.right) / 2, frame.bottom + 37, {
            'text-anchor': 'middle',
            'font-weight': 600,
          }),
          label(figure.y.label, 0, 0, {
            transform: `translate(14 ${(frame.top + frame.bottom) / 2}) rotate(-90)`,
            'text-anchor': 'middle',
            'font-weight': 600,
          }),
        ],
      };
    },

    hit(frame, x, y) {
      const { one, point, px } = series
        .flatMap(s =>
          s.points.map(p => {
            const middle = frame.x(p.x + (s.barWidth ?? 0) / 2);
            return { one: s, point: p, px: middle, distance: Math.hypot(middle - x, (frame.y(p.y) - y) / 4) };
          }),
        )
        .reduce((a, b) => (b.distance < a.distance ? b : a));
      return Math.abs(px - x) > 60
        ? null
        : {
            lines: [
              one.name,
              `${figure.x.label}: ${showX(point.x)}${one.barWidth ? ` to ${showX(point.x + one.barWidth)}` : ''}`,
              `${figure.y.label}: ${showY(point.y)}`,
              point.note ?? '',
            ],
            outline: svg('circle', { cx: px, cy: frame.y(point.y), r: 5, fill: INK.text }),
          };
    },
  };
}
