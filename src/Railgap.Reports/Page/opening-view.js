// Which part of a corridor a diagram opens on.
import { DAY, HOUR } from './format.js';
import { clamp, leastBy, range, spanOf } from './measure.js';
import { isNotable } from './periods.js';
import { padded } from './time-axis.js';

/** @import { Corridor } from './corridor.js' */
/** @import { Period } from './periods.js' */

const LEGIBLE_STATIONS = 22;
const LEGIBLE_RUNS = 60;
/** The last station or two before a line's end are worth the squeeze. */
const SQUEEZED_STATIONS = 2;
const DAYTIME = { start: 6 * HOUR, end: 22 * HOUR };

/** Everything, in whole hours and at least the first day. @param {Corridor} corridor @returns {View} */
export function wholeView(corridor) {
  const { start, end } = spanOf([...corridor.runs, ...corridor.patches.map(patch => patch.block.span)]);
  return {
    x0: Math.min(0, start - HOUR / 4),
    x1: Math.max(DAY, Math.ceil(end / HOUR + 0.5) * HOUR),
    ...rowsBetween(corridor, 0, corridor.way.length - 1),
  };
}

/**
 * The period's closures and conflicts; failing those the changed trains, or as much traffic as stays legible.
 * @param {Corridor} corridor @param {Period | undefined} period @returns {View}
 */
export function openingView(corridor, period) {
  const { x0, x1 } = period ?? padded(legibleSpan(corridor), 300);
  const incidentPlaces = period?.incidents.flatMap(incident => [incident.from, incident.to]) ?? [];
  const wanted = incidentPlaces.length > 0 ? incidentPlaces : [busiestPlace(corridor)];
  const passed = corridor.runs.filter(run => run.end > x0 && run.start < x1).flatMap(run => run.at);
  const rowsOf = (/** @type {number[]} */ distances) => range(distances).map(at => corridor.nearest(at));
  return { x0, x1, ...legibleRows(corridor, rowsOf(wanted), rowsOf(wanted.concat(passed))) };
}

/** The notable runs, or all if there are none. @param {Corridor} corridor */
const runsOfInterest = ({ runs }) => (runs.some(isNotable) ? runs.filter(isNotable) : runs);

/** @param {Corridor} corridor */
function busiestPlace(corridor) {
  const calls = runsOfInterest(corridor).flatMap(run => run.at);
  calls.sort((a, b) => a - b);
  return calls[Math.floor(calls.length / 2)] ?? 0;
}

/**
 * From the first notable run, or else the busiest time, for as long as the lines stay apart.
 * @param {Corridor} corridor
 */
function legibleSpan(corridor) {
  const { runs, sections } = corridor;
  if (runs.length === 0) return DAYTIME;
  const trains = runs.filter(run => run.path.kind !== 'slot');
  const hasTrains = trains.length > 0;
  // A slot is a single leg, so it takes many of them to make the clutter of one train.
  const most = hasTrains ? LEGIBLE_RUNS : LEGIBLE_RUNS * sections.length;
  const starts = (hasTrains ? trains : runs).map(run => run.start).sort((a, b) => a - b);

  const whole = spanOf(runsOfInterest(corridor));
  const candidates = starts
    .slice(0, -most)
    .map((start, index) => ({ start, end: starts[index + most] }))
    .filter(span => span.start >= whole.start && span.end <= whole.end);
  if (candidates.length === 0) return { start: whole.start, end: Math.min(whole.end, whole.start + DAY) };
  return runs.some(isNotable) ? candidates[0] : leastBy(candidates, span => span.end - span.start);
}

/**
 * As many stations as have room for their names.
 * @param {Corridor} corridor
 * @param {number[]} wanted the first and last row that must be in view
 * @param {number[]} busy the rows between which trains run meanwhile
 */
function legibleRows(corridor, [firstWanted, lastWanted], [firstBusy, lastBusy]) {
  const rows = corridor.way.length;
  if (rows <= LEGIBLE_STATIONS || firstBusy === lastBusy) return rowsBetween(corridor, 0, rows - 1);
  const count = Math.max(LEGIBLE_STATIONS, lastWanted - firstWanted + 5);
  if (lastBusy - firstBusy < count + 2 * SQUEEZED_STATIONS) return rowsBetween(corridor, firstBusy, lastBusy);

  const centred = Math.round((firstWanted + lastWanted - count) / 2);
  const first = clamp(centred, firstBusy, lastBusy + 1 - count);
  const last = first + count - 1;
  const top = first - firstBusy <= SQUEEZED_STATIONS ? firstBusy : first;
  const bottom = lastBusy - last <= SQUEEZED_STATIONS ? lastBusy : last;
  return rowsBetween(corridor, top, bottom);
}

/** @param {Corridor} corridor @param {number} first @param {number} last */
function rowsBetween({ at }, first, last) {
  const margin = (at[last] - at[first]) * 0.03;
  return { y0: at[first] - margin, y1: at[last] + margin };
}
