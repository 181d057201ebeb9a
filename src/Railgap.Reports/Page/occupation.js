import { clamp, range, shorten, svg, textWidth } from './dom.js';
import { clockSpan, counted, daySpan, duration } from './format.js';
import { CONFLICT_ENTRY, INK, LabelSpace, box, boxEntry, conflictMark, label, stroke } from './ink.js';
import { padded, timeAxis } from './time-axis.js';

/** From the bottom of the picture up. @type {Record<BarKind, { name: string, style: Attributes, text: string }>} */
const BARS = {
  shunting: {
    name: 'Shunting or unknown',
    style: { fill: '#dde2e8', stroke: '#8b98a6', 'stroke-width': 0.8 },
    text: INK.text,
  },
  held: { name: 'Held by a train', style: { fill: INK.slate }, text: INK.paper },
  affected: { name: 'In the window', style: { fill: 'url(#affected)', stroke: '#8f3500' }, text: INK.paper },
  train: { name: 'Extra train', style: { fill: INK.orange, stroke: INK.text, 'stroke-width': 1 }, text: INK.paper },
  detach: { name: 'Old locomotive', style: { fill: 'url(#detach)', stroke: INK.purple }, text: '' },
  attach: { name: 'New locomotive', style: { fill: 'url(#attach)', stroke: INK.green }, text: '' },
};
const BAR_KINDS = /** @type {BarKind[]} */ (Object.keys(BARS));
const WINDOW = { fill: 'url(#window)', stroke: INK.green, 'stroke-width': 1.4 };
const OTHER_WINDOW = { fill: INK.green, 'fill-opacity': 0.05, stroke: INK.green, 'stroke-dasharray': '4 3' };
const LANES_AT_FIRST = 44;

/** A row for each piece of track, with a bar whenever it is held. @param {OccupationChart} figure @returns {Scene} */
export function occupationScene(figure) {
  const { lanes, bands, conflicts } = figure,
    rows = new Map(lanes.map((lane, i) => [lane.place, i]));
  const bars = figure.bars
    .map(bar => ({ ...bar, row: rows.get(bar.place) ?? 0 }))
    .sort((a, b) => BAR_KINDS.indexOf(a.kind) - BAR_KINDS.indexOf(b.kind) || a.row - b.row || a.start - b.start);
  const marks = conflicts
    .filter(({ place }) => rows.has(place))
    .map(conflict => ({
      conflict,
      time: (conflict.span.start + conflict.span.end) / 2,
      at: (rows.get(conflict.place) ?? 0) + 0.5,
    }));
  const [start, end] = range(
    [...bars, ...bands.map(band => band.span), figure.focus ?? bars[0] ?? { start: 0, end: 3600 }].flatMap(span => [
      span.start,
      span.end,
    ]),
  );
  const shown = Math.min(lanes.length, LANES_AT_FIRST),
    laneHeight = clamp(420 / shown, 15, 44),
    headroom = bands.length ? 22 / laneHeight : 0;
  const extent = {
    x0: start - (end - start) / 100 - 60,
    x1: end + (end - start) / 100 + 60,
    y0: -headroom,
    y1: lanes.length,
  };
  const nameOf = (/** @type {BarKind} */ kind) => figure.legend?.[kind] ?? BARS[kind].name;

  /** @param {Frame} frame @param {typeof bars[0]} bar @returns {[number, number, number, number]} */
  const sides = (frame, bar) => [
    Math.max(frame.left - 2, frame.x(bar.start)),
    frame.y(bar.row + 0.17),
    Math.min(frame.right + 2, frame.x(bar.end)),
    frame.y(bar.row + 0.83),
  ];

  /** One shape for all bars of a kind; those that fall on the same pixels are drawn once. @param {Frame} frame @param {typeof bars} visible @param {BarKind} kind */
  function drawBars(frame, visible, kind) {
    let d = '',
      row = -1,
      reached = 0;
    for (const bar of visible) {
      if (bar.kind !== kind) continue;
      const [left, top, right, bottom] = sides(frame, bar),
        width = Math.max(1.2, right - left - 0.5);
      if (bar.row === row && left + width < reached + 0.5) continue;
      [row, reached] = [bar.row, left + width];
      d += `M${left.toFixed(1)} ${top.toFixed(1)}h${width.toFixed(1)}V${bottom.toFixed(1)}h${-width.toFixed(1)}z`;
    }
    return svg('path', { d, ...BARS[kind].style, 'data-kind': kind });
  }

  /** @param {Frame} frame @param {typeof bars[0]} bar @param {LabelSpace} space */
  function barName(frame, bar, space) {
    const [left, top, right, bottom] = sides(frame, bar),
      { name, kind } = bar;
    if (!name || !BARS[kind].text || right - left < 14 || bottom - top < 9.5 || textWidth(name, 10) + 6 > right - left)
      return null;
    const backing =
      kind === 'affected'
        ? { stroke: '#8f3500', 'stroke-width': 3, 'paint-order': 'stroke', 'stroke-linejoin': 'round' }
        : {};
    return (
      space.claim((left + right) / 2, bar.row * 24, textWidth(name, 10)) &&
      label(name, (left + right) / 2, (top + bottom) / 2 + 3.5, { fill: BARS[kind].text, ...backing })
    );
  }

  return {
    title: figure.title,
    height: Math.round((shown + headroom) * laneHeight),
    margin: {
      left: Math.round(16 + clamp(range(lanes.map(lane => textWidth(lane.label, 11.5)))[1], 20, 270)),
      right: 24,
      top: 24,
      bottom: 30,
    },
    extent,
    home: { ...extent, ...(figure.focus && padded(figure.focus, 120)), y1: shown },
    finest: 30,
    zooms: 'x',
    yName: 'Rows',
    legend: [
      ...BAR_KINDS.filter(kind => bars.some(bar => bar.kind === kind)).map(kind =>
        boxEntry(nameOf(kind), BARS[kind].style),
      ),
      ...(bands.some(band => !band.isAlternative) ? [boxEntry('Window', WINDOW)] : []),
      ...(bands.some(band => band.isAlternative) ? [boxEntry('Alternative', OTHER_WINDOW)] : []),
      ...(marks.length ? [CONFLICT_ENTRY] : []),
    ],

    draw(frame) {
      const { view } = frame,
        time = timeAxis(frame),
        space = new LabelSpace(),
        flagSpace = new LabelSpace();
      const visible = bars.filter(
        bar => bar.end >= view.x0 && bar.start <= view.x1 && bar.row + 1 > view.y0 && bar.row < view.y1,
      );
      const every = Math.ceil(12 / (frame.y(1) - frame.y(0)));
      const named = [...lanes.keys()].filter(row => row % every === 0 && row + 0.5 > view.y0 && row + 0.5 < view.y1);
      const flags = bands
        .filter(({ span }) => span.end > view.x0 && span.start < view.x1)
        .flatMap(({ span, label: name, isAlternative }) => {
          const words = `${name}  ·  ${daySpan(span)}`,
            width = textWidth(words, 11) + 12,
            x = clamp(frame.x(span.start), frame.left, frame.right - width);
          return flagSpace.claim(x + width / 2, 0, width)
            ? [
                box(x, frame.top, x + width, frame.top + 19, {
                  fill: isAlternative ? INK.paper : INK.green,
                  stroke: INK.green,
                }),
                label(words, x + width / 2, frame.top + 14, {
                  fill: isAlternative ? INK.green : INK.paper,
                  'font-size': 11,
                  'font-weight': 600,
                  'text-anchor': 'middle',
                }),
              ]
            : [];
        });
      return {
        inside: [
          ...time.grid,
          ...bands.map(({ span, isAlternative }) =>
            box(frame.x(span.start), frame.top - 2, frame.x(span.end), frame.bottom + 2, {
              ...(isAlternative ? OTHER_WINDOW : WINDOW),
              'data-kind': 'window',
            }),
          ),
          stroke(named.map(row => `M${frame.left} ${Math.round(frame.y(row)) + 0.5}H${frame.right}`).join(''), {
            stroke: INK.grid,
          }),
          ...BAR_KINDS.map(kind => drawBars(frame, visible, kind)),
          svg(
            'g',
            { 'font-size': 10, 'font-weight': 600, 'text-anchor': 'middle' },
            visible.toReversed().map(bar => barName(frame, bar, space)),
          ),
          ...marks
            .filter(mark => mark.time >= view.x0 && mark.time <= view.x1)
            .slice(0, 500)
            .map(mark => conflictMark(frame.x(mark.time), frame.y(mark.at))),
          ...flags,
        ],
        around: [
          ...time.labels,
          ...named.map(row =>
            label(shorten(lanes[row].label, 11.5, 270), frame.left - 8, frame.y(row + 0.5) + 4, {
              'text-anchor': 'end',
              'font-size': 11.5,
            }),
          ),
        ],
      };
    },

    hit(frame, x, y) {
      const near = marks.filter(mark => Math.hypot(frame.x(mark.time) - x, frame.y(mark.at) - y) < 10);
      if (near.length)
        return { lines: [counted(near.length, 'conflict'), ...near.slice(0, 4).map(mark => mark.conflict.message)] };
      const row = Math.floor(frame.yAt(y)),
        time = frame.xAt(x),
        slack = frame.xAt(x + 3) - time;
      const bar = bars.findLast(b => b.row === row && b.start - slack <= time && b.end + slack >= time),
        band = bands.find(({ span }) => span.start <= time && span.end >= time);
      const when = (/** @type {Span} */ span) => `${clockSpan(span)} (${duration(span.end - span.start)})`;
      if (!bar) return band ? { lines: [band.label, when(band.span)] } : null;
      const same = bar.name
        ? bars
            .filter(other => other.name === bar.name && other.end >= frame.view.x0 && other.start <= frame.view.x1)
            .slice(0, 300)
        : [bar];
      return {
        lines: [
          bar.name ?? nameOf(bar.kind),
          bar.name ? nameOf(bar.kind) : '',
          lanes[row].label,
          when(bar),
          bar.note ?? '',
        ],
        outline: svg(
          'g',
          { fill: 'none', stroke: INK.text, 'stroke-width': 2 },
          same.map(other => box(...sides(frame, other), {})),
        ),
      };
    },
  };
}
