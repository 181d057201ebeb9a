// The start of the workbench: the list of scenarios, and the desk of the one that is open.
import { get, post } from './api.js';
import { action, attempt, byId } from './controls.js';
import { Desk } from './desk.js';
import { html, option } from './dom.js';
import { whileBusy } from './runner.js';
import { acceptFiles } from './upload.js';
import { taskTitle } from './wording.js';

const scenarioChoice = byId('scenario', HTMLSelectElement);
const reload = byId('reload', HTMLElement);
const fold = byId('fold', HTMLElement);
const stage = byId('stage', HTMLElement);

/** @type {CommandInfo[]} */
let commands = [];
/** @type {Desk | undefined} */
let desk;

/** @param {number} id @param {number} [variant] the run to show */
async function openScenario(id, variant = 0) {
  /** @type {ScenarioInfo[]} */
  const all = await get('scenarios');
  const scenario = all.find(open => open.id === id) ?? all.find(open => open.canReload) ?? all[all.length - 1];
  const isRepeated = (/** @type {ScenarioInfo} */ { name }) => all.filter(other => other.name === name).length > 1;
  const nameOf = (/** @type {ScenarioInfo} */ open) => (isRepeated(open) ? `${open.name} (${open.id})` : open.name);
  scenarioChoice.replaceChildren(...all.map(open => option(String(open.id), nameOf(open))));
  scenarioChoice.value = String(scenario.id);
  scenarioChoice.hidden = false;
  reload.hidden = !scenario.canReload;
  document.title = `${scenario.name} – Railgap workbench`;
  desk?.close();
  desk = new Desk(scenario, commands);
  await desk.open(variant);
}

/** @param {string[]} examples */
function welcome(examples) {
  const openExample = async (/** @type {string} */ kind) => openScenario((await post(`examples/${kind}`)).id);
  const titleOf = (/** @type {string} */ kind) => (kind === 'reschedule' ? 'Plan a closure' : taskTitle(kind));
  const buttons = examples.map(kind => action(titleOf(kind), () => openExample(kind)));
  return html(
    'div',
    { class: 'welcome' },
    html('h1', {}, 'Drop a scenario here'),
    html(
      'p',
      {},
      'A workbook, a folder of CSV files, a GTFS feed or CIF timetable, a map, or a timetable with its map.',
    ),
    html('p', {}, 'Nothing leaves this computer. Or try a small synthetic example:'),
    html('div', { class: 'examples' }, ...buttons),
  );
}

/** @param {string | null} project */
function showKeeping(project) {
  const keeping = byId('keeping', HTMLElement);
  keeping.className = project ? 'saved' : 'unsaved';
  keeping.textContent = project
    ? `Variants are saved in the project “${project}”`
    : 'No project folder: variants are lost when the workbench stops';
}

/** The usual keys, except where they belong to a field's own text. @param {KeyboardEvent} event */
function undoByKey(event) {
  const isTyping = event.target instanceof Element && event.target.matches('textarea, input:not([type=checkbox])');
  const key = event.key.toLowerCase();
  if (isTyping || !(event.ctrlKey || event.metaKey) || (key !== 'z' && key !== 'y')) return;
  event.preventDefault();
  attempt(() => desk?.step(key === 'y' || event.shiftKey ? 'redo' : 'undo'));
}

/** Gives the plan the whole of a small screen. */
function foldForm() {
  const isFolded = document.body.classList.toggle('folded');
  fold.textContent = isFolded ? 'Show the form' : 'Hide the form';
}

async function readFilesAgain() {
  const id = Number(scenarioChoice.value);
  await whileBusy('Reading the files again', () => post(`scenarios/${id}/reload`));
  await openScenario(id);
}

async function start() {
  /** @type {[WorkbenchInfo, ScenarioInfo[], CommandInfo[]]} */
  const [workbench, scenarios, listed] = await Promise.all([get('workbench'), get('scenarios'), get('commands')]);
  commands = listed;
  showKeeping(workbench.project);
  acceptFiles(workbench.importOptions, scenario => openScenario(scenario.id));
  const address = new URLSearchParams(location.hash.slice(1));
  if (scenarios.length > 0) await openScenario(Number(address.get('scenario')), Number(address.get('variant')));
  else stage.append(welcome(workbench.examples));
}

scenarioChoice.addEventListener('change', () => attempt(() => openScenario(Number(scenarioChoice.value))));
reload.addEventListener('click', () => attempt(readFilesAgain));
fold.addEventListener('click', foldForm);
byId('skip', HTMLElement).addEventListener('click', () => stage.focus());
addEventListener('keydown', undoByKey);
attempt(start);
