// The stations and sections of a time-distance diagram, and the ways through them. Stations are known by index.

const fold = (/** @type {string} */ text) =>
  text
    .toLowerCase()
    .normalize('NFD')
    .replace(/\p{M}/gu, '')
    .replaceAll('ł', 'l')
    .replace(/[^\p{L}\p{N}]+/gu, ' ')
    .trim();

/** @param {(number | undefined)[]} values */
function mean(values) {
  const known = values.filter(value => value !== undefined);
  return known.reduce((sum, value) => sum + value, 0) / known.length || 1;
}

/** Drops an ending that most names share, such as "Station", and then the operator's name before it. @param {string[]} names @returns {string[]} */
function withoutCommonEnding(names, least = Math.max(5, names.length / 2)) {
  /** @type {Map<string, number>} */
  const counts = new Map(),
    endings = names.map(name => /(?<=\S) \p{L}{4,}$/u.exec(name)?.[0] ?? '');
  for (const ending of endings.filter(Boolean)) counts.set(ending, (counts.get(ending) ?? 0) + 1);
  const common = [...counts].find(([, count]) => count >= least)?.[0];
  if (!common) return names;
  const shorter = names.map((name, i) => (endings[i] === common ? name.slice(0, -common.length) : name));
  return new Set(shorter).size < new Set(names).size
    ? names
    : withoutCommonEnding(shorter, Math.max(5, names.length / 5));
}

export class Network {
  /** @param {TimeDistance} figure */
  constructor({ stations, sections }) {
    this.stations = stations;
    this.sections = sections;
    /** For each station, its neighbours and the sections to them. @type {Map<number, Section>[]} */
    this.links = stations.map(() => new Map());
    for (const section of sections) {
      this.links[section.from].set(section.to, section);
      this.links[section.to].set(section.from, section);
    }
    this.meanMetres = mean(sections.map(section => section.metres));
    /** @type {Map<string, number>} */
    const uses = new Map();
    for (const { id, name } of stations)
      for (const word of new Set([id, name])) uses.set(word, (uses.get(word) ?? 0) + 1);
    /** What the pictures call each station. */
    this.labels = withoutCommonEnding(stations.map(station => station.name));
    /** A name for each station that no other has. */
    this.names = stations.map(({ id, name }) => (uses.get(name) === 1 || name === id ? name : `${name} (${id})`));
  }

  /** The station that a planner means: by name or identifier, in any case, without accents, or shortened. @param {string} text */
  find(text) {
    const typed = fold(text),
      all = [...this.stations.keys()];
    /** @type {((station: number) => boolean)[]} */
    const tests = [
      i => this.names[i] === text.trim(),
      i => this.stations[i].id === text.trim(),
      i => fold(this.stations[i].name) === typed || fold(this.labels[i]) === typed,
      i => fold(this.names[i]).startsWith(typed),
      i => fold(this.names[i]).includes(typed),
    ];
    const found = tests.map(test => all.filter(test)).find(matches => matches.length > 0) ?? [];
    if (found.length === 1) return found[0];
    if (!text.trim()) throw new Error('Name a station at each end.');
    throw new Error(
      found.length
        ? `“${text}” fits ${found
            .slice(0, 4)
            .map(i => this.names[i])
            .join(', ')}${found.length > 4 ? ' and more' : ''}.`
        : `There is no station “${text}”.`,
    );
  }

  /** The stations along the shortest way through these, measured as the command line measures A..B. @param {number[]} points */
  way(points) {
    const way = [points[0]];
    for (const to of points.slice(1)) way.push(...this.#shortest(way[way.length - 1], to).slice(1));
    if (way.length < 2) throw new Error('Name two different stations.');
    return way;
  }

  /** The fewest stations, ends included, from which `way` finds this stretch again. @param {number[]} stretch */
  waypoints(stretch) {
    const points = [stretch[0]];
    for (let from = 0; from < stretch.length - 1;) {
      let to = stretch.length - 1;
      while (to > from + 1 && this.#shortest(stretch[from], stretch[to]).join() !== stretch.slice(from, to + 1).join())
        to--;
      points.push(stretch[(from = to)]);
    }
    return points;
  }

  /** @param {number[]} way */
  sectionsAlong(way) {
    return way.slice(1).map((station, i) => /** @type {Section} */ (this.links[way[i]].get(station)));
  }

  /** How far along a way each station lies: in kilometres if every length is known, or else by running time. @param {number[]} way */
  distances(way) {
    const sections = this.sectionsAlong(way),
      isToScale = sections.every(section => section.metres),
      usual = mean(sections.map(section => section.seconds));
    const at = [0];
    for (const { metres = 0, seconds } of sections)
      at.push(at[at.length - 1] + (isToScale ? metres / 1000 : seconds || usual));
    return { at, isToScale };
  }

  /** A stretch with some more of the line at each end, taking the branch that most of its trains take. @param {number[]} stretch @param {TrainPath[]} paths */
  lengthened(stretch, paths) {
    const way = [...stretch];
    for (let step = 0; step < 20; step++, way.reverse()) {
      const [before, end] = way.slice(-2),
        branches = [...this.links[end].keys()].filter(next => !way.includes(next));
      const through = (/** @type {number} */ next) =>
        paths.filter(({ stations }) => stations.includes(before) && stations.includes(next)).length;
      way.push(...branches.sort((a, b) => through(b) - through(a)).slice(0, 1));
    }
    return way;
  }

  /** @param {number} from @param {number} to */
  #shortest(from, to) {
    /** @type {Map<number, number>} */
    const cameFrom = new Map(),
      open = new Map([[from, { metres: 0, previous: from }]]);
    while (!cameFrom.has(to)) {
      if (open.size === 0) throw new Error(`No line joins ${this.names[from]} to ${this.names[to]}.`);
      const [station, { metres, previous }] = [...open].reduce((a, b) => (b[1].metres < a[1].metres ? b : a));
      open.delete(station);
      cameFrom.set(station, previous);
      for (const [next, section] of this.links[station]) {
        const further = metres + (section.metres ?? this.meanMetres);
        if (!cameFrom.has(next) && further < (open.get(next)?.metres ?? Infinity))
          open.set(next, { metres: further, previous: station });
      }
    }
    const way = [to];
    while (way[0] !== from) way.unshift(/** @type {number} */ (cameFrom.get(way[0])));
    return way;
  }
}
