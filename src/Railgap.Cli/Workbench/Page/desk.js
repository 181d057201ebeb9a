import { get, post } from './api.js';
import { Board } from './board.js';
import { fromClock, shownCalendar } from './calendar.js';
import { ClosurePlanner, measuresOf } from './closure-planner.js';
import { commandForm } from './command-form.js';
import { overviewSections } from './comparison.js';
import { action, attempt, byId, keepingFocus, showErrors } from './controls.js';
import { html, option, refill } from './dom.js';
import { Editor } from './editor.js';
import { DAY, dayName } from './format.js';
import { follow, whileBusy } from './runner.js';
import { TIMETABLE, drawBars, provenance } from './variants.js';
import { taskTitle } from './wording.js';

const PLANNER = 'closure';
/** The task that a scenario opens on: the first whose table it has. */
const FIRST_TASKS = {
  displib: 'dispatch',
  freight: 'freight',
  extra_trains: 'insert',
  queue: 'single-track',
  timetable: PLANNER,
  occupancy: 'window',
};
const DRAWN_TABLES = ['timetable', 'edges', 'occupancy', 'slots'];

const MOST_DAYS_UNASKED = 21;
const TOO_FAR =
  'These works are weeks after the days on show. Solving them would read every day between, ' +
  'so it is quicker to open the feed again from a nearer date.';

const taskChoice = byId('task', HTMLSelectElement);
const sourceChoice = byId('source', HTMLSelectElement);
const stage = byId('stage', HTMLElement);

/** One scenario with its forms and its variants. Only one desk is open at a time. */
export class Desk {
  board = new Board(stage);
  /** The variants: the runs that have an answer. @type {RunInfo[]} */
  runs = [];
  /** @type {RunInfo | 'timetable' | 'all' | 'preview'} */
  shown = 'timetable';
  /** The variant that the one on show is compared with. @type {RunInfo | undefined} */
  other;
  /** The edits of what is on show. @type {Editor | undefined} */
  editor;
  /** @type {Map<string, TaskForm>} */
  #forms = new Map();
  /** @type {ClosurePlanner | undefined} */
  #planner;
  /** Counts what was asked to be shown, so that a slow answer never replaces a later one. */
  #showings = 0;
  #isClosed = false;

  /** @param {ScenarioInfo} scenario @param {CommandInfo[]} commands */
  constructor(scenario, commands) {
    this.scenario = scenario;
    this.commands = commands;
    this.hasTimetable = scenario.tables.includes('timetable');
    this.board.onDiagramNeeded = () => attempt(() => this.show(this.#source ?? 'timetable'));
    taskChoice.onchange = () => this.#showTask(taskChoice.value);
    sourceChoice.onchange = () => attempt(() => this.show(this.#source ?? 'timetable'));
  }

  /** Shows the scenario or one of its variants, and takes up a search that is still running. @param {number} variant */
  async open(variant) {
    /** @type {RunInfo[]} */
    const everyRun = await get('runs');
    const own = everyRun.filter(run => run.scenario === this.scenario.id);
    this.runs = own.filter(run => run.state === 'done');
    sourceChoice.replaceChildren();
    const wanted = this.runs.find(run => run.id === variant);
    try {
      // The closure's form takes its stations from a diagram, which only these two are sure to have.
      if (wanted?.command !== 'reschedule') await this.show('timetable');
      else await this.show(wanted, { isNew: true });
    } finally {
      this.#makeForms();
    }
    if (wanted && wanted !== this.shown) await this.show(wanted, { isNew: true });
    const unfinished = own.findLast(run => run.state !== 'done');
    if (unfinished) await whileBusy('Working', () => this.#finish(unfinished));
  }

  close() {
    this.#isClosed = true;
  }

  /** @param {Desk['shown']} target @param {{ other?: RunInfo, isNew?: boolean }} [how] */
  async show(target, { other, isNew = false } = {}) {
    if (this.#isClosed) return;
    const showing = ++this.#showings;
    const isAnother = target !== this.shown;
    if (isAnother || !this.editor) this.editor = this.#editorOf(target);
    if (isAnother) this.board.draft.isShown = target === (this.#source ?? 'timetable');
    this.shown = target;
    this.other = other;
    stage.ariaBusy = 'true';
    try {
      const draw = await this.#fetch(target, other, isNew);
      if (showing !== this.#showings || this.#isClosed) return;
      draw();
      if (isAnother) stage.scrollTop = 0;
    } finally {
      if (showing === this.#showings && !this.#isClosed) this.#drawSurroundings();
    }
  }

  /**
   * Makes a new variant.
   * @param {string} command @param {OptionValues} options @param {string} name @param {RunInfo} [from]
   */
  async ask(command, options, name, from = this.#source) {
    const request = { ...this.#request(command, options, from), name };
    await whileBusy('Working', async () => this.#finish(await post('runs', request)));
  }

  /** An answer that is no variant. @param {string} command @param {OptionValues} options */
  answer(command, options) {
    return whileBusy('Looking', () => post('answers', this.#request(command, options, this.#source)));
  }

  /**
   * Solves around a variant's edits. They go on to the new variant, and this one is left as it was.
   * @param {RunInfo} run
   */
  async solveAgain(run) {
    const { editor } = this;
    const stem = run.name.replace(/, edited.*$/, '').slice(0, 100);
    await this.ask('reschedule', measuresOf(run), `${stem}, edited`, run);
    if (this.runs.at(-1)?.hasTables) await editor?.undoAll();
  }

  /** @param {'undo' | 'redo'} step */
  async step(step) {
    this.board.trainEditor.forgetStatus();
    this.board.schematic.forgetStatus();
    if (this.editor?.values && !this.other) await this.editor[step]();
  }

  /**
   * Readies the form for a further closure or question, with the measures that the variant allowed.
   * @param {RunInfo} run
   */
  buildOn(run) {
    sourceChoice.value = String(run.id);
    this.#planner?.fill(measuresOf(run));
    if (this.#planner && run.command === 'reschedule') this.#showTask(PLANNER);
    this.#focusForm();
  }

  /** @param {RunInfo} run */
  copyToForm(run) {
    const isSimpleClosure = run.command === 'reschedule' && /^[^,|]+\.\.[^,|]+$/.test(String(run.options.close));
    const task = isSimpleClosure && this.#planner ? PLANNER : run.command;
    sourceChoice.value = this.runs.some(({ id }) => id === run.from) ? String(run.from) : '';
    this.#showTask(task);
    this.#forms.get(task)?.fill(run.options);
    this.#focusForm();
  }

  /** @param {RunInfo} run */
  async forget(run) {
    this.runs = this.runs.filter(kept => kept !== run);
    await this.show(this.runs.at(-1) ?? 'timetable');
  }

  /** Takes in more days of a feed. False if there is no need or no way to. @param {number} days */
  async takeInDays(days) {
    const held = shownCalendar?.days ?? Infinity;
    if (days <= held || this.shown !== 'timetable') return false;
    if (days > held + MOST_DAYS_UNASKED) throw new Error(TOO_FAR);
    stage.ariaBusy = 'true';
    const request = post(`scenarios/${this.scenario.id}/days`, { days });
    const taken = await request.finally(() => (stage.ariaBusy = null));
    const hasMore = taken.days > held && this.shown === 'timetable';
    if (hasMore) await this.show('timetable');
    return hasMore;
  }

  async #takeInAWeek() {
    const hasMore = await whileBusy('Reading more days', () => this.takeInDays((shownCalendar?.days ?? 0) + 7));
    if (!hasMore) throw new Error('There are no more days to take in. Only a feed has more, up to its last date.');
  }

  /** Says which days the timetable on show has. */
  #drawDays() {
    const days = this.hasTimetable ? shownCalendar?.days : undefined;
    const names = [...new Set([0, (days ?? 1) - 1])].map(day => dayName(fromClock(day * DAY)));
    const more = this.shown === 'timetable' && action('Add a week', () => this.#takeInAWeek(), { 'data-key': 'week' });
    keepingFocus(() => refill(byId('days', HTMLElement), ...(days ? [`Trains of ${names.join(' to ')}`, more] : [])));
  }

  /** The variant that new questions start from, if any. */
  get #source() {
    return this.runs.find(run => String(run.id) === sourceChoice.value);
  }

  /** @param {string} command @param {OptionValues} options @param {RunInfo | undefined} from @returns {RunRequest} */
  #request(command, options, from) {
    return { scenario: this.scenario.id, command, options, from: from?.id ?? null };
  }

  /** @param {Desk['shown']} target */
  #editorOf(target) {
    const refresh = async () => (this.shown === target ? this.show(target) : undefined);
    if (target === 'timetable') return new Editor(`scenarios/${this.scenario.id}`, refresh);
    const isPlan = typeof target === 'object' && target.command === 'reschedule' && target.hasTables;
    return isPlan ? new Editor(`runs/${target.id}`, refresh) : undefined;
  }

  /**
   * Gets what is needed to draw something, and gives the way to draw it.
   * @param {Desk['shown']} target @param {RunInfo | undefined} other @param {boolean} isNew
   * @returns {Promise<() => void>}
   */
  async #fetch(target, other, isNew) {
    const { board, editor } = this;
    if (target === 'all') return () => board.replace(() => overviewSections(this.runs, run => this.show(run)));
    if (typeof target === 'object' && other) {
      const pageOf = async (/** @type {RunInfo} */ run) => ({ name: run.name, page: await get(`runs/${run.id}/page`) });
      const pair = await Promise.all([target, other].map(pageOf));
      return () => board.compare(pair);
    }
    if (typeof target === 'object') return this.#fetchVariant(target, isNew);
    if (!editor || !this.scenario.tables.some(table => DRAWN_TABLES.includes(table)))
      return () => board.showMessage('Choose a task and run it', 'This scenario has nothing to draw until then.');
    const [page] = await Promise.all([get(`${editor.path}/page`), editor.load(this.hasTimetable)]);
    return () => board.show(page, { editor, isNew });
  }

  /** A variant with edits shows their conflicts in place of its answer. @param {RunInfo} run @param {boolean} isNew */
  async #fetchVariant(run, isNew) {
    const { editor } = this;
    await editor?.load(true);
    const isEdited = editor !== undefined && editor.log.done.length > 0;
    /** @type {ReportPage} */
    const page = await get(isEdited ? `${editor.path}/page` : `runs/${run.id}/page`);
    if (isEdited) page.caveats = [...new Set([...page.caveats, ...run.caveats])];
    return () => {
      this.board.show(page, { editor, isNew, footer: isEdited ? undefined : provenance(run, this.runs, page.asked) });
      if (run.note) stage.querySelector('h1')?.after(html('p', { class: 'variant-note' }, run.note));
    };
  }

  #drawSurroundings() {
    const chosen = this.#source;
    const sources = this.runs.filter(run => run.hasTables).map(run => option(String(run.id), run.name));
    sourceChoice.replaceChildren(option('', TIMETABLE), ...sources);
    sourceChoice.value = String(chosen?.id ?? '');
    if (this.board.diagram) this.#planner?.useNetwork(this.board.diagram.network);
    drawBars(this);
    this.#drawDays();
    stage.ariaBusy = null;
    const variant = typeof this.shown === 'object' ? `&variant=${this.shown.id}` : '';
    history.replaceState(null, '', `#scenario=${this.scenario.id}${variant}`);
  }

  /** Shows a run's plans as they come, and then its answer as a new variant. @param {RunInfo} started */
  async #finish(started) {
    const before = this.shown;
    let isNew = true;
    /** @param {ReportPage} page */
    const preview = page => {
      // A planner who has turned to another tab meanwhile is left there.
      if (this.#isClosed || this.shown !== (isNew ? before : 'preview')) return;
      this.#showings++;
      this.shown = 'preview';
      this.editor = undefined;
      this.board.draft.isShown = false;
      this.board.show(page, { isNew });
      this.#drawSurroundings();
      isNew = false;
    };
    const run = await follow(started, preview).catch(async failure => {
      if (this.shown === 'preview') await this.show(before);
      throw failure;
    });
    this.runs.push(run);
    await this.show(run, { isNew });
    showErrors(run.errors);
  }

  #makeForms() {
    const reschedule = this.commands.find(command => command.name === 'reschedule');
    const network = this.board.diagram?.network;
    if (this.hasTimetable && reschedule && network) {
      this.#planner = new ClosurePlanner(this, network, reschedule);
      this.#forms.set(PLANNER, this.#planner);
    }
    for (const command of this.commands) {
      const run = (/** @type {OptionValues} */ options) => this.ask(command.name, options, taskTitle(command.name));
      this.#forms.set(command.name, commandForm(command, run));
    }
    const titleOf = (/** @type {string} */ task) => (task === PLANNER ? 'Plan a closure' : taskTitle(task));
    taskChoice.replaceChildren(...[...this.#forms.keys()].map(task => option(task, titleOf(task))));
    const fitting = Object.entries(FIRST_TASKS).filter(([table]) => this.scenario.tables.includes(table));
    this.#showTask(fitting.map(([, task]) => task).find(task => this.#forms.has(task)) ?? 'check');
    byId('ask', HTMLElement).hidden = false;
  }

  /** @param {string} task */
  #showTask(task) {
    taskChoice.value = task;
    byId('form', HTMLElement).replaceChildren(this.#forms.get(task)?.element ?? '');
  }

  #focusForm() {
    byId('form', HTMLElement).querySelector('input')?.focus();
  }
}
