// The lines of the time-distance diagram: how they are drawn, and what they tell under the pointer.
import { arrivalIndex, departureIndex } from './corridor.js';
import { svg } from './dom.js';
import { dayClock, duration, shift } from './format.js';
import { INK, lineEntry, polyline, stroke } from './ink.js';
import { clamp } from './measure.js';
import { isNotable } from './periods.js';
import { legEnds, pathAt, runsInView, trace } from './run-geometry.js';
import { isChanged } from './train-filter.js';
import { trainLabels } from './train-labels.js';

/** @import { Corridor, Run } from './corridor.js' */
/** @import { LabelSpace } from './ink.js' */

const DOTTED = { 'stroke-dasharray': '0.1 4.5', 'stroke-linecap': 'round' };

/** From the bottom of the picture up. @type {Record<PathKind, { name: string, style: Attributes }>} */
const LINES = {
  slot: { name: 'Free slot', style: { stroke: '#86b9a6', 'stroke-width': 1, 'stroke-dasharray': '5 2' } },
  // Browsers draw lines of one pixel much faster than wider ones, and most lines are these.
  train: { name: 'Train', style: { stroke: '#154f94', 'stroke-width': 1 } },
  cancelled: { name: 'Cancelled', style: { stroke: '#5e0a14', 'stroke-width': 2, ...DOTTED } },
  freight: { name: 'Freight train', style: { stroke: INK.green, 'stroke-width': 2.4 } },
  alternative: { name: 'Other path', style: { stroke: INK.green, 'stroke-width': 1.8, 'stroke-dasharray': '7 3' } },
  extra: { name: 'Extra train', style: { stroke: INK.green, 'stroke-width': 3 } },
  affected: { name: 'Train in the window', style: { stroke: INK.orange, 'stroke-width': 2.3 } },
  changed: { name: 'Changed train', style: { stroke: INK.orange, 'stroke-width': 2.3 } },
  turned: { name: 'Turned short', style: { stroke: INK.brown, 'stroke-width': 2.3 } },
  diverted: { name: 'Diverted', style: { stroke: '#007f9e', 'stroke-width': 2.8 } },
};
const KINDS = /** @type {PathKind[]} */ (Object.keys(LINES));

/** Unchanged trains step back when there is something else to see. */
const BACKGROUND_TRAIN = { stroke: INK.slate, 'stroke-width': 1 };
const PLANNED = { stroke: '#d69872', 'stroke-width': 1, 'stroke-dasharray': '4 3' };
const REROUTED = [
  { stroke: INK.purple, 'stroke-width': 4.6 },
  { stroke: INK.paper, 'stroke-width': 1.5 },
];
const REROUTED_IN_A_CROWD = [{ stroke: INK.purple, 'stroke-width': 1.6 }];

/** With fewer pixels than this for each notable run, thick lines grow thinner, so that they never merge. */
const ROOMY_SPACING = 30;
/** Below this share of their width, the planned paths are left out too. */
const CROWDED_THICKNESS = 0.4;
const THINNEST_LINE = 0.9;

export class TrainLines {
  /** @param {Corridor} corridor @param {Run[]} runs those to draw */
  constructor(corridor, runs) {
    this.labels = corridor.network.labels;
    this.runs = runs.toSorted((a, b) => KINDS.indexOf(a.path.kind) - KINDS.indexOf(b.path.kind));
    this.hasChanges = corridor.runs.some(isChanged);
  }

  legend() {
    const paths = this.runs.map(run => run.path);
    const kinds = KINDS.filter(kind => paths.some(path => path.kind === kind));
    const entries = kinds.map(kind => lineEntry(LINES[kind].name, this.#style(kind)));
    if (paths.some(path => path.planned)) entries.push(lineEntry('As planned', PLANNED));
    if (paths.some(path => path.rerouted)) entries.push(lineEntry('On the other track', ...REROUTED));
    return entries;
  }

  /** The lines, then their names. @param {Frame} frame @param {LabelSpace} space */
  draw(frame, space) {
    const runs = runsInView(frame, this.runs);
    const spacing = (frame.right - frame.left) / runs.filter(isNotable).length;
    const thickness = clamp(spacing / ROOMY_SPACING, 0, 1);
    const isCrowded = thickness < CROWDED_THICKNESS;

    const retimed = isCrowded ? [] : runs.filter(run => run.path.planned);
    const planned = retimed.map(run => svg('path', { d: trace(frame, run, run.path.planned) }));
    const rerouted = runs.map(run => reroutedLegs(frame, run)).join('');
    const reroutedStyles = thickness < 0.7 ? REROUTED_IN_A_CROWD : REROUTED;
    return [
      svg('g', { ...PLANNED, fill: 'none', 'data-kind': 'planned' }, planned),
      ...KINDS.map(kind => this.#drawKind(frame, runs, kind, thickness)),
      svg('g', { 'data-kind': 'rerouted' }, rerouted ? reroutedStyles.map(style => stroke(rerouted, style)) : []),
      trainLabels(frame, runs, space, kind => this.#labelStyle(kind)),
    ];
  }

  /** @param {Frame} frame @param {number} x @param {number} y @returns {Hit | null} */
  hit(frame, x, y) {
    const found = pathAt(frame, this.runs, x, y);
    if (!found) return null;
    const traces = this.runs.filter(run => run.path === found.path).map(run => trace(frame, run));
    return {
      lines: this.#describe(found.path, found.call),
      outline: stroke(traces.join(''), { stroke: INK.text, 'stroke-width': 3 }),
    };
  }

  /** @param {PathKind} kind */
  #style(kind) {
    return kind === 'train' && this.hasChanges ? BACKGROUND_TRAIN : LINES[kind].style;
  }

  /** @param {PathKind} kind */
  #labelStyle(kind) {
    const fill = kind === 'train' && this.hasChanges ? INK.muted : LINES[kind].style.stroke;
    return { fill, 'font-weight': kind === 'train' || kind === 'cancelled' ? 400 : 600 };
  }

  /** @param {Frame} frame @param {Run[]} runs @param {PathKind} kind @param {number} thickness a share of the width */
  #drawKind(frame, runs, kind, thickness) {
    const style = this.#style(kind);
    const fullWidth = Number(style['stroke-width']);
    const width = fullWidth > 1 ? Math.max(THINNEST_LINE, fullWidth * thickness) : fullWidth;
    const lines = runs.filter(run => run.path.kind === kind).map(run => svg('path', { d: trace(frame, run) }));
    const look = { ...style, 'stroke-width': width.toFixed(1), fill: 'none', 'stroke-linejoin': 'round' };
    return svg('g', { ...look, 'data-kind': kind }, lines);
  }

  /** The details of a path on its way from one call to the next. @param {TrainPath} path @param {number} call */
  #describe(path, call) {
    const { stations, times, tracks, rerouted, note } = path;
    const place = (/** @type {number} */ index) => this.labels[stations[index]];
    const last = stations.length - 1;
    const origin = `${place(0)} ${dayClock(times[departureIndex(0)])}`;
    const destination = `${place(last)} ${dayClock(times[arrivalIndex(last)])}`;
    const dwell = times[departureIndex(call)] - times[arrivalIndex(call)];
    const standing = dwell > 0 ? ` after standing ${duration(dwell)}` : '';
    const otherTrack = rerouted?.includes(call) ? ', not its planned track' : '';
    return [
      headingOf(path),
      last > 1 ? `${origin} → ${destination}` : '',
      `Leaves ${place(call)} ${describeTime(path, departureIndex(call))}${standing}`,
      `Reaches ${place(call + 1)} ${describeTime(path, arrivalIndex(call + 1))}`,
      tracks ? `Track ${tracks[call]}${otherTrack}` : '',
      note ?? '',
    ];
  }
}

/** The path data of the legs that a run makes on another track. @param {Frame} frame @param {Run} run */
function reroutedLegs(frame, run) {
  const legs = (run.path.rerouted ?? []).map(call => call - run.first);
  const onCorridor = legs.filter(leg => leg >= 0 && leg + 1 < run.at.length);
  return onCorridor.map(leg => polyline(legEnds(frame, run, leg))).join('');
}

/** @param {TrainPath} path */
function headingOf({ name, kind, note }) {
  if (kind === 'cancelled') return `${name}: ${note ? 'not on this line' : 'cancelled'}`;
  return kind === 'slot' ? `Free slot ${name}` : name;
}

/** @param {TrainPath} path @param {number} index */
function describeTime({ times, planned = times }, index) {
  const time = dayClock(times[index]);
  const moved = times[index] - planned[index];
  return moved === 0 ? time : `${time} (planned ${dayClock(planned[index])}, ${shift(moved)})`;
}
