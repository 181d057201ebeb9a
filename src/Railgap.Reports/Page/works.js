// Closures on the time-distance diagram.
import { svg } from './dom.js';
import { clockSpan, daySpan, duration } from './format.js';
import { FLAG_HEIGHT, INK, box, boxEntry, flag, flagWidth } from './ink.js';
import { clamp, shorten } from './measure.js';

/** @import { Corridor, Patch } from './corridor.js' */
/** @import { LabelSpace } from './ink.js' */

const AMBER_EDGE = { stroke: INK.amber, 'stroke-width': 1.2 };
const LOOKS = {
  closed: { name: 'Line closed', style: { fill: 'url(#closed)', stroke: INK.red, 'stroke-width': 1.2 } },
  single: { name: 'Single-line working', style: { fill: 'url(#narrowed)', ...AMBER_EDGE } },
  narrowed: { name: 'Some tracks closed', style: { fill: 'url(#narrowed)', ...AMBER_EDGE, 'stroke-dasharray': '8 2' } },
  station: { name: 'Station track closed', style: { fill: INK.amber, 'fill-opacity': 0.55, stroke: INK.amber, rx: 3 } },
  unplaced: {
    name: 'Span for a closure',
    style: { fill: INK.amber, 'fill-opacity': 0.07, ...AMBER_EDGE, 'stroke-dasharray': '3 3' },
  },
};
const HALF_STATION_BAR = 3;

/** @param {Patch} patch */
const isAtStation = patch => patch.from === patch.to;

/** @param {Patch} patch */
function lookOf(patch) {
  if (patch.block.isUnplaced) return LOOKS.unplaced;
  if (isAtStation(patch)) return LOOKS.station;
  if (patch.openTracks === 0) return LOOKS.closed;
  return patch.openTracks === 1 ? LOOKS.single : LOOKS.narrowed;
}

/** @param {Frame} frame @param {Patch} patch @returns {Sides} */
function sidesOf(frame, patch) {
  const { start, end } = patch.block.span;
  const swell = isAtStation(patch) ? HALF_STATION_BAR : 0;
  return [frame.x(start), frame.y(patch.from) - swell, frame.x(end), frame.y(patch.to) + swell];
}

/** @param {Patch[]} patches */
export const worksLegend = patches => [...new Set(patches.map(lookOf))].map(look => boxEntry(look.name, look.style));

/** @param {Frame} frame @param {Patch[]} patches */
export function drawWorks(frame, patches) {
  const boxes = patches.map(patch => box(...sidesOf(frame, patch), lookOf(patch).style));
  return svg('g', { 'data-kind': 'closure' }, boxes);
}

/** A flag for each unbroken part of a block. @param {Frame} frame @param {Patch[]} patches @param {LabelSpace} space */
export function worksFlags(frame, patches, space) {
  const startsPart = (/** @type {Patch} */ patch) => {
    if (isAtStation(patch)) return patch.block.places.every(place => place.isStation);
    return !patches.some(above => above.block === patch.block && !isAtStation(above) && above.to === patch.from);
  };
  return patches.filter(startsPart).flatMap(patch => worksFlag(frame, patch, space));
}

/** Above the patch, or else below or inside it. @param {Frame} frame @param {Patch} patch @param {LabelSpace} space */
function worksFlag(frame, patch, space) {
  const [left, top, right, bottom] = sidesOf(frame, patch);
  if (right < frame.left || left > frame.right || bottom < frame.top || top > frame.bottom) return [];
  const { name, span, isUnplaced } = patch.block;
  const words = `${shorten(name, 11, 190)}  ·  ${isUnplaced ? 'within ' : ''}${daySpan(span)}`;
  const width = flagWidth(words);
  const x = clamp(left - 0.6, frame.left, frame.right - width);
  const y = [top - FLAG_HEIGHT, bottom, Math.max(top, frame.top)]
    .filter(candidate => candidate >= frame.top && candidate + FLAG_HEIGHT <= frame.bottom)
    .find(candidate => space.claim(x + width / 2, candidate + FLAG_HEIGHT / 2, width));
  if (y === undefined) return [];
  return flag(words, x, y, { fill: lookOf(patch) === LOOKS.closed ? INK.red : INK.brown });
}

/** @param {Frame} frame @param {Corridor} corridor @param {number} x @param {number} y @returns {Hit | null} */
export function hitWorks(frame, corridor, x, y) {
  const patch = corridor.patches.findLast(candidate => {
    const [left, top, right, bottom] = sidesOf(frame, candidate);
    return x >= left && x <= right && y >= top && y <= bottom;
  });
  if (!patch) return null;
  const { name, span, note } = patch.block;
  const ends = [patch.from, patch.to].map(at => corridor.way[corridor.nearest(at)]);
  const place = isAtStation(patch) ? corridor.network.labels[ends[0]] : corridor.network.nameOf(ends);
  const time = `${clockSpan(span)} (${duration(span.end - span.start)})`;
  return { lines: [name, `${lookOf(patch).name}: ${place}`, time, note ?? ''] };
}
