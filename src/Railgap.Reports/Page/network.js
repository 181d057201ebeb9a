// The stations and sections of a time-distance diagram, and the ways through them. Stations are known by index.
import { leastBy } from './measure.js';
import { findStation, shortLabels, uniqueNames } from './station-names.js';

/** How many stations `lengthened` adds, at both ends together. */
const STATIONS_ADDED = 20;

/** @type {WeakMap<TimeDistance['stations'], Network>} */
const networks = new WeakMap();

/** The mean of the values that are known, or 1. @param {(number | undefined)[]} values */
function mean(values) {
  const known = values.filter(value => value !== undefined);
  return known.reduce((sum, value) => sum + value, 0) / known.length || 1;
}

export class Network {
  #indexes;

  /** The diagrams of one figure share their network. @param {TimeDistance} figure */
  static of(figure) {
    const network = networks.get(figure.stations) ?? new Network(figure);
    networks.set(figure.stations, network);
    return network;
  }

  /** @param {TimeDistance} figure */
  constructor({ stations, sections }) {
    this.stations = stations;
    this.sections = sections;
    this.#indexes = new Map(stations.map((station, index) => [station.id, index]));
    /** For each station, its neighbours and the sections to them. @type {Map<number, Section>[]} */
    this.links = stations.map(() => new Map());
    for (const section of sections) {
      this.links[section.from].set(section.to, section);
      this.links[section.to].set(section.from, section);
    }
    this.meanMetres = mean(sections.map(section => section.metres));
    /** What the pictures call each station. */
    this.labels = shortLabels(stations.map(station => station.name));
    /** A name for each station that no other has. */
    this.names = uniqueNames(stations);
  }

  /** The station that a planner means. Throws a sentence if that is not clear. @param {string} text */
  find(text) {
    return findStation(this, text);
  }

  /** The station with this identifier; -1 if there is none. @param {string} id */
  indexOf(id) {
    return this.#indexes.get(id) ?? -1;
  }

  /** The way through these stations, if sections join them here. @param {string[]} ids */
  wayOf(ids) {
    const way = ids.map(id => this.indexOf(id));
    const isJoined = way.slice(1).every((station, row) => this.links[way[row]]?.has(station));
    return way.length > 1 && isJoined ? way : null;
  }

  /** A line's name, from its two ends. @param {number[]} way */
  nameOf(way) {
    return `${this.labels[way[0]]} – ${this.labels[way[way.length - 1]]}`;
  }

  /** The section with this identifier, or one that ends at the station with it. @param {string} place */
  sectionAt(place) {
    const station = this.indexOf(place);
    return (
      this.sections.find(({ id }) => id === place) ??
      this.sections.find(({ from, to }) => from === station || to === station)
    );
  }

  /** The stations along the shortest way through these, measured as the command line does. @param {number[]} points */
  way(points) {
    const way = [points[0]];
    for (const to of points.slice(1)) way.push(...this.#shortest(way[way.length - 1], to).slice(1));
    if (way.length < 2) throw new Error('Name two different stations.');
    return way;
  }

  /** The fewest stations, ends included, from which `way` finds this stretch again. @param {number[]} stretch */
  waypoints(stretch) {
    const isShortest = (/** @type {number} */ from, /** @type {number} */ to) =>
      this.#shortest(stretch[from], stretch[to]).join() === stretch.slice(from, to + 1).join();
    const points = [stretch[0]];
    let from = 0;
    while (from < stretch.length - 1) {
      let to = stretch.length - 1;
      while (to > from + 1 && !isShortest(from, to)) to--;
      points.push(stretch[to]);
      from = to;
    }
    return points;
  }

  /** @param {number[]} way */
  sectionsAlong(way) {
    return way.slice(1).map((station, row) => /** @type {Section} */ (this.links[way[row]].get(station)));
  }

  /**
   * How far along each station lies: in kilometres if every length is known, or else by running time.
   * @param {number[]} way
   */
  distances(way) {
    const sections = this.sectionsAlong(way);
    const isToScale = sections.every(section => section.metres);
    const usualSeconds = mean(sections.map(section => section.seconds));
    const at = [0];
    for (const { metres = 0, seconds } of sections) {
      const length = isToScale ? metres / 1000 : seconds || usualSeconds;
      at.push(at[at.length - 1] + length);
    }
    return { at, isToScale };
  }

  /**
   * A stretch with some more of the line at each end, taking the branch that most of its trains take.
   * @param {number[]} stretch @param {TrainPath[]} paths
   */
  lengthened(stretch, paths) {
    const way = [...stretch];
    for (let added = 0; added < STATIONS_ADDED; added++) {
      const [before, end] = way.slice(-2);
      const arriving = paths.filter(path => path.stations.includes(before));
      const trainsTo = (/** @type {number} */ next) => arriving.filter(path => path.stations.includes(next)).length;
      const branches = [...this.links[end].keys()].filter(next => !way.includes(next));
      if (branches.length > 0) way.push(leastBy(branches, next => -trainsTo(next)));
      way.reverse();
    }
    return way;
  }

  /** Dijkstra's algorithm. @param {number} from @param {number} to */
  #shortest(from, to) {
    /** @type {Map<number, number>} */
    const cameFrom = new Map();
    const open = new Map([[from, { metres: 0, previous: from }]]);
    while (!cameFrom.has(to)) {
      if (open.size === 0) throw new Error(`No line joins ${this.names[from]} to ${this.names[to]}.`);
      const [station, { metres, previous }] = leastBy([...open], ([, reached]) => reached.metres);
      open.delete(station);
      cameFrom.set(station, previous);
      for (const [next, section] of this.links[station]) {
        const further = metres + (section.metres ?? this.meanMetres);
        const isShorter = further < (open.get(next)?.metres ?? Infinity);
        if (isShorter && !cameFrom.has(next)) open.set(next, { metres: further, previous: station });
      }
    }
    const way = [to];
    while (way[0] !== from) way.unshift(/** @type {number} */ (cameFrom.get(way[0])));
    return way;
  }
}
