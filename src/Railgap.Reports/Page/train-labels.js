// Writes trains' names along their lines.
import { arrivalIndex } from './corridor.js';
import { svg } from './dom.js';
import { shift } from './format.js';
import { HALO, label } from './ink.js';
import { distanceToLine, shorten, textWidth } from './measure.js';
import { greatestShift, legEnds } from './run-geometry.js';

/** @import { Run } from './corridor.js' */
/** @import { LabelSpace } from './ink.js' */

const SIZE = 10.5;
const LONGEST_NAME = 120;
/** With fewer pixels than this for each run, only the notable trains are named. */
const LEAST_SPACING = 9;
/** How many pixels a line may stray from a straight one under its name. */
const MOST_BEND = 3.5;
const DISTANCE_FROM_LINE = 8;
/** An import adds the date to the names of later days' trains, but here the axis shows it. */
const DATE_SUFFIX = / \(\d{1,2} [A-Z][a-z]{2}\)$/;

/**
 * Names for as long as there is room, the last runs first.
 * @param {Frame} frame @param {Run[]} runs @param {LabelSpace} space @param {(kind: PathKind) => Attributes} styleOf
 */
export function trainLabels(frame, runs, space, styleOf) {
  const trains = runs.filter(run => run.path.kind !== 'slot').reverse();
  const room = (frame.right - frame.left) / LEAST_SPACING;
  // In a crowd only the notable trains are named, and in a crowd of those, names would only hide the lines.
  const notable = longestParts(trains.filter(run => run.path.kind !== 'train'));
  const crowded = notable.length <= room ? notable : [];
  const named = trains.length <= room ? trains : crowded;
  const labels = named.map(run => labelRun(frame, run, space, styleOf(run.path.kind)));
  return svg('g', { ...HALO, 'font-size': SIZE, 'text-anchor': 'middle' }, labels);
}

/** One run for each train. @param {Run[]} runs */
function longestParts(runs) {
  const shortestFirst = runs.toSorted((a, b) => a.at.length - b.at.length);
  return [...new Map(shortestFirst.map(run => [run.path.id, run])).values()];
}

/** The train's name, with its greatest shift on this corridor. @param {Run} run */
function nameOf({ path, first, at }) {
  const name = shorten(path.name.replace(DATE_SUFFIX, ''), SIZE, LONGEST_NAME);
  const moved = greatestShift(path, arrivalIndex(first), arrivalIndex(first + at.length));
  return moved === 0 ? name : `${name} ${shift(moved)}`;
}

/** @param {Frame} frame @param {Run} run @param {LabelSpace} space @param {Attributes} style */
function labelRun(frame, run, space, style) {
  const name = nameOf(run);
  const width = textWidth(name, SIZE);
  for (let leg = 0; leg + 1 < run.at.length; leg++) {
    const line = straightLine(frame, run, leg, width);
    if (!line) continue;
    const [fromX, fromY, toX, toY] = line;
    const angle = Math.atan2(toY - fromY, toX - fromX);
    const x = (fromX + toX) / 2 + DISTANCE_FROM_LINE * Math.sin(angle);
    const y = (fromY + toY) / 2 - DISTANCE_FROM_LINE * Math.cos(angle);
    if (!fitsInFrame(frame, x, y, width, angle) || !space.claim(x, y, width, angle)) continue;
    const degrees = (angle * 180) / Math.PI;
    const transform = `translate(${x.toFixed(1)} ${y.toFixed(1)}) rotate(${degrees.toFixed(1)})`;
    return label(name, 0, 3.5, { transform, ...style });
  }
  return null;
}

/**
 * The line over enough legs to carry a name, if they run nearly straight.
 * @param {Frame} frame @param {Run} run @param {number} firstLeg @param {number} width
 */
function straightLine(frame, run, firstLeg, width) {
  const legs = [legEnds(frame, run, firstLeg)];
  const line = () => [...legs[0].slice(0, 2), ...legs[legs.length - 1].slice(2)];
  const lengthOf = (/** @type {number[]} */ [fromX, fromY, toX, toY]) => Math.hypot(toX - fromX, toY - fromY);
  while (lengthOf(line()) < width && firstLeg + legs.length + 1 < run.at.length)
    legs.push(legEnds(frame, run, firstLeg + legs.length));

  const whole = line();
  const isOnLine = (/** @type {number} */ x, /** @type {number} */ y) => distanceToLine(x, y, whole) < MOST_BEND;
  const isStraight = legs.every(([fromX, fromY, toX, toY]) => isOnLine(fromX, fromY) && isOnLine(toX, toY));
  return isStraight && lengthOf(whole) >= 0.8 * width ? whole : null;
}

/** @param {Frame} frame @param {number} x @param {number} y @param {number} width @param {number} angle */
function fitsInFrame({ left, right, top, bottom }, x, y, width, angle) {
  const reachX = (Math.abs(Math.cos(angle)) * width) / 2 + 6;
  const reachY = (Math.abs(Math.sin(angle)) * width) / 2 + 6;
  return x - reachX >= left && x + reachX <= right && y - reachY >= top && y + reachY <= bottom;
}
