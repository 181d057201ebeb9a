// Opens files that the planner chooses or drops on the page.
import { post } from './api.js';
import { OptionFields, folded } from './command-form.js';
import { attempt, byId, dialog } from './controls.js';
import { html } from './dom.js';
import { whileBusy } from './runner.js';
import { plainWords } from './wording.js';

const FEED_OPTIONS = ['date', 'days'];
const MAP_OPTIONS = ['station', 'radius'];
const MAP_ADVICE = 'The tracks are taken from the map. Name a station to get its switches and platforms one by one.';

/** @param {File} file */
const isMap = file => /\.(osm|pbf|xml)$/i.test(file.name);

const picker = byId('files', HTMLInputElement);

/** @param {File[]} files @param {OptionValues} options @returns {Promise<ScenarioInfo>} */
function send(files, options) {
  const body = new FormData();
  for (const file of files) body.append('files', file);
  for (const [name, values] of Object.entries(options))
    for (const value of [values].flat()) body.append(name, String(value));
  const what = files.length === 1 ? files[0].name : `${files.length} files`;
  return whileBusy(`Reading ${what}`, () => post('scenarios', body));
}

/** @param {File[]} files @param {OptionInfo[]} importOptions @param {string} advice */
function askAndSend(files, importOptions, advice) {
  const fields = new OptionFields(importOptions);
  const hasMap = files.some(isMap);
  const hasTimetable = !files.every(isMap);
  const main = [...(hasTimetable ? FEED_OPTIONS : []), ...(hasMap ? MAP_OPTIONS : [])];
  const others = hasTimetable && folded('More', fields.except([...FEED_OPTIONS, ...MAP_OPTIONS]));
  const content = [html('p', {}, advice), ...fields.named(main), others];
  return dialog('What should be imported?', content, 'Import', () => send(files, fields.read()));
}

/**
 * Only the server can tell a feed from a zip of tables, so a feed's options are asked for when it misses one.
 * @param {File[]} files @param {OptionInfo[]} importOptions
 */
async function upload(files, importOptions) {
  if (files.some(isMap)) return askAndSend(files, importOptions, MAP_ADVICE);
  try {
    return await send(files, {});
  } catch (problem) {
    const { message } = /** @type {Error} */ (problem);
    if (!importOptions.some(({ name }) => message.includes(`--${name}`))) throw problem;
    return askAndSend(files, importOptions, plainWords(message.replace('Add --date. ', '')));
  }
}

/** @param {FileSystemDirectoryEntry} folder @returns {Promise<FileSystemEntry[]>} */
const entriesOf = folder => new Promise((found, failed) => folder.createReader().readEntries(found, failed));

/** @param {FileSystemEntry} entry @returns {Promise<File>} */
const fileOf = entry => new Promise((found, failed) => /** @type {FileSystemFileEntry} */ (entry).file(found, failed));

/** A dropped file, or the tables directly inside a dropped folder. @param {DataTransferItem} item */
async function filesOf(item) {
  const entry = item.webkitGetAsEntry();
  const file = item.getAsFile();
  if (!entry?.isDirectory) return file ? [file] : [];
  const inside = await entriesOf(/** @type {FileSystemDirectoryEntry} */ (entry));
  return Promise.all(inside.filter(child => child.isFile && /\.(csv|txt|cif|mca)$/i.test(child.name)).map(fileOf));
}

/** @param {OptionInfo[]} importOptions @param {(scenario: ScenarioInfo) => Promise<void>} onOpen */
export function acceptFiles(importOptions, onOpen) {
  /** @param {File[]} files */
  async function open(files) {
    const scenario = files.length > 0 && (await upload(files, importOptions));
    if (scenario) await onOpen(scenario);
  }
  byId('open', HTMLElement).addEventListener('click', () => picker.click());
  picker.addEventListener('change', () => {
    const files = [...(picker.files ?? [])];
    picker.value = '';
    attempt(() => open(files));
  });
  addEventListener('dragover', event => {
    event.preventDefault();
    document.body.classList.add('dropping');
  });
  addEventListener('dragleave', () => document.body.classList.remove('dropping'));
  addEventListener('drop', event => {
    event.preventDefault();
    document.body.classList.remove('dropping');
    const batches = [...(event.dataTransfer?.items ?? [])].map(filesOf);
    attempt(async () => open((await Promise.all(batches)).flat()));
  });
}
