// The form for the main job: draw a closure, find its best window, and reschedule around it.
import { get } from './api.js';
import { optionFields } from './command-form.js';
import { attempt, field } from './controls.js';
import { stationList } from './corridor-picker.js';
import { button, html } from './dom.js';
import { HOUR, clock, duration } from './format.js';

/** @import { Board } from './board.js' */
/** @import { Network } from './network.js' */

/** The options of reschedule that this form has its own fields for. */
const OWN_OPTIONS = ['close', 'track', 'duration', 'start', 'between', 'time-limit'];

/**
 * Seconds from 7:30, 1h30m or 90min; NaN otherwise. Only the drawing relies on it: the server reads the text itself.
 * @param {string} text
 */
function seconds(text) {
  const [, h = 0, m = 0, s = 0] = /^(\d+)[:.](\d\d)(?::(\d\d))?$/.exec(text.trim()) ??
    /^(?=\d)(?:([\d.]+) ?h)? ?(?:(\d+) ?m(?:in)?)? ?(?:(\d+) ?s)?$/.exec(text.trim()) ?? [0, NaN];
  return Number(h) * HOUR + Number(m) * 60 + Number(s);
}

/** @param {string} placeholder @param {Attributes} [attributes] */
const textBox = (placeholder, attributes) => html('input', { placeholder, autocomplete: 'off', ...attributes });

export class ClosurePlanner {
  #track = html('select');
  #start = textBox('10:00');
  #length = textBox('4h');
  #earliest = textBox('0:00');
  #latest = textBox('24:00');
  #mayMove = html('input', { type: 'checkbox' });
  #timeLimit = textBox('10s');
  #found = html('p', { class: 'found', role: 'status', hidden: true });
  #draw = button('Draw on the diagram', () => this.#setDrawing(!this.board.draft.isDrawing), { class: 'draw' });

  /**
   * @param {Board} board @param {Network} network @param {CommandInfo} reschedule
   * @param {(command: string, options: OptionValues, label: string, show?: boolean) => Promise<Variant>} ask
   */
  constructor(board, network, reschedule, ask) {
    this.board = board;
    this.network = network;
    this.ask = ask;
    const list = stationList(network);
    this.from = textBox('station', { list: list.id });
    this.to = textBox('station', { list: list.id });
    this.more = optionFields(reschedule.options.filter(option => !OWN_OPTIONS.includes(option.name)));
    const row = (/** @type {HTMLElement[]} */ ...fields) => html('div', { class: 'row' }, ...fields);
    this.element = html(
      'form',
      {},
      this.#draw,
      row(field('From', this.from), field('To', this.to)),
      field('Close', this.#track),
      row(field('Start', this.#start), field('Duration', this.#length)),
      html(
        'fieldset',
        {},
        html('legend', {}, 'Look for a better time'),
        row(field('Not before', this.#earliest), field('Finished by', this.#latest)),
        button('Find the best window', () => attempt(() => this.#findWindow()), { class: 'asks' }),
        this.#found,
        html('label', { class: 'flag' }, this.#mayMove, 'Let Solve choose the start in this span'),
      ),
      field('Time limit', this.#timeLimit),
      html('details', {}, html('summary', {}, 'Cancelling, turning short and more'), ...this.more.elements),
      html('div', { class: 'actions' }, html('button', { class: 'primary' }, 'Solve')),
      list,
    );

    this.element.addEventListener('submit', event => {
      event.preventDefault();
      attempt(() => this.#solve());
    });
    for (const end of [this.from, this.to]) end.addEventListener('change', () => attempt(() => this.#readStretch()));
    for (const time of [this.#start, this.#length]) time.addEventListener('input', () => this.#readTimes());
    board.draft.onDrag = () => this.#showDraft();
    this.#listTracks();
    this.#setDrawing(false);
  }

  /** @param {boolean} isDrawing */
  #setDrawing(isDrawing) {
    this.board.draft.isDrawing = isDrawing;
    this.#draw.ariaPressed = String(isDrawing);
    this.#draw.textContent = isDrawing ? 'Now drag across the diagram' : 'Draw on the diagram';
    if (isDrawing) this.board.showDraft();
  }

  #showDraft() {
    const { way, start, length, isDrawing } = this.board.draft;
    this.#setDrawing(isDrawing);
    if (way.length === 0) return;
    this.from.value = this.network.names[way[0]];
    this.to.value = this.network.names[way[way.length - 1]];
    this.#start.value = clock(start);
    this.#length.value = duration(length);
    this.#found.hidden = true;
    this.#listTracks();
    this.board.showDraft();
  }

  #readStretch() {
    const { draft } = this.board,
      ends = [this.from.value, this.to.value];
    draft.way = [];
    try {
      if (!ends.every(text => text.trim())) return;
      const stations = ends.map(text => this.network.find(text));
      [this.from.value, this.to.value] = stations.map(station => this.network.names[station]);
      draft.way = this.network.way(stations);
    } finally {
      this.#listTracks();
      this.board.showDraft(true);
    }
  }

  #readTimes() {
    this.board.draft.start = seconds(this.#start.value) || 0;
    this.board.draft.length = seconds(this.#length.value) || 0;
    this.board.showDraft(true);
  }

  /** Only a track that every section of the stretch has can be closed on its own. */
  #listTracks() {
    const { way } = this.board.draft,
      chosen = this.#track.value;
    const tracks = way.length ? Math.min(...this.network.sectionsAlong(way).map(section => section.tracks)) : 0;
    const towards = [way.at(-1), way[0]].map(station => `, towards ${this.network.labels[station ?? 0]}`);
    this.#track.replaceChildren(
      html('option', { value: '' }, tracks === 1 ? 'The whole line' : 'All tracks'),
      ...Array.from({ length: tracks > 1 ? tracks : 0 }, (_, i) =>
        html('option', { value: i + 1, selected: chosen === `${i + 1}` }, `Track ${i + 1}${towards[i] ?? ''}`),
      ),
    );
  }

  /** The options that window and reschedule share. */
  #closure() {
    const { way } = this.board.draft;
    if (way.length === 0) this.#readStretch();
    if (this.board.draft.way.length === 0)
      throw new Error('Draw the closure on the diagram, or name a station at each end.');
    const spelling = (/** @type {number} */ station) => {
      const { id, name } = this.network.stations[station];
      return this.network.names[station] === name && !/\.\.|[,|]|^\.|\.$/.test(name) ? name : id;
    };
    return {
      close: this.network.waypoints(this.board.draft.way).map(spelling).join('..'),
      track: this.#track.value,
      duration: this.#length.value.trim(),
    };
  }

  #searchSpan() {
    return [this.#earliest, this.#latest].map(input => input.value.trim() || input.placeholder);
  }

  async #findWindow() {
    const closure = this.#closure(),
      [from, to] = this.#searchSpan();
    const { run, page } = await this.ask(
      'window',
      { ...closure, from, to, frontier: true, top: '3' },
      `Window ${closure.duration}`,
      false,
    );
    const { start, end } = await get(`runs/${run.id}/result`),
      { draft } = this.board;
    if (typeof start === 'number') {
      draft.start = start;
      draft.length = Math.min(seconds(closure.duration) || Infinity, end - start);
      // A start in whole minutes is easier to publish, if the window has room for it.
      if (Math.ceil(start / 60) * 60 + draft.length <= end) draft.start = Math.ceil(start / 60) * 60;
      this.#showDraft();
      this.board.showDraft(true);
    }
    this.#found.textContent = page.summary.split('\n')[0];
    this.#found.hidden = false;
  }

  /** With no closure in the form, the scenario's own closures and conflicts are solved. */
  async #solve() {
    const common = { ...this.more.read(), 'time-limit': this.#timeLimit.value.trim() };
    this.#setDrawing(false);
    if (!this.from.value.trim() && !this.to.value.trim()) return this.ask('reschedule', common, 'Reschedule');
    const closure = this.#closure(),
      start = this.#start.value.trim(),
      isFree = this.#mayMove.checked || !start;
    const label = `${closure.track ? `Track ${closure.track}` : 'Closed'}, ${closure.duration} ${isFree ? `in ${this.#searchSpan().join('–')}` : `from ${start}`}`;
    return this.ask(
      'reschedule',
      { ...common, ...closure, ...(isFree ? { between: this.#searchSpan() } : { start }) },
      label,
    );
  }
}
