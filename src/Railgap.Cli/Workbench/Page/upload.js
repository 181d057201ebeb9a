// Opens files that the planner chooses or drops on the page.
import { post } from './api.js';
import { attempt, byId } from './controls.js';
import { whileBusy } from './runner.js';

const dialog = byId('feed', HTMLDialogElement),
  picker = byId('files', HTMLInputElement);

/** The feed's options, or null if the planner gives up. @param {string} advice @returns {Promise<FormData | null>} */
function askForDay(advice) {
  byId('feed-advice', HTMLElement).textContent = advice;
  dialog.returnValue = '';
  dialog.showModal();
  return new Promise(answer =>
    dialog.addEventListener(
      'close',
      () => answer(dialog.returnValue ? new FormData(dialog.querySelector('form') ?? undefined) : null),
      { once: true },
    ),
  );
}

/** Only the server can tell a feed from a zip of tables, so the day is asked for when it misses one. @param {File[]} files @returns {Promise<ScenarioInfo | null>} */
async function upload(files) {
  for (let form = /** @type {FormData | null} */ (new FormData()); form;) {
    const body = form;
    for (const file of files) body.append('files', file);
    try {
      return await whileBusy(`Reading ${files.length === 1 ? files[0].name : `${files.length} files`}`, () =>
        post('scenarios', body),
      );
    } catch (problem) {
      const { message } = /** @type {Error} */ (problem);
      if (!/--(date|days|route)\b/.test(message)) throw problem;
      form = await askForDay(message.replace(/^--[^:]*: |Add --date\. /, ''));
    }
  }
  return null;
}

/** A dropped file, or the files directly inside a dropped folder. @param {DataTransferItem} item @returns {Promise<File[]>} */
async function filesOf(item) {
  const entry = item.webkitGetAsEntry(),
    file = item.getAsFile();
  if (!entry?.isDirectory) return file ? [file] : [];
  /** @type {FileSystemEntry[]} */
  const inside = await new Promise((found, failed) =>
    /** @type {FileSystemDirectoryEntry} */ (entry).createReader().readEntries(found, failed),
  );
  return Promise.all(
    inside
      .filter(child => child.isFile && /\.(csv|txt)$/i.test(child.name))
      .map(child => new Promise((found, failed) => /** @type {FileSystemFileEntry} */ (child).file(found, failed))),
  );
}

/** @param {(scenario: ScenarioInfo) => Promise<void>} onOpen */
export function acceptFiles(onOpen) {
  const open = (/** @type {Promise<File[]>[]} */ batches) =>
    attempt(async () => {
      const files = (await Promise.all(batches)).flat(),
        scenario = files.length ? await upload(files) : null;
      if (scenario) await onOpen(scenario);
    });
  byId('open', HTMLElement).addEventListener('click', () => picker.click());
  picker.addEventListener('change', () => {
    open([Promise.resolve([...(picker.files ?? [])])]);
    picker.value = '';
  });
  addEventListener('dragover', event => {
    event.preventDefault();
    document.body.classList.add('dropping');
  });
  addEventListener('dragleave', () => document.body.classList.remove('dropping'));
  addEventListener('drop', event => {
    event.preventDefault();
    document.body.classList.remove('dropping');
    open([...(event.dataTransfer?.items ?? [])].map(filesOf));
  });
}
