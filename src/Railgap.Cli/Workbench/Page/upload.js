// Opens files that the planner chooses or drops on the page.
import { post } from './api.js';
import { OptionFields, folded } from './command-form.js';
import { attempt, byId, dialog } from './controls.js';
import { html } from './dom.js';
import { whileBusy } from './runner.js';
import { plainWords } from './wording.js';

const MAIN_OPTIONS = ['date', 'days'];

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

/**
 * Only the server can tell a feed from a zip of tables, so the options of an import are asked for when it misses one.
 * @param {File[]} files @param {OptionInfo[]} importOptions
 */
async function upload(files, importOptions) {
  try {
    return await send(files, {});
  } catch (problem) {
    const { message } = /** @type {Error} */ (problem);
    if (!importOptions.some(({ name }) => message.includes(`--${name}`))) throw problem;
    const fields = new OptionFields(importOptions);
    const isMain = (/** @type {string} */ name) => MAIN_OPTIONS.includes(name);
    const advice = html('p', {}, plainWords(message.replace('Add --date. ', '')));
    const content = [
      advice,
      ...fields.elements(isMain),
      folded(
        'More',
        fields.elements(name => !isMain(name)),
      ),
    ];
    return dialog('What should be imported?', content, 'Import', () => send(files, fields.read()));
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
  return Promise.all(inside.filter(child => child.isFile && /\.(csv|txt)$/i.test(child.name)).map(fileOf));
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
