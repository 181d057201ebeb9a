import { clamp, shorten, svg, textWidth } from './dom.js';
import { clockSpan, counted, daySpan, duration } from './format.js';
import { CONFLICT_ENTRY, INK, LabelSpace, box, boxEntry, conflictMark, label } from './ink.js';
import { StationAxis } from './station-axis.js';
import { timeAxis } from './time-axis.js';
import { TrainLines } from './train-lines.js';

/** @import { Corridor, Patch } from './corridor.js' */

const WORKS = {
  closed: { name: 'Line closed', style: { fill: 'url(#closed)', stroke: INK.red, 'stroke-width': 1.2 } },
  single: { name: 'Single-line working', style: { fill: 'url(#narrowed)', stroke: INK.amber, 'stroke-width': 1.2 } },
  narrowed: {
    name: 'Some tracks closed',
    style: { fill: 'url(#narrowed)', stroke: INK.amber, 'stroke-width': 1.2, 'stroke-dasharray': '8 2' },
  },
  station: { name: 'Station track closed', style: { fill: INK.amber, 'fill-opacity': 0.55, stroke: INK.amber, rx: 3 } },
  unplaced: {
    name: 'Span for a closure',
    style: { fill: INK.amber, 'fill-opacity': 0.07, stroke: INK.amber, 'stroke-width': 1.2, 'stroke-dasharray': '3 3' },
  },
};

/** @param {Patch} patch */
function worksOf({ block, from, to, openTracks }) {
  return block.isUnplaced
    ? WORKS.unplaced
    : from === to
      ? WORKS.station
      : openTracks === 0
        ? WORKS.closed
        : openTracks === 1
          ? WORKS.single
          : WORKS.narrowed;
}

/** Left, top, right and bottom in pixels. @param {Frame} frame @param {Patch} patch @returns {[number, number, number, number]} */
function sidesOf(frame, { block, from, to }) {
  const swell = from === to ? 3 : 0;
  return [frame.x(block.span.start), frame.y(from) - swell, frame.x(block.span.end), frame.y(to) + swell];
}

/** A flag above each block, or else below it. @param {Frame} frame @param {Patch[]} patches @param {LabelSpace} space */
function worksFlags(frame, patches, space) {
  const isTop = (/** @type {Patch} */ patch) =>
    patch.from === patch.to
      ? patch.block.places.every(place => place.isStation)
      : !patches.some(above => above.block === patch.block && above.from < above.to && above.to === patch.from);
  return patches.filter(isTop).flatMap(patch => {
    const [left, top, right, bottom] = sidesOf(frame, patch),
      { name, span } = patch.block;
    if (right < frame.left || left > frame.right || bottom < frame.top || top > frame.bottom) return [];
    const words = `${shorten(name, 11, 190)}  ·  ${patch.block.isUnplaced ? 'within ' : ''}${daySpan(span)}`,
      width = textWidth(words, 11) + 12;
    const x = clamp(left - 0.6, frame.left, frame.right - width);
    const y = [top - 18, bottom, Math.max(top, frame.top)].find(
      at => at >= frame.top && at + 18 <= frame.bottom && space.claim(x + width / 2, at + 9, width),
    );
    return y === undefined
      ? []
      : [
          box(x, y, x + width, y + 18, { fill: worksOf(patch) === WORKS.closed ? INK.red : '#8a5d00', rx: 2 }),
          label(words, x + width / 2, y + 13, {
            fill: INK.paper,
            'font-size': 11,
            'font-weight': 600,
            'text-anchor': 'middle',
          }),
        ];
  });
}

/** Time runs to the right and the corridor's stations downwards. @param {string} title @param {Corridor} corridor @param {number} tallest @returns {Scene} */
export function timeDistanceScene(title, corridor, tallest) {
  const lines = new TrainLines(corridor),
    stations = new StationAxis(corridor),
    { patches, marks } = corridor;
  return {
    title: `${title}: ${corridor.name}`,
    height: clamp(250 + 26 * corridor.way.length, 300, tallest),
    margin: { left: Math.round(stations.width), right: corridor.isToScale ? 44 : 24, top: 24, bottom: 30 },
    extent: corridor.extent(),
    home: corridor.home(),
    finest: 240,
    zooms: 'x',
    yName: 'Distance',
    legend: [
      ...lines.legend(),
      ...[...new Set(patches.map(worksOf))].map(works => boxEntry(works.name, works.style)),
      ...(marks.length ? [CONFLICT_ENTRY] : []),
    ],

    draw(frame) {
      const time = timeAxis(frame),
        side = stations.draw(frame),
        space = new LabelSpace();
      const flags = worksFlags(frame, patches, space),
        markSpace = new LabelSpace();
      const shownMarks = marks.filter(
        mark =>
          mark.time >= frame.view.x0 &&
          mark.time <= frame.view.x1 &&
          markSpace.claim(frame.x(mark.time), frame.y(mark.at), 0),
      );
      return {
        inside: [
          ...time.grid,
          ...side.grid,
          svg(
            'g',
            { 'data-kind': 'closure' },
            patches.map(patch => box(...sidesOf(frame, patch), worksOf(patch).style)),
          ),
          ...lines.draw(frame),
          lines.labels(frame, space),
          ...flags,
          ...shownMarks.map(mark => conflictMark(frame.x(mark.time), frame.y(mark.at))),
        ],
        around: [...time.labels, ...side.labels],
      };
    },

    hit(frame, x, y) {
      const near = marks.filter(mark => Math.hypot(frame.x(mark.time) - x, frame.y(mark.at) - y) < 11);
      if (near.length)
        return { lines: [counted(near.length, 'conflict'), ...near.slice(0, 4).map(mark => mark.conflict.message)] };
      const patch = patches.findLast(candidate => {
        const [left, top, right, bottom] = sidesOf(frame, candidate);
        return x >= left && x <= right && y >= top && y <= bottom;
      });
      return lines.hit(frame, x, y) ?? (patch ? describeWorks(corridor, patch) : null);
    },
  };
}

/** @param {Corridor} corridor @param {Patch} patch @returns {Hit} */
function describeWorks(corridor, patch) {
  const { name, span, note } = patch.block;
  const ends = [...new Set([patch.from, patch.to])].map(
    at => corridor.network.labels[corridor.way[corridor.nearest(at)]],
  );
  return {
    lines: [
      name,
      `${worksOf(patch).name}: ${ends.join(' – ')}`,
      `${clockSpan(span)} (${duration(span.end - span.start)})`,
      note ?? '',
    ],
  };
}
