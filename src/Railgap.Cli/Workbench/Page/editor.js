import { get, post } from './api.js';
import { byId } from './controls.js';

/** The hand edits of one scenario or variant. They are made one after another, in the order asked. */
export class Editor {
  /** @type {EditLog} */
  log = { done: [], undone: [] };
  /** Null where there is no timetable to edit. @type {EditorView | null} */
  values = null;
  /** @type {Promise<unknown>} */
  #latest = Promise.resolve();

  /** @param {string} owner the API's path of the scenario or run @param {() => Promise<void>} onChange */
  constructor(owner, onChange) {
    this.path = `${owner}/edits`;
    this.onChange = onChange;
  }

  /** @param {boolean} hasTimetable */
  async load(hasTimetable) {
    [this.log, this.values] = await Promise.all([get(this.path), hasTimetable ? get(`${this.path}/values`) : null]);
  }

  /** The conflicts that an edit would have. @param {Edit} edit @returns {Promise<Conflict[]>} */
  async try(edit) {
    /** @type {EditResult} */
    const result = await post(`${this.path}/try`, edit);
    return result.conflicts;
  }

  /**
   * @param {Edit} edit @param {(conflicts: Conflict[]) => void} show gets its conflicts before the page is drawn anew
   */
  add(edit, show) {
    return this.#change(async () => {
      /** @type {EditResult} */
      const result = await post(this.path, edit);
      show(result.conflicts);
      return result.log;
    });
  }

  undo() {
    return this.#change(() => post(`${this.path}/undo`));
  }

  redo() {
    return this.#change(() => post(`${this.path}/redo`));
  }

  /** Takes back every edit without drawing anything. They can still be redone. */
  async undoAll() {
    while (this.log.done.length > 0) this.log = await post(`${this.path}/undo`);
  }

  /**
   * A refused edit is drawn anew too, so that its control goes back to the value in force.
   * @param {() => Promise<EditLog>} send
   */
  async #change(send) {
    byId('stage', HTMLElement).ariaBusy = 'true';
    const sent = this.#latest.then(send);
    this.#latest = sent.catch(() => null);
    try {
      this.log = await sent;
    } finally {
      await this.onChange();
    }
  }
}
