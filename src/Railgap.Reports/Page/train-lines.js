// The lines of the time-distance diagram: how they are drawn, named and found under the pointer.
import { distanceToLine, shorten, svg, textWidth } from './dom.js';
import { clock, duration, shift } from './format.js';
import { HALO, INK, label, lineEntry, stroke } from './ink.js';

/** @import { Corridor, Run } from './corridor.js' */
/** @import { LabelSpace } from './ink.js' */

/** From the bottom of the picture up. @type {Record<PathKind, { name: string, style: Attributes }>} */
const LINES = {
  slot: { name: 'Free slot', style: { stroke: '#86b9a6', 'stroke-width': 1, 'stroke-dasharray': '5 2' } },
  // Browsers draw lines of one pixel much faster than wider ones, and most lines are these.
  train: { name: 'Train', style: { stroke: '#154f94', 'stroke-width': 1 } },
  cancelled: {
    name: 'Cancelled',
    style: { stroke: '#5e0a14', 'stroke-width': 2, 'stroke-dasharray': '0.1 4.5', 'stroke-linecap': 'round' },
  },
  freight: { name: 'Freight train', style: { stroke: INK.green, 'stroke-width': 2.4 } },
  affected: { name: 'Train in the window', style: { stroke: INK.orange, 'stroke-width': 2.3 } },
  changed: { name: 'Changed train', style: { stroke: INK.orange, 'stroke-width': 2.3 } },
};
const KINDS = /** @type {PathKind[]} */ (Object.keys(LINES));
const PLANNED = { stroke: '#d69872', 'stroke-width': 1, 'stroke-dasharray': '4 3' };
const REROUTED = [
  { stroke: INK.purple, 'stroke-width': 4.6 },
  { stroke: INK.paper, 'stroke-width': 1.5 },
];
const NAME_SIZE = 10.5;

const tenths = (/** @type {number} */ pixels) => Math.round(pixels * 10) / 10;

/** The path data of a run's calls `from` to `to`, with their dwells. @param {Frame} frame @param {Run} run @param {number[]} times */
function trace(frame, run, times, from = 0, to = run.at.length - 1) {
  let d = '';
  for (let i = from; i <= to; i++) {
    const arrival = times[2 * (run.first + i)],
      departure = times[2 * (run.first + i) + 1];
    d += `${i === from ? 'M' : 'L'}${tenths(frame.x(arrival))} ${tenths(frame.y(run.at[i]))}${departure > arrival ? `H${tenths(frame.x(departure))}` : ''}`;
  }
  return d;
}

/** The ends of a leg in pixels. @param {Frame} frame @param {Run} run @param {number} leg */
function legEnds(frame, { path, first, at }, leg) {
  return [
    frame.x(path.times[2 * (first + leg) + 1]),
    frame.y(at[leg]),
    frame.x(path.times[2 * (first + leg) + 2]),
    frame.y(at[leg + 1]),
  ];
}

/** The greatest shift of a run, early or late. @param {Run} run */
function worstShift({ path: { times, planned }, first, at }) {
  return planned
    ? times
        .slice(2 * first, 2 * (first + at.length))
        .map((time, i) => time - planned[2 * first + i])
        .reduce((a, b) => (Math.abs(b) > Math.abs(a) ? b : a))
    : 0;
}

export class TrainLines {
  /** @param {Corridor} corridor */
  constructor(corridor) {
    this.corridor = corridor;
    this.runs = corridor.runs.toSorted((a, b) => KINDS.indexOf(a.path.kind) - KINDS.indexOf(b.path.kind));
    /** Unchanged trains step back when there is something else to see. */
    this.hasNews = this.runs.some(({ path }) => path.rerouted || (path.kind !== 'train' && path.kind !== 'slot'));
    this.names = new Map(
      this.runs.map(run => [
        run,
        shorten(run.path.name, NAME_SIZE, 120) + (worstShift(run) ? ` ${shift(worstShift(run))}` : ''),
      ]),
    );
  }

  /** @param {PathKind} kind */
  #style(kind) {
    return kind === 'train' && this.hasNews ? { stroke: INK.slate, 'stroke-width': 1 } : LINES[kind].style;
  }

  /** @param {Frame} frame */
  #visible({ view }) {
    return this.runs.filter(run => run.end >= view.x0 && run.start <= view.x1);
  }

  legend() {
    const has = (/** @type {(path: TrainPath) => unknown} */ test) => this.runs.some(run => test(run.path));
    return [
      ...KINDS.filter(kind => has(path => path.kind === kind)).map(kind =>
        lineEntry(LINES[kind].name, this.#style(kind)),
      ),
      ...(has(path => path.planned) ? [lineEntry('As planned', PLANNED)] : []),
      ...(has(path => path.rerouted) ? [lineEntry('On the other track', ...REROUTED)] : []),
    ];
  }

  /** @param {Frame} frame */
  draw(frame) {
    const runs = this.#visible(frame);
    const rerouted = runs
      .flatMap(run =>
        (run.path.rerouted ?? [])
          .map(leg => leg - run.first)
          .filter(leg => leg >= 0 && leg + 1 < run.at.length)
          .map(
            leg =>
              `M${legEnds(frame, run, leg)
                .map(value => value.toFixed(1))
                .join(' ')}`,
          ),
      )
      .join('');
    return [
      svg(
        'g',
        { ...PLANNED, fill: 'none', 'data-kind': 'planned' },
        runs.map(run => run.path.planned && svg('path', { d: trace(frame, run, run.path.planned) })),
      ),
      ...KINDS.map(kind =>
        svg(
          'g',
          { ...this.#style(kind), fill: 'none', 'stroke-linejoin': 'round', 'data-kind': kind },
          runs.filter(run => run.path.kind === kind).map(run => svg('path', { d: trace(frame, run, run.path.times) })),
        ),
      ),
      svg('g', { 'data-kind': 'rerouted' }, rerouted ? REROUTED.map(style => stroke(rerouted, style)) : []),
    ];
  }

  /** Names along the lines, the notable trains first, for as long as there is room. @param {Frame} frame @param {LabelSpace} space */
  labels(frame, space) {
    const runs = this.#visible(frame)
      .filter(run => run.path.kind !== 'slot')
      .reverse();
    const room = (frame.right - frame.left) / 9;
    const named = runs.length > room ? runs.filter(run => run.path.kind !== 'train').slice(0, room) : runs;
    return svg(
      'g',
      { ...HALO, 'font-size': NAME_SIZE, 'text-anchor': 'middle' },
      named.map(run => this.#label(frame, run, space)),
    );
  }

  /** @param {Frame} frame @param {Run} run @param {LabelSpace} space */
  #label(frame, run, space) {
    const name = this.names.get(run) ?? '',
      width = textWidth(name, NAME_SIZE),
      { kind } = run.path;
    for (let from = 0; from + 1 < run.at.length; from++) {
      // A name may lie along several short legs, if they run nearly straight.
      let [ax, ay, bx, by] = legEnds(frame, run, from),
        to = from;
      while (Math.hypot(bx - ax, by - ay) < width && to + 2 < run.at.length) [, , bx, by] = legEnds(frame, run, ++to);
      const isStraight = run.at.slice(from, to + 1).every((_, i) => {
        const [x1, y1, x2, y2] = legEnds(frame, run, from + i);
        return Math.max(distanceToLine(x1, y1, [ax, ay, bx, by]), distanceToLine(x2, y2, [ax, ay, bx, by])) < 3.5;
      });
      const angle = Math.atan2(by - ay, bx - ax),
        x = (ax + bx) / 2 + 8 * Math.sin(angle),
        y = (ay + by) / 2 - 8 * Math.cos(angle);
      const reachX = (Math.abs(Math.cos(angle)) * width) / 2 + 6,
        reachY = (Math.abs(Math.sin(angle)) * width) / 2 + 6;
      if (
        !isStraight ||
        Math.hypot(bx - ax, by - ay) < width * 0.8 ||
        x - reachX < frame.left ||
        x + reachX > frame.right ||
        y - reachY < frame.top ||
        y + reachY > frame.bottom
      )
        continue;
      if (!space.claim(x, y, width, angle)) continue;
      return label(name, 0, 3.5, {
        transform: `translate(${x.toFixed(1)} ${y.toFixed(1)}) rotate(${((angle * 180) / Math.PI).toFixed(1)})`,
        fill: kind === 'train' && this.hasNews ? INK.muted : LINES[kind].style.stroke,
        'font-weight': kind === 'train' || kind === 'cancelled' ? 400 : 600,
      });
    }
    return null;
  }

  /** @param {Frame} frame @param {number} x @param {number} y @returns {Hit | null} */
  hit(frame, x, y) {
    let best = null,
      nearest = 7;
    for (const run of this.#visible(frame)) {
      for (let leg = 0; leg + 1 < run.at.length; leg++) {
        const ends = legEnds(frame, run, leg),
          arrival = frame.x(run.path.times[2 * (run.first + leg)]);
        const distance = Math.min(
          distanceToLine(x, y, ends),
          distanceToLine(x, y, [arrival, ends[1], ends[0], ends[1]]),
        );
        if (distance <= nearest) [best, nearest] = [{ run, call: run.first + leg }, distance];
      }
    }
    if (!best) return null;
    const { path } = best.run,
      d = this.runs
        .filter(run => run.path === path)
        .map(run => trace(frame, run, path.times))
        .join('');
    return { lines: this.#describe(path, best.call), outline: stroke(d, { stroke: INK.text, 'stroke-width': 3 }) };
  }

  /** @param {TrainPath} path @param {number} call */
  #describe({ name, kind, stations, times, planned, tracks, rerouted, note }, call) {
    const station = (/** @type {number} */ i) => this.corridor.network.labels[stations[i]];
    const time = (/** @type {number} */ i) =>
      clock(times[i]) +
      (planned && planned[i] !== times[i] ? ` (planned ${clock(planned[i])}, ${shift(times[i] - planned[i])})` : '');
    const dwell = times[2 * call + 1] - times[2 * call];
    return [
      kind === 'cancelled' ? `${name}: cancelled` : kind === 'slot' ? `Free slot ${name}` : name,
      stations.length > 2
        ? `${station(0)} ${clock(times[1])} → ${station(stations.length - 1)} ${clock(times[times.length - 2])}`
        : '',
      `Leaves ${station(call)} ${time(2 * call + 1)}${dwell ? ` after standing ${duration(dwell)}` : ''}`,
      `Reaches ${station(call + 1)} ${time(2 * call + 2)}`,
      tracks ? `Track ${tracks[call]}${rerouted?.includes(call) ? ', not its planned track' : ''}` : '',
      note ?? '',
    ];
  }
}
