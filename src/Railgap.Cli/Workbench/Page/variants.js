// The tabs of the variants, and the bar of what can be done with the one on show.
import { download, patch, remove } from './api.js';
import { describeOrigin } from './comparison.js';
import { action, attempt, byId, dialog, field, keepingFocus, menu, textBox } from './controls.js';
import { html, option, refill } from './dom.js';
import { describeEdit } from './edit-words.js';
import { counted } from './format.js';
import { whileBusy } from './runner.js';

/** @import { Desk } from './desk.js' */
/** @import { Editor } from './editor.js' */

export const TIMETABLE = 'Timetable';

const tabs = byId('variants', HTMLElement);
const toolbar = byId('toolbar', HTMLElement);

/** @param {Desk} desk */
export function drawBars(desk) {
  const { shown, editor } = desk;
  keepingFocus(() => {
    drawTabs(desk);
    const editing = editor?.values ? editTools(desk, editor) : [];
    if (shown === 'timetable') refill(toolbar, ...editing, spacer(), timetableDownloads(desk));
    else if (typeof shown === 'object') refill(toolbar, ...editing, spacer(), ...variantTools(desk, shown));
    else toolbar.replaceChildren();
  });
  tabs.querySelector('[aria-current]')?.scrollIntoView({ block: 'nearest', inline: 'nearest' });
}

/** The tables that a run was asked of, as against the files of its answer. @param {string} file */
const isInput = file => file.startsWith('input-');

const spacer = () => html('span', { class: 'spacer' });

/** @param {Desk} desk */
function drawTabs(desk) {
  /** @param {string} name @param {Desk['shown']} target */
  function tab(name, target) {
    const key = typeof target === 'object' ? target.id : target;
    const attributes = { title: name, 'aria-current': desk.shown === target && 'page', 'data-key': `tab ${key}` };
    return action(name, () => desk.show(target), attributes);
  }
  const preview = desk.shown === 'preview' && html('span', { 'aria-current': 'page' }, 'Best plan so far');
  const variants = html('div', {}, ...desk.runs.map(run => tab(run.name, run)), preview);
  refill(tabs, tab(TIMETABLE, 'timetable'), variants, desk.runs.length > 0 && tab('Compare all', 'all'));
}

/** @param {Desk} desk @param {Editor} editor */
function editTools(desk, editor) {
  const { done, undone } = editor.log;
  const { diagram } = desk.board;
  const describe = (/** @type {Edit | undefined} */ edit) => (edit && diagram ? describeEdit(edit, diagram) : '');
  /** @param {'undo' | 'redo'} step @param {string} label @param {Edit | undefined} edit */
  const stepButton = (step, label, edit) =>
    action(label, () => desk.step(step), { title: describe(edit), 'aria-disabled': String(!edit), 'data-key': step });
  const tools = [stepButton('undo', 'Undo', done.at(-1)), stepButton('redo', 'Redo', undone.at(-1))];
  if (done.length === 0) return tools;

  const list = html('ol', {}, ...done.map(edit => html('li', {}, describe(edit))));
  const { shown } = desk;
  const canSolve = typeof shown === 'object';
  const advice = canSolve
    ? 'Downloads leave these edits out until you solve again.'
    : 'Every new variant starts with these.';
  return [
    ...tools,
    menu(counted(done.length, 'edit'), [list]),
    canSolve && action('Solve again', () => desk.solveAgain(shown), { class: 'primary asks' }),
    html('span', { class: 'advice' }, advice),
  ];
}

/** @param {string} label @param {string} path @param {string} [name] */
function downloadButton(label, path, name) {
  return action(label, () => whileBusy('Making the file', () => download(path, name)));
}

/** @param {string} owner the API's path of a scenario or run */
const tableDownloads = owner => [
  downloadButton('Tables (.xlsx)', `${owner}/tables.xlsx`),
  downloadButton('Tables (.zip of CSV)', `${owner}/tables.zip`),
];

/** @param {Desk} desk */
const timetableDownloads = desk => menu('Download', tableDownloads(`scenarios/${desk.scenario.id}`));

/** @param {Desk} desk @param {RunInfo} run */
function variantTools(desk, run) {
  const path = `runs/${run.id}`;
  const fileButton = (/** @type {string} */ name) => downloadButton(`Save ${name}`, `${path}/files/${name}`);
  const downloads = [
    downloadButton('Report (.html)', `${path}/report.html`),
    ...(run.hasTables ? tableDownloads(path) : []),
    downloadButton('Answer (.json)', `${path}/result`, `answer-${run.id}.json`),
    ...run.files.filter(isInput).map(fileButton),
  ];
  const isPlan = run.hasTables && run.command === 'reschedule';
  return [
    comparisonChoice(desk, run),
    menu('Variant', [
      action('Rename or add a note…', () => rename(desk, run)),
      action('Copy its options to the form', () => desk.copyToForm(run)),
      action('Remove…', () => confirmRemoval(desk, run)),
    ]),
    run.hasTables && action('Build on this', () => desk.buildOn(run), { title: 'Add another closure, or ask more' }),
    menu('Download', downloads),
    ...run.files.filter(name => !isInput(name)).map(fileButton),
    isPlan && menu('Hand over', handOverItems(desk, run)),
  ];
}

/** @param {Desk} desk @param {RunInfo} run */
const handOverItems = (desk, run) => [
  downloadButton('Notice to print (.html)', `runs/${run.id}/notice.html`),
  downloadButton('Hand-over workbook (.xlsx)', `runs/${run.id}/hand-over.xlsx`),
  action('Export as GTFS', () => desk.ask('export', {}, `GTFS of ${run.name.slice(0, 100)}`, run)),
];

/** @param {Desk} desk @param {RunInfo} run */
function comparisonChoice(desk, run) {
  const others = desk.runs.filter(other => other !== run);
  const choice = html('select', { 'aria-label': 'Compare with', 'data-key': 'compare' });
  choice.append(option('', desk.other ? 'Stop comparing' : 'Compare with…'));
  choice.append(...others.map(other => option(String(other.id), other.name)));
  choice.value = String(desk.other?.id ?? '');
  choice.addEventListener('change', () => attempt(() => desk.show(run, { other: others[choice.selectedIndex - 1] })));
  return others.length > 0 && choice;
}

/** @param {Desk} desk @param {RunInfo} run */
async function rename(desk, run) {
  const name = textBox('', { value: run.name, required: true });
  const note = html('textarea', { rows: 4 }, run.note);
  const save = () => patch(`runs/${run.id}`, { name: name.value, note: note.value });
  const saved = await dialog('Name and note', [field('Name', name), field('Note', note)], 'Save', save);
  if (!saved) return;
  Object.assign(run, saved);
  await desk.show(run);
}

/** @param {Desk} desk @param {RunInfo} run */
async function confirmRemoval(desk, run) {
  const question = html('p', {}, `“${run.name}” leaves the workbench. Variants that were built on it stay.`);
  if (await dialog('Remove this variant?', [question], 'Remove', () => remove(`runs/${run.id}`)))
    await desk.forget(run);
}

/**
 * Where a variant came from, and the command that makes it again.
 * @param {RunInfo} run @param {RunInfo[]} runs @param {string} command
 */
export function provenance(run, runs, command) {
  const input = run.files.find(isInput);
  const advice = input ? `The same on the command line, with ${input} from Download:` : 'The same on the command line:';
  return html('footer', {}, html('p', {}, `${describeOrigin(run, runs)}. ${advice}`), html('code', {}, command));
}
