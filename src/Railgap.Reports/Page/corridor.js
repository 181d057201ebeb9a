import { clamp, range } from './dom.js';
import { DAY, HOUR } from './format.js';
import { padded } from './time-axis.js';

/** @import { Network } from './network.js' */

/**
 * A path's unbroken stretch along the corridor, from its call `first` on: `at` holds the distance of each call.
 * @typedef {Span & { path: TrainPath, first: number, at: number[] }} Run
 * A block's unbroken stretch of sections with the same number of open tracks, or one of its stations.
 * @typedef {{ block: Block, from: number, to: number, openTracks: number }} Patch
 */

const STATIONS_AT_FIRST = 22;
const RUNS_AT_FIRST = 60;

/** The part of a diagram's data that lies along one line of stations. */
export class Corridor {
  /** @param {TimeDistance} figure @param {Network} network @param {number[]} way */
  constructor(figure, network, way) {
    this.network = network;
    this.way = way;
    this.sections = network.sectionsAlong(way);
    const distances = network.distances(way);
    this.at = distances.at;
    this.isToScale = distances.isToScale;
    this.name = `${network.labels[way[0]]} – ${network.labels[way[way.length - 1]]}`;
    this.runs = this.#runs(figure.paths);
    this.patches = figure.blocks.flatMap(block => this.#patches(block));
    this.marks = figure.conflicts.flatMap(conflict => {
      const at = this.locate(conflict.place);
      return at === null
        ? []
        : [{ conflict, ...(this.#meeting(conflict) ?? { time: (conflict.span.start + conflict.span.end) / 2, at }) }];
    });
  }

  /** How far along a station, or the middle of a section, lies; null when it is elsewhere. @param {string} place */
  locate(place) {
    const section = this.sections.findIndex(s => s.id === place),
      station = this.way.findIndex(s => this.network.stations[s].id === place);
    return section >= 0 ? (this.at[section] + this.at[section + 1]) / 2 : station >= 0 ? this.at[station] : null;
  }

  /** The position in the corridor of the station nearest to a distance. @param {number} distance */
  nearest(distance) {
    return this.at.reduce(
      (best, at, i) => (Math.abs(at - distance) < Math.abs(this.at[best] - distance) ? i : best),
      0,
    );
  }

  /** Everything, in whole hours and at least the first day. @returns {View} */
  extent() {
    const [start, end] = range(
      [...this.runs, ...this.patches.map(patch => patch.block.span)].flatMap(span => [span.start, span.end]),
    );
    return {
      x0: Math.min(0, start - HOUR / 4),
      x1: Math.max(DAY, Math.ceil(end / HOUR + 0.5) * HOUR),
      ...this.#between(0, this.way.length - 1),
    };
  }

  /** The view opens on the closures and conflicts; failing those on the changed trains, or on as much traffic as stays legible. @returns {View} */
  home() {
    const events = [
      ...this.patches.map(({ block, from, to }) => ({ ...block.span, from, to })),
      ...this.marks.map(({ conflict, at }) => ({ ...conflict.span, from: at, to: at })),
    ].sort((a, b) => a.start - b.start);
    const notable = this.runs.filter(run => run.path.kind !== 'train' && run.path.kind !== 'slot');
    const first = events.filter(event => event.start <= events[0].start + 12 * HOUR);
    const [top, bottom] = range(
      first.length ? first.flatMap(event => [event.from, event.to]) : this.#busiestPlace(notable),
    );
    const [start, end] = range(first.flatMap(event => [event.start, event.end]));
    const aftermath = range([
      end,
      ...notable.filter(run => run.start < end + HOUR && run.end > end).map(run => run.end),
    ])[1];
    const times = first.length
      ? padded({ start, end: Math.min(aftermath, end + HOUR) }, 0.6 * HOUR)
      : padded(this.#legibleSpan(notable), 300);
    const busy = range([
      top,
      bottom,
      ...this.runs.filter(run => run.end > times.x0 && run.start < times.x1).flatMap(run => run.at),
    ]);
    return {
      ...times,
      ...this.#around(
        this.nearest(top),
        this.nearest(bottom),
        busy.map(at => this.nearest(at)),
      ),
    };
  }

  /** @param {Run[]} notable */
  #busiestPlace(notable) {
    const calls = (notable.length ? notable : this.runs).flatMap(run => run.at).sort((a, b) => a - b);
    return [calls[calls.length >> 1] ?? 0];
  }

  /** From the first notable run, or else the busiest time, for as long as the lines stay apart. @param {Run[]} notable */
  #legibleSpan(notable) {
    // A slot is a single leg, so it takes many of them to make the clutter of one train.
    const trains = this.runs.filter(run => run.path.kind !== 'slot'),
      most = trains.length ? RUNS_AT_FIRST : RUNS_AT_FIRST * this.sections.length;
    const starts = (trains.length ? trains : this.runs).map(run => run.start).sort((a, b) => a - b);
    if (starts.length === 0) return { start: 6 * HOUR, end: 22 * HOUR };
    const [start, end] = range((notable.length ? notable : this.runs).flatMap(run => [run.start, run.end]));
    const spans = starts
      .slice(0, -most)
      .map((from, i) => ({ start: from, end: starts[i + most] }))
      .filter(span => span.start >= start && span.end <= end);
    if (spans.length === 0) return { start, end: Math.min(end, start + DAY) };
    return notable.length ? spans[0] : spans.reduce((a, b) => (b.end - b.start < a.end - a.start ? b : a));
  }

  /**
   * As many stations as have room for their names, around those at two positions.
   * @param {number} first @param {number} last @param {number[]} busy the positions between which trains run meanwhile
   */
  #around(first, last, [low, high]) {
    if (this.way.length <= STATIONS_AT_FIRST || low === high) return this.#between(0, this.way.length - 1);
    const count = Math.max(STATIONS_AT_FIRST, last - first + 5);
    if (high - low < count + 4) return this.#between(low, high);
    const from = clamp(Math.round((first + last - count) / 2), low, high + 1 - count);
    // The last station or two before a line's end are worth the squeeze.
    return this.#between(from - low <= 2 ? low : from, high - (from + count - 1) <= 2 ? high : from + count - 1);
  }

  /** @param {number} first @param {number} last */
  #between(first, last) {
    const margin = (this.at[last] - this.at[first]) * 0.03;
    return { y0: this.at[first] - margin, y1: this.at[last] + margin };
  }

  /** @param {TrainPath[]} paths */
  #runs(paths) {
    const count = this.network.stations.length;
    /** @type {Map<number, number[]>} */
    const steps = new Map();
    this.way
      .slice(1)
      .forEach((next, i) =>
        steps
          .set(this.way[i] * count + next, [this.at[i], this.at[i + 1]])
          .set(next * count + this.way[i], [this.at[i + 1], this.at[i]]),
      );
    /** @type {Run[]} */
    const runs = [];
    for (const path of paths) {
      /** @type {Run | null} */
      let run = null;
      for (let leg = 0; leg + 1 < path.stations.length; leg++) {
        const step = steps.get(path.stations[leg] * count + path.stations[leg + 1]);
        if (run && run.at[run.at.length - 1] !== step?.[0]) run = null;
        if (!step) continue;
        if (!run)
          runs.push(
            (run = {
              path,
              first: leg,
              at: [step[0]],
              start: Math.min(path.times[2 * leg], path.planned?.[2 * leg] ?? Infinity),
              end: 0,
            }),
          );
        run.at.push(step[1]);
        run.end = Math.max(path.times[2 * leg + 3], path.planned?.[2 * leg + 3] ?? 0);
      }
    }
    return runs;
  }

  /** @param {Block} block */
  #patches(block) {
    /** @type {Patch[]} */
    const patches = [];
    this.sections.forEach((section, i) => {
      const openTracks = block.places.find(place => !place.isStation && place.id === section.id)?.openTracks,
        last = patches.at(-1);
      if (openTracks === undefined) return;
      if (last?.to === this.at[i] && last.openTracks === openTracks) last.to = this.at[i + 1];
      else patches.push({ block, from: this.at[i], to: this.at[i + 1], openTracks });
    });
    this.way.forEach((station, i) => {
      const closed = block.places.find(place => place.isStation && place.id === this.network.stations[station].id);
      if (closed) patches.push({ block, from: this.at[i], to: this.at[i], openTracks: closed.openTracks });
    });
    return patches;
  }

  /** Where in its section a conflict is seen: where two trains cross, or else on the first train's line. @param {Conflict} conflict */
  #meeting({ place, span, trains }) {
    const i = this.sections.findIndex(section => section.id === place),
      middle = (this.at[i] + this.at[i + 1]) / 2;
    const [a, b] =
      i < 0
        ? []
        : this.runs
            .filter(run => run.start <= span.end && run.end >= span.start && trains.includes(run.path.id))
            .flatMap(run =>
              run.at.slice(1).flatMap((to, leg) => {
                const from = run.at[leg],
                  [start, end] = run.path.times.slice(2 * (run.first + leg) + 1, 2 * (run.first + leg) + 3);
                return (from + to) / 2 === middle && start < end && start <= span.end && end >= span.start
                  ? [{ start, end, from, speed: (to - from) / (end - start) }]
                  : [];
              }),
            );
    if (!a) return null;
    const crossing = b ? (b.from - a.from + a.speed * a.start - b.speed * b.start) / (a.speed - b.speed) : NaN;
    const time =
      crossing >= a.start && crossing <= a.end
        ? crossing
        : (Math.max(a.start, span.start) + Math.min(a.end, span.end)) / 2;
    return { time, at: a.from + a.speed * (time - a.start) };
  }
}
