// The start of the workbench: ties the open scenario to its forms, its variants and the board.
import { get, post } from './api.js';
import { Board } from './board.js';
import { ClosurePlanner } from './closure-planner.js';
import { commandForm } from './command-form.js';
import { timeDistanceOf } from './comparison.js';
import { attempt, byId } from './controls.js';
import { html } from './dom.js';
import { Network } from './network.js';
import { runQuestion, whileBusy } from './runner.js';
import { acceptFiles } from './upload.js';
import { Variants } from './variants.js';

const PLANNER = 'Plan a closure';
/** The task that a scenario opens on: the first whose table it has. */
const FIRST_TASKS = [
  ['freight', 'freight'],
  ['extra_trains', 'insert'],
  ['queue', 'single-track'],
  ['timetable', PLANNER],
  ['occupancy', 'window'],
];
const DRAWN_TABLES = ['timetable', 'occupancy', 'slots'];

const scenarioChoice = byId('scenario', HTMLSelectElement),
  taskChoice = byId('task', HTMLSelectElement),
  stage = byId('stage', HTMLElement);

/** @type {CommandInfo[]} */
let commands = [];
/** The desks of the scenarios opened so far, so that turning back to one finds its variants. @type {Map<number, Desk>} */
const desks = new Map();
/** @type {Desk | undefined} */
let desk;

/** One scenario's forms and answers. */
class Desk {
  /** @type {Map<string, HTMLElement>} */
  forms = new Map();
  board = new Board(stage);
  variants = new Variants(byId('variants', HTMLElement), this.board, async variant =>
    openScenario(await post(`runs/${variant.run.id}/scenario`)),
  );

  /** @param {ScenarioInfo} scenario */
  constructor(scenario) {
    this.scenario = scenario;
    this.task = FIRST_TASKS.find(([table]) => scenario.tables.includes(table))?.[1] ?? 'check';
    for (const command of commands)
      this.forms.set(
        command.name,
        commandForm(command, values => attempt(() => this.ask(command.name, values, command.name))),
      );
  }

  /** Draws the scenario as it stands, with its conflicts. */
  async survey() {
    if (!this.scenario.tables.some(table => DRAWN_TABLES.includes(table))) return;
    this.variants.base = { label: 'As it stands', ...(await runQuestion(this.scenario.id, 'check', {})) };
    const figure = timeDistanceOf(this.variants.base.page),
      reschedule = commands.find(command => command.name === 'reschedule');
    if (!figure || !reschedule || !this.scenario.tables.includes('timetable')) return;
    this.forms = new Map([
      [PLANNER, new ClosurePlanner(this.board, new Network(figure), reschedule, this.ask.bind(this)).element],
      ...this.forms,
    ]);
  }

  /** @param {string} command @param {OptionValues} options @param {string} label @returns {Promise<Variant>} */
  async ask(command, options, label, show = true) {
    this.board.isAnswerNew = show;
    const variant = {
      label,
      ...(await runQuestion(this.scenario.id, command, options, page => this.variants.preview(page))),
    };
    this.variants.add(variant);
    if (show) this.variants.show(variant);
    return variant;
  }

  show() {
    if (!this.forms.has(this.task)) this.task = 'check';
    taskChoice.replaceChildren(
      ...[...this.forms.keys()].map(task => html('option', { selected: task === this.task }, task)),
    );
    byId('ask', HTMLElement).hidden = false;
    byId('reload', HTMLElement).hidden = !this.scenario.canReload;
    document.title = `${this.scenario.name} – Railgap workbench`;
    this.showTask(this.task);
    this.variants.show();
  }

  /** @param {string} task */
  showTask(task) {
    this.task = task;
    byId('form', HTMLElement).replaceChildren(this.forms.get(task) ?? '');
  }
}

/** @param {ScenarioInfo} scenario */
async function openScenario(scenario) {
  const known = desks.get(scenario.id);
  desks.set(scenario.id, (desk = known ?? new Desk(scenario)));
  /** @type {ScenarioInfo[]} */
  const all = await get('scenarios');
  scenarioChoice.replaceChildren(
    ...all.map(({ id, name }) =>
      html(
        'option',
        { value: id, selected: id === scenario.id },
        all.some(other => other.id < id && other.name === name) ? `${name} (${id})` : name,
      ),
    ),
  );
  try {
    if (!known) await desk.survey();
  } finally {
    desk.show();
  }
}

scenarioChoice.addEventListener('change', () =>
  attempt(async () => {
    /** @type {ScenarioInfo[]} */
    const all = await get('scenarios');
    await openScenario(all.find(scenario => `${scenario.id}` === scenarioChoice.value) ?? all[0]);
  }),
);
taskChoice.addEventListener('change', () => desk?.showTask(taskChoice.value));
byId('reload', HTMLElement).addEventListener('click', () =>
  attempt(async () => {
    /** @type {ScenarioInfo} */
    const scenario = await whileBusy('Reading the files again', () => post(`scenarios/${desk?.scenario.id}/reload`));
    desks.delete(scenario.id);
    await openScenario(scenario);
  }),
);
acceptFiles(openScenario);

attempt(async () => {
  commands = await get('commands');
  /** @type {ScenarioInfo[]} */
  const [first] = await get('scenarios');
  if (first) await openScenario(first);
  else
    stage.append(
      html(
        'div',
        { class: 'welcome' },
        html('h1', {}, 'Drop a scenario here'),
        'A workbook, a folder of CSV files, or a GTFS feed. Nothing leaves this computer.',
      ),
    );
});
