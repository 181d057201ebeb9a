import { leastBy } from './measure.js';

/** @import { Network } from './network.js' */

/**
 * A path's unbroken stretch along the corridor, from its call `first` on: `at` holds the distance of each call.
 * @typedef {Span & { path: TrainPath, first: number, at: number[] }} Run
 * A block's unbroken stretch of sections with the same number of open tracks, or one of its stations.
 * @typedef {{ block: Block, from: number, to: number, openTracks: number }} Patch
 * A train's way through one section, at an even speed.
 * @typedef {Span & { from: number, speed: number }} Transit
 */

/** Where a path's times hold the arrival at a call. @param {number} call */
export const arrivalIndex = call => 2 * call;

/** Where a path's times hold the departure from a call. @param {number} call */
export const departureIndex = call => 2 * call + 1;

/** @param {Span} a @param {Span} b */
const touches = (a, b) => a.start <= b.end && a.end >= b.start;

/** The part of a diagram's data that lies along one line of stations. */
export class Corridor {
  /** The distances at both ends of each step along the line, either way. @type {Map<number, [number, number]>} */
  #steps = new Map();

  /** @param {TimeDistance} figure @param {Network} network @param {number[]} way */
  constructor(figure, network, way) {
    this.network = network;
    this.way = way;
    this.stationIds = way.map(station => network.stations[station].id);
    this.sections = network.sectionsAlong(way);
    const { at, isToScale } = network.distances(way);
    /** How far along each station of the way lies. */
    this.at = at;
    this.isToScale = isToScale;
    this.name = network.nameOf(way);
    for (let row = 0; row + 1 < way.length; row++) {
      this.#steps.set(this.#stepKey(way[row], way[row + 1]), [at[row], at[row + 1]]);
      this.#steps.set(this.#stepKey(way[row + 1], way[row]), [at[row + 1], at[row]]);
    }
    this.runs = figure.paths.flatMap(path => this.runsOf(path));
    this.patches = figure.blocks.flatMap(block => this.#patchesOf(block));
    this.marks = this.marksOf(figure.conflicts, this.runs);
  }

  /** How far along a station, or the middle of a section, lies; null when it is elsewhere. @param {string} place */
  locate(place) {
    const section = this.sections.findIndex(({ id }) => id === place);
    if (section >= 0) return (this.at[section] + this.at[section + 1]) / 2;
    const row = this.stationIds.indexOf(place);
    return row >= 0 ? this.at[row] : null;
  }

  /** The row of the station nearest to a distance. @param {number} distance */
  nearest(distance) {
    return leastBy([...this.at.keys()], row => Math.abs(this.at[row] - distance));
  }

  /** @param {TrainPath} path */
  runsOf(path) {
    const { stations, times, planned = times } = path;
    /** @type {Run[]} */
    const runs = [];
    for (let call = 0; call + 1 < stations.length; call++) {
      const step = this.#steps.get(this.#stepKey(stations[call], stations[call + 1]));
      if (!step) continue;
      const [from, to] = step;
      let run = runs.at(-1);
      if (!run || run.first + run.at.length - 1 !== call || run.at.at(-1) !== from) {
        const start = Math.min(times[arrivalIndex(call)], planned[arrivalIndex(call)]);
        run = { path, first: call, at: [from], start, end: start };
        runs.push(run);
      }
      run.at.push(to);
      run.end = Math.max(times[departureIndex(call + 1)], planned[departureIndex(call + 1)]);
    }
    return runs;
  }

  /** Where to draw those conflicts that lie on this line. @param {Conflict[]} conflicts @param {Run[]} runs */
  marksOf(conflicts, runs) {
    return conflicts.flatMap(conflict => {
      const at = this.locate(conflict.place);
      if (at === null) return [];
      const middle = { time: (conflict.span.start + conflict.span.end) / 2, at };
      return [{ conflict, ...(this.#meeting(conflict, runs) ?? middle) }];
    });
  }

  /** @param {number} from @param {number} to */
  #stepKey(from, to) {
    return from * this.network.stations.length + to;
  }

  /** @param {Block} block */
  #patchesOf(block) {
    /** @type {Patch[]} */
    const patches = [];
    for (const [row, section] of this.sections.entries()) {
      const closed = block.places.find(place => !place.isStation && place.id === section.id);
      if (!closed) continue;
      const { openTracks } = closed;
      const last = patches.at(-1);
      if (last?.to === this.at[row] && last.openTracks === openTracks) last.to = this.at[row + 1];
      else patches.push({ block, from: this.at[row], to: this.at[row + 1], openTracks });
    }
    for (const [row, id] of this.stationIds.entries()) {
      const closed = block.places.find(place => place.isStation && place.id === id);
      if (closed) patches.push({ block, from: this.at[row], to: this.at[row], openTracks: closed.openTracks });
    }
    return patches;
  }

  /**
   * Where in its section a conflict is seen: where two trains cross, or else on the first train's line.
   * @param {Conflict} conflict @param {Run[]} runs
   */
  #meeting({ place, span, trains }, runs) {
    const row = this.sections.findIndex(section => section.id === place);
    if (row < 0) return null;
    const [one, other] = runs
      .filter(run => touches(run, span) && trains.includes(run.path.id))
      .flatMap(run => this.#transits(run, row))
      .filter(transit => touches(transit, span));
    if (!one) return null;

    const crossing = other ? crossingTime(one, other) : NaN;
    const middle = (Math.max(one.start, span.start) + Math.min(one.end, span.end)) / 2;
    const time = crossing >= one.start && crossing <= one.end ? crossing : middle;
    return { time, at: one.from + one.speed * (time - one.start) };
  }

  /** A run's ways through the section below a row. @param {Run} run @param {number} row */
  #transits({ path, first, at }, row) {
    /** @type {Transit[]} */
    const transits = [];
    for (let leg = 0; leg + 1 < at.length; leg++) {
      const [from, to] = [at[leg], at[leg + 1]];
      const start = path.times[departureIndex(first + leg)];
      const end = path.times[arrivalIndex(first + leg + 1)];
      if (Math.min(from, to) === this.at[row] && start < end)
        transits.push({ start, end, from, speed: (to - from) / (end - start) });
    }
    return transits;
  }
}

/** @param {Transit} one @param {Transit} other */
function crossingTime(one, other) {
  const placeAtZero = (/** @type {Transit} */ { from, speed, start }) => from - speed * start;
  return (placeAtZero(other) - placeAtZero(one)) / (one.speed - other.speed);
}
