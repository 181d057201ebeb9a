// The pieces of the schematic. Each is a small picture that stretches to its column, so that they join into a line.
import { svg } from './dom.js';
import { INK, stroke } from './ink.js';

const WIDTH = 100;
const HEIGHT = 72;
const MIDDLE = HEIGHT / 2;
const MOST_TRACKS_DRAWN = 8;
const SPACING = 14;

/** A guess is dashed as well as amber. */
const LOOKS = {
  own: { stroke: INK.text },
  map: { stroke: INK.green },
  guess: { stroke: INK.amber, 'stroke-dasharray': '7 3' },
};

/** @param {SourcedValue<unknown>} value */
const lookOf = ({ source }) => ({ ...LOOKS[source], 'stroke-width': 2.2, 'vector-effect': 'non-scaling-stroke' });

/** The heights of some parallel tracks. @param {number} count */
function trackLevels(count) {
  const drawn = Math.min(count, MOST_TRACKS_DRAWN);
  const spacing = Math.min(SPACING, (HEIGHT - 22) / drawn);
  return Array.from({ length: drawn }, (_, track) => MIDDLE + (track - (drawn - 1) / 2) * spacing);
}

/** @param {SVGElement[]} shapes */
function symbol(shapes) {
  return svg('svg', { viewBox: `0 0 ${WIDTH} ${HEIGHT}`, preserveAspectRatio: 'none', 'aria-hidden': 'true' }, shapes);
}

/** @param {SectionView} section */
export function sectionSymbol({ tracks }) {
  const lines = trackLevels(tracks.value).map(y => `M0 ${y}H${WIDTH}`);
  return symbol([stroke(lines.join(''), lookOf(tracks))]);
}

/**
 * The station's tracks, joined to those of the sections on each side, with its crossovers and platforms.
 * @param {StationView} station @param {number} before the tracks on its left @param {number} after those on its right
 */
export function stationSymbol({ crossover, capacity, platforms }, before, after) {
  const lineTracks = Math.max(before, after);
  const levels = trackLevels(crossover.value ? (capacity.value ?? lineTracks) : lineTracks);
  let tracks = levels.map(y => `M32 ${y}H68`).join('');
  if (before > 0) tracks += joins(trackLevels(before), levels, 0, 32);
  if (after > 0) tracks += joins(trackLevels(after), levels, WIDTH, 68);

  const crossovers = crossover.value ? scissors(trackLevels(before), 3, 17) + scissors(trackLevels(after), 83, 97) : '';
  const edges = [levels[0] - 9, levels[levels.length - 1] + 4].slice(0, levels.length);
  const platformLook = { fill: platforms.length > 0 ? INK.blue : INK.rule, rx: 1 };
  return symbol([
    ...edges.map(y => svg('rect', { x: 34, y, width: 32, height: 5, ...platformLook })),
    stroke(tracks, lookOf(crossover.value ? capacity : crossover)),
    stroke(crossovers, { ...lookOf(crossover), 'stroke-dasharray': undefined, 'stroke-width': 1.6 }),
  ]);
}

/**
 * Leads each line track to the nearest station track, and each station track to the nearest line track.
 * @param {number[]} line @param {number[]} station @param {number} outerX @param {number} innerX
 */
function joins(line, station, outerX, innerX) {
  const nearest = (/** @type {number[]} */ levels, /** @type {number} */ y) =>
    levels.toSorted((a, b) => Math.abs(a - y) - Math.abs(b - y))[0];
  const bendX = outerX + (innerX - outerX) * 0.6;
  const join = (/** @type {number} */ from, /** @type {number} */ to) => `M${outerX} ${from}H${bendX}L${innerX} ${to}`;
  const all = [...line.map(y => join(y, nearest(station, y))), ...station.map(y => join(nearest(line, y), y))];
  return [...new Set(all)].join('');
}

/** A cross between each two neighbouring tracks. @param {number[]} levels @param {number} left @param {number} right */
function scissors(levels, left, right) {
  const crosses = levels
    .slice(1)
    .map((y, above) => `M${left} ${levels[above]}L${right} ${y}M${left} ${y}L${right} ${levels[above]}`);
  return crosses.join('');
}
