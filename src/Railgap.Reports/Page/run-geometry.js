// Where a train's run lies on the screen.
import { arrivalIndex, departureIndex } from './corridor.js';
import { distanceToLine } from './measure.js';

/** @import { Run } from './corridor.js' */

/** How many pixels from a line the pointer may be. */
const REACH = 7;

const tenths = (/** @type {number} */ pixels) => Math.round(pixels * 10) / 10;

/** @param {Frame} frame @param {Run[]} runs */
export const runsInView = ({ view }, runs) => runs.filter(run => run.end >= view.x0 && run.start <= view.x1);

/** The path data of a run, with its dwells. @param {Frame} frame @param {Run} run @param {number[]} [times] */
export function trace(frame, run, times = run.path.times) {
  let d = '';
  for (let step = 0; step < run.at.length; step++) {
    const arrival = times[arrivalIndex(run.first + step)];
    const departure = times[departureIndex(run.first + step)];
    d += `${step === 0 ? 'M' : 'L'}${tenths(frame.x(arrival))} ${tenths(frame.y(run.at[step]))}`;
    if (departure > arrival) d += `H${tenths(frame.x(departure))}`;
  }
  return d;
}

/** The x and y of a leg's start, then of its end. @param {Frame} frame @param {Run} run @param {number} leg */
export function legEnds(frame, { path, first, at }, leg) {
  const departure = path.times[departureIndex(first + leg)];
  const arrival = path.times[arrivalIndex(first + leg + 1)];
  return [frame.x(departure), frame.y(at[leg]), frame.x(arrival), frame.y(at[leg + 1])];
}

/**
 * The path under the pointer, and the call at which it stands there or which it has just left.
 * @param {Frame} frame @param {Run[]} runs @param {number} x @param {number} y
 */
export function pathAt(frame, runs, x, y) {
  let found = null;
  let nearest = REACH;
  for (const run of runsInView(frame, runs)) {
    for (let leg = 0; leg + 1 < run.at.length; leg++) {
      const call = run.first + leg;
      const moving = legEnds(frame, run, leg);
      const [departureX, stationY] = moving;
      const standing = [frame.x(run.path.times[arrivalIndex(call)]), stationY, departureX, stationY];
      const distance = Math.min(distanceToLine(x, y, moving), distanceToLine(x, y, standing));
      if (distance > nearest) continue;
      found = { path: run.path, call };
      nearest = distance;
    }
  }
  return found;
}

/**
 * The greatest shift among some of a path's times, early or late.
 * @param {TrainPath} path @param {number} [from] @param {number} [to]
 */
export function greatestShift({ times, planned = times }, from = 0, to = times.length) {
  let greatest = 0;
  for (let index = from; index < to; index++) {
    const shift = times[index] - planned[index];
    if (Math.abs(shift) > Math.abs(greatest)) greatest = shift;
  }
  return greatest;
}
