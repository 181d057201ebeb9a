// The form for the main job: draw a closure, find its best window, and reschedule around it.
import { ClosureTimes } from './closure-times.js';
import { OptionFields, SEARCH_OPTIONS, folded, isGiven, submitBar } from './command-form.js';
import { action, attempt, field, form, row, textBox } from './controls.js';
import { stationList } from './corridor-picker.js';
import { button, html, option } from './dom.js';
import { DAY, dayClock, dayName } from './format.js';
import { WindowFinder } from './window-finder.js';

/** @import { Desk } from './desk.js' */
/** @import { Network } from './network.js' */

/** The options of reschedule that this form has its own fields for. */
const OWN_OPTIONS = ['close', 'track', 'duration', 'start', 'between', 'repeat'];
/** A result has these in its tables, where the planner may have changed them since. */
const KEPT_IN_TABLES = [
  ...OWN_OPTIONS,
  ...['station-tracks', 'allow-crossing', 'extra-run'],
  ...['turn-at', 'crossovers', 'lock', 'count-units', 'spare-units'],
];
/** The measures that a planner chooses between most often. */
const MAIN_MEASURES = ['turn-at', 'divert', 'cancel', 'max-delay'];
/** What would be read as a separator in A..B. */
const SEPARATORS = /\.\.|[,|]|^\.|\.$/;

/** The options that a plan needs again when it is solved further. @param {RunInfo} run */
export function measuresOf({ command, options }) {
  const measures = Object.entries(options).filter(([name]) => !KEPT_IN_TABLES.includes(name));
  return command === 'reschedule' ? Object.fromEntries(measures) : {};
}

export class ClosurePlanner {
  #from = textBox('station');
  #to = textBox('station');
  #track = html('select');
  #name = textBox('made from the closure', { maxlength: 100 });
  #draw = button('Draw on the diagram', () => this.#setDrawing(!this.draft.isDrawing), { class: 'draw' });
  #times = new ClosureTimes(
    () => this.#readTimes(),
    () => attempt(() => this.#takeInDays()),
  );
  #finder = new WindowFinder(
    this.#times,
    options => this.desk.answer('window', { ...this.#place(), duration: this.#times.read().duration, ...options }),
    offer => this.#setTimes(offer),
  );

  /** @param {Desk} desk @param {Network} network @param {CommandInfo} reschedule */
  constructor(desk, network, reschedule) {
    this.desk = desk;
    this.board = desk.board;
    this.draft = desk.board.draft;
    this.network = network;
    this.measures = new OptionFields(reschedule.options.filter(({ name }) => !OWN_OPTIONS.includes(name)));
    const stations = stationList(network);
    const legend = html('legend', {}, 'Besides delaying trains');
    this.element = form(
      () => this.#solve(),
      { class: 'planner' },
      this.#draw,
      row(field('From', this.#from), field('To', this.#to)),
      field('Close', this.#track),
      this.#times.element,
      this.#finder.element,
      html('fieldset', { class: 'brief' }, legend, ...this.measures.named(MAIN_MEASURES)),
      folded('Rules of the line, units and buses', this.measures.except([...MAIN_MEASURES, ...SEARCH_OPTIONS])),
      folded('How it searches', this.measures.named(SEARCH_OPTIONS)),
      field('Name of the variant', this.#name),
      submitBar('Solve'),
      stations,
    );

    const turnAtEnds = action('Turn them at both ends of the works', () => this.#turnAtEnds(), { class: 'link' });
    this.measures.fields.get('turn-at')?.element.after(turnAtEnds);
    for (const end of [this.#from, this.#to]) {
      end.setAttribute('list', stations.id);
      end.addEventListener('change', () => attempt(() => this.#readStretch()));
    }
    this.draft.onDrag = () => this.#showDraft();
    this.#listTracks();
    this.#setDrawing(false);
  }

  /** @param {OptionValues} options */
  fill(options) {
    const ends = String(options.close ?? '').split('..');
    this.#from.value = ends[0];
    this.#to.value = ends[ends.length - 1];
    this.#name.value = '';
    this.measures.write(options);
    this.#times.fill(options);
    this.#finder.fill(options);
    this.#readTimes();
    this.#readStretch(ends.slice(1, -1));
    this.#track.value = String(options.track ?? '');
  }

  /** The closed stretch, by index. */
  get #way() {
    return this.network.wayOf(this.draft.stations) ?? [];
  }

  /** As short as on the diagram, unless another station has the same name. @param {number} station */
  #typedName(station) {
    const { names, labels, stations } = this.network;
    return names[station] === stations[station].name ? labels[station] : names[station];
  }

  /** @param {boolean} isDrawing */
  #setDrawing(isDrawing) {
    this.draft.isDrawing = isDrawing;
    this.#draw.ariaPressed = String(isDrawing);
    this.#draw.textContent = isDrawing ? 'Now drag across the diagram' : 'Draw on the diagram';
    if (isDrawing) this.board.showDraft();
  }

  /** Follows the pointer. */
  #showDraft() {
    const way = this.#way;
    this.#setDrawing(this.draft.isDrawing);
    this.#from.value = this.#typedName(way[0]);
    this.#to.value = this.#typedName(way[way.length - 1]);
    this.#times.set(this.draft.start, this.draft.length);
    this.#finder.refresh();
    this.#listTracks();
    this.board.showDraft();
  }

  /** @param {string[]} [between] stations to go through */
  #readStretch(between = []) {
    const names = [this.#from.value, ...between, this.#to.value];
    this.draft.stations = [];
    try {
      if (!names.every(name => name.trim())) return;
      const way = this.network.way(names.map(name => this.network.find(name)));
      this.#from.value = this.#typedName(way[0]);
      this.#to.value = this.#typedName(way[way.length - 1]);
      this.draft.stations = way.map(station => this.network.stations[station].id);
    } finally {
      this.#listTracks();
      this.board.revealDraft();
    }
  }

  #turnAtEnds() {
    const points = this.#place().close.split('..');
    this.measures.fields.get('turn-at')?.write(`${points[0]}, ${points[points.length - 1]}`);
  }

  #readTimes() {
    this.#finder.refresh();
    this.#moveDraft();
  }

  /** @param {Span} span */
  #setTimes({ start, end }) {
    this.#times.set(start, end - start);
    this.#moveDraft();
  }

  #moveDraft() {
    const { start, length, nights } = this.#times;
    Object.assign(this.draft, { start, length, nights });
    this.board.revealDraft();
  }

  /** So that the diagram has the trains which the closure meets. */
  async #takeInDays() {
    const { start, length, nights } = this.#times;
    const end = start + length + (nights - 1) * DAY;
    if (end > 0 && (await this.desk.takeInDays(Math.ceil(end / DAY)))) this.board.revealDraft();
  }

  /** Only a track that every section of the stretch has can be closed on its own. */
  #listTracks() {
    const way = this.#way;
    const chosen = this.#track.value;
    const counts = this.network.sectionsAlong(way).map(section => section.tracks);
    const tracks = counts.length > 0 ? Math.min(...counts) : 0;
    const destinations = [way[way.length - 1], way[0]].map(station => this.network.labels[station]);
    this.#track.replaceChildren(option('', tracks === 1 ? 'The whole line' : 'All tracks'));
    for (let track = 1; tracks > 1 && track <= tracks; track++)
      this.#track.append(option(String(track), `Track ${track}, towards ${destinations[(track - 1) % 2]}`));
    this.#track.value = Number(chosen) <= tracks && tracks > 1 ? chosen : '';
  }

  /**
   * Follows the diagram to another reading of the same railway, whose tracks may be corrected.
   * @param {Network} network
   */
  useNetwork(network) {
    this.network = network;
    this.#listTracks();
  }

  /** The options that say what is closed. */
  #place() {
    if (this.#way.length === 0) this.#readStretch();
    if (this.#way.length === 0) throw new Error('Draw the closure on the diagram, or name a station at each end.');
    const spellings = this.network.waypoints(this.#way).map(station => {
      const { id, name } = this.network.stations[station];
      return this.network.names[station] === name && !SEPARATORS.test(name) ? name : id;
    });
    return { close: spellings.join('..'), track: this.#track.value };
  }

  /** With no closure in the form, the scenario's own closures and conflicts are solved. */
  async #solve() {
    this.#setDrawing(false);
    const hasClosure = Boolean(this.#from.value.trim() || this.#to.value.trim());
    const all = { ...(hasClosure ? this.#closure() : {}), ...this.measures.read() };
    const options = Object.fromEntries(Object.entries(all).filter(([, value]) => isGiven(value)));
    await this.desk.ask('reschedule', options, this.#name.value.trim() || this.#suggestName(options));
    this.#name.value = '';
  }

  /** @returns {OptionValues} */
  #closure() {
    const { start, ...length } = this.#times.read();
    const closure = { ...this.#place(), ...length };
    return this.#finder.mayMove || !start ? { ...closure, between: this.#finder.span() } : { ...closure, start };
  }

  /** @param {OptionValues} options */
  #suggestName(options) {
    const { start, nights } = this.#times;
    const stretch = options.close && this.network.nameOf(this.#way);
    // What tells variants of one closure apart comes first, since a tab shows only the start of a name.
    const parts = [
      options['turn-at'] && 'short turns',
      options.divert && 'diversions',
      options.track && `track ${options.track}`,
      options.start && (nights > 1 ? `${nights} nights from ${dayName(start)}` : dayClock(start)),
      options.duration,
      stretch || 'rescheduled',
    ];
    const name = parts.filter(Boolean).join(', ').slice(0, this.#name.maxLength);
    return name[0].toUpperCase() + name.slice(1);
  }
}
