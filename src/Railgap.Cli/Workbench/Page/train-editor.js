// Edits one train at a time: with the pointer on the diagram, or with the fields above it.
import { snapStep } from './closure-draft.js';
import { action, attempt, field, form, textBox, tickBox } from './controls.js';
import { arrivalIndex, departureIndex } from './corridor.js';
import { html, option } from './dom.js';
import { EditStatus, describeEdit } from './edit-words.js';
import { dayClock } from './format.js';
import { INK, conflictMarks, lineEntry, stroke } from './ink.js';
import { pathAt, runsInView, trace } from './run-geometry.js';
import { parseSeconds } from './typed-times.js';

/** @import { Run } from './corridor.js' */
/** @import { Diagram } from './diagram.js' */
/** @import { Editor } from './editor.js' */
/**
 * A hold that is being tried out, with the conflicts last found for it.
 * @typedef {{ path: TrainPath, call: number, seconds: number, conflicts: Conflict[] }} Trial
 */

const SELECTED = { stroke: INK.blue, 'stroke-width': 9, 'stroke-opacity': 0.25, 'data-kind': 'selected' };
const LOCKED = { stroke: INK.text, 'stroke-width': 2.2 };
const MOVED = { stroke: INK.blue, 'stroke-width': 2.6, 'data-kind': 'moved' };
const HINT = 'Click a train to select it. Then drag it to hold it, or use these fields.';

/** A path as it would run if it left one of its calls later. @param {Trial} trial @returns {TrainPath} */
function heldPath({ path, call, seconds }) {
  const firstMoved = call === 0 ? 0 : departureIndex(call);
  return { ...path, times: path.times.map((time, index) => (index >= firstMoved ? time + seconds : time)) };
}

/**
 * A train cannot leave before it has come, or before the scenario starts.
 * @param {TrainPath} path @param {number} call
 */
function earliestShift({ times }, call) {
  return call === 0 ? -times[0] : times[arrivalIndex(call)] - times[departureIndex(call)];
}

export class TrainEditor {
  #choice = html('select');
  #locked = tickBox();
  #weight = textBox('1', { class: 'narrow', inputmode: 'decimal' });
  #station = html('select');
  #delay = textBox('5m', { class: 'narrow', required: true });
  #status = new EditStatus();
  #fields;
  /** The identifier of the selected train. */
  #train = '';
  /** Its running parts' departures, as `#station` lists them. @type {{ path: TrainPath, call: number }[]} */
  #departures = [];
  /** @type {Trial | null} */
  #trial = null;
  #isChecking = false;
  /** @type {{ diagram: Diagram, editor: Editor } | null} */
  #attached = null;

  constructor() {
    const hold = [field('Hold at', this.#station), field('for', this.#delay), html('button', {}, 'Hold')];
    this.#fields = html(
      'fieldset',
      { 'aria-label': 'The selected train' },
      field('Locked', this.#locked),
      field('Weight', this.#weight),
      form(() => this.#holdAsTyped(), {}, ...hold),
      action('Cancel train', () => this.#edit({ kind: 'cancel', id: this.#train })),
    );
    const train = field('Selected train', this.#choice);
    this.element = html('div', { class: 'train-editor' }, train, this.#fields, this.#status.element);

    this.#choice.addEventListener('change', () => this.#select(this.#choice.value, true));
    this.#locked.addEventListener('change', () => this.#set('lock', this.#locked.checked ? 'yes' : ''));
    this.#weight.addEventListener('change', () => this.#set('weight', this.#weight.value.trim()));
    for (const input of [this.#station, this.#delay]) input.addEventListener('input', () => this.#tryAsTyped());
    this.#status.reset(HINT);
  }

  /**
   * Works on this diagram from now on. The selected train stays selected.
   * @param {Diagram} diagram @param {Editor} editor
   */
  attach(diagram, editor) {
    if (editor !== this.#attached?.editor) this.forgetStatus();
    this.#attached = { diagram, editor };
    this.#trial = null;
    this.listTrains();
  }

  forgetStatus() {
    this.#status.reset(HINT);
  }

  /** Offers the trains that the diagram has. */
  listTrains() {
    const runs = this.#attached?.diagram.runs.filter(run => run.path.kind !== 'slot') ?? [];
    /** @type {Map<string, HTMLOptionElement>} */
    const options = new Map();
    for (const { path, start } of runs.toSorted((a, b) => a.start - b.start))
      if (!options.has(path.id)) options.set(path.id, option(path.id, `${path.name}, ${dayClock(start)}`));
    this.#choice.replaceChildren(option('', 'None'), ...options.values());
    this.#showTrain(options.has(this.#train) ? this.#train : '');
  }

  /**
   * The scene with trains that can be selected and dragged.
   * @param {Scene} scene @param {Diagram} diagram @param {Editor} editor @returns {Scene}
   */
  decorate(scene, diagram, editor) {
    const runs = diagram.runs.filter(run => run.path.kind !== 'slot');
    const locked = runs.filter(run => editor.values?.trains[run.path.id]?.isLocked);
    const selected = () => runs.filter(run => run.path.id === this.#train);
    const movable = () => selected().filter(run => run.path.kind !== 'cancelled');
    return {
      ...scene,
      legend: locked.length > 0 ? [...scene.legend, lineEntry('Locked', LOCKED)] : scene.legend,
      overlay: frame => [
        ...(scene.overlay?.(frame) ?? []),
        ...drawRuns(frame, selected(), SELECTED),
        ...drawRuns(frame, locked, { ...LOCKED, 'data-kind': 'locked' }),
        ...this.#drawTrial(frame, diagram),
      ],
      click: (frame, x, y) => this.#clickAt(pathAt(frame, runs, x, y)),
      cursor: (frame, x, y) => (pathAt(frame, movable(), x, y) ? 'ew-resize' : (scene.cursor?.(frame, x, y) ?? null)),
      grab: (frame, x, y) => {
        const grabbed = pathAt(frame, movable(), x, y);
        return grabbed ? this.#drag(frame, grabbed, x) : (scene.grab?.(frame, x, y) ?? null);
      },
    };
  }

  /** @param {{ path: TrainPath, call: number } | null} found */
  #clickAt(found) {
    this.#select(found?.path.id ?? '', false);
    if (found) this.#chooseDeparture(found);
  }

  /** @param {{ path: TrainPath, call: number }} wanted */
  #chooseDeparture({ path, call }) {
    this.#station.selectedIndex = this.#departures.findIndex(other => other.path === path && other.call === call);
  }

  /** @param {string} train @param {boolean} bringIntoView */
  #select(train, bringIntoView) {
    this.#trial = null;
    this.#showTrain(train);
    this.forgetStatus();
    const diagram = this.#attached?.diagram;
    const run = diagram?.runs.find(({ path }) => path.id === train);
    if (run && bringIntoView) diagram?.revealTimes(run);
    diagram?.plot.paintOverlay();
  }

  /** @param {string} train */
  #showTrain(train) {
    if (!this.#attached) return;
    const { diagram, editor } = this.#attached;
    const heldAt = train === this.#train ? this.#station.selectedIndex : 0;
    const parts = diagram.figure.paths.filter(path => path.id === train && path.kind !== 'cancelled');
    this.#train = this.#choice.value = train;
    this.#fields.disabled = parts.length === 0;
    this.#locked.checked = editor.values?.trains[train]?.isLocked ?? false;
    this.#weight.value = train ? String(editor.values?.trains[train]?.weight ?? 1) : '';

    this.#departures = parts.flatMap(path => path.stations.slice(1).map((_, call) => ({ path, call })));
    const names = this.#departures.map(({ path, call }) => diagram.network.labels[path.stations[call]]);
    this.#station.replaceChildren(...names.map(name => html('option', {}, name)));
    this.#station.selectedIndex = heldAt < names.length ? Math.max(0, heldAt) : 0;
  }

  /** @param {Frame} frame @param {{ path: TrainPath, call: number }} grabbed @param {number} fromX @returns {Drag} */
  #drag(frame, grabbed, fromX) {
    const step = snapStep(frame);
    this.#chooseDeparture(grabbed);
    return {
      move: x => {
        const dragged = Math.round((frame.xAt(x) - frame.xAt(fromX)) / step) * step;
        this.#try(Math.max(dragged, Math.ceil(earliestShift(grabbed.path, grabbed.call))));
      },
      drop: () => attempt(() => this.#holdAsTried()),
    };
  }

  #tryAsTyped() {
    this.#try(parseSeconds(this.#delay.value) || 0);
  }

  async #holdAsTyped() {
    if (!(parseSeconds(this.#delay.value) > 0)) throw new Error('Say how long the train is held, as in 5m or 90s.');
    this.#tryAsTyped();
    this.#delay.value = '';
    await this.#holdAsTried();
  }

  async #holdAsTried() {
    if (this.#trial) await this.#edit(this.#editOf(this.#trial));
  }

  /** Shows the train held at the chosen station, and looks for its conflicts. @param {number} seconds */
  #try(seconds) {
    const departure = this.#departures[this.#station.selectedIndex];
    const conflicts = this.#trial?.conflicts ?? [];
    if (this.#trial?.seconds === seconds && this.#trial.call === departure.call) return;
    this.#trial = seconds === 0 ? null : { ...departure, seconds, conflicts };
    this.#attached?.diagram.plot.paintOverlay();
    if (!this.#trial) this.forgetStatus();
    if (!this.#isChecking) attempt(() => this.#check());
  }

  /** One request at a time, each for where the train is by then, so that a quick hand never builds a queue. */
  async #check() {
    this.#isChecking = true;
    try {
      /** @type {Trial | null} */
      let checked = null;
      while (this.#attached && this.#trial && this.#trial !== checked) {
        checked = this.#trial;
        const edit = this.#editOf(checked);
        const conflicts = await this.#attached.editor.try(edit);
        if (this.#trial) this.#showConflicts(edit, conflicts);
      }
    } finally {
      this.#isChecking = false;
    }
  }

  /** @param {Trial} trial @returns {Edit} */
  #editOf({ path, call, seconds }) {
    const station = this.#attached?.diagram.network.stations[path.stations[call]].id;
    return { kind: 'hold', id: path.id, station, seconds };
  }

  /** @param {Edit} edit @param {Conflict[]} conflicts */
  #showConflicts(edit, conflicts) {
    if (!this.#attached) return;
    if (this.#trial) this.#trial.conflicts = conflicts;
    this.#status.show(describeEdit(edit, this.#attached.diagram), conflicts);
    this.#attached.diagram.plot.paintOverlay();
  }

  /** @param {'lock' | 'weight'} kind @param {string} value */
  #set(kind, value) {
    attempt(() => this.#edit({ kind, id: this.#train, value }));
  }

  /** @param {Edit} edit */
  async #edit(edit) {
    await this.#attached?.editor.add(edit, conflicts => this.#showConflicts(edit, conflicts));
  }

  /** @param {Frame} frame @param {Diagram} diagram */
  #drawTrial(frame, { corridor }) {
    if (!this.#trial) return [];
    const { path, conflicts } = this.#trial;
    const moved = corridor.runsOf(heldPath(this.#trial));
    const others = corridor.runs.filter(run => run.path !== path);
    const marks = corridor.marksOf(conflicts, [...moved, ...others]);
    return [...drawRuns(frame, moved, MOVED), ...conflictMarks(frame, marks)];
  }
}

/** @param {Frame} frame @param {Run[]} runs @param {Attributes} style */
const drawRuns = (frame, runs, style) => runsInView(frame, runs).map(run => stroke(trace(frame, run), style));
