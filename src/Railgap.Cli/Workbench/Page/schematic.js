// The line around the works as a row of stations and sections, where a click corrects what Railgap guessed.
import { attempt, field, keepingFocus, textBox, tickBox } from './controls.js';
import { button, html, refill } from './dom.js';
import { EditStatus, describeEdit } from './edit-words.js';
import { counted } from './format.js';
import { range } from './measure.js';
import { sectionSymbol, stationSymbol } from './schematic-symbols.js';

/** @import { ClosureDraft } from './closure-draft.js' */
/** @import { Diagram } from './diagram.js' */
/** @import { Editor } from './editor.js' */

const STATIONS_BEYOND_WORKS = 1;
const TRACK_CHOICES = [1, 2, 3, 4, 5, 6];
const SOURCES = { own: 'your own', map: 'from the map', guess: 'a guess' };
const KEY =
  'Amber with a question mark is a guess; green comes from a map. ' +
  'Click a section, a station or a crossover to correct it.';

/** @param {string} words @param {SourcedValue<unknown>} value */
const marked = (words, { source }) =>
  html('span', { class: `value ${source}` }, source === 'guess' ? `${words}?` : words);

/** @param {string} name @param {SourcedValue<unknown>} value */
const sourced = (name, { source }) => `${name} (${SOURCES[source]})`;

/** Words for a screen reader, where the eye has the picture. @param {string} words */
const unseen = words => html('span', { class: 'unseen' }, `${words}: `);

export class Schematic {
  #line = html('div', { class: 'line' });
  #details = html('div', { class: 'details' });
  #status = new EditStatus();
  /** The key of the station or section whose fields are open. */
  #chosen = '';
  /** @type {{ diagram: Diagram, editor: Editor } | null} */
  #attached = null;

  /** @param {ClosureDraft} draft */
  constructor(draft) {
    this.draft = draft;
    const heading = html(
      'header',
      {},
      html('h2', {}, 'The line at the works', html('span', { class: 'subtitle' }, KEY)),
    );
    this.element = html(
      'section',
      { class: 'card schematic' },
      heading,
      this.#line,
      this.#details,
      this.#status.element,
    );
  }

  /** @param {Diagram} diagram @param {Editor} editor */
  attach(diagram, editor) {
    if (editor !== this.#attached?.editor) this.forgetStatus();
    this.#attached = { diagram, editor };
    this.draw();
  }

  forgetStatus() {
    this.#status.reset();
  }

  /** With no works on the diagram's corridor, all of it is drawn. */
  draw() {
    const values = this.#attached?.editor.values;
    if (!this.#attached || !values) return;
    const { diagram } = this.#attached;
    const works = this.#worksRows();
    const [first, last] = works.length > 0 ? range(works.flat()) : [0, Infinity];
    const top = Math.max(0, first - STATIONS_BEYOND_WORKS);
    const bottom = Math.min(diagram.corridor.way.length - 1, last + STATIONS_BEYOND_WORKS);

    keepingFocus(() => {
      const { scrollLeft } = this.#line;
      this.#line.replaceChildren();
      this.#details.replaceChildren();
      for (let row = top; row <= bottom; row++) {
        const isClosed = works.some(([from, to]) => from <= row && row < to);
        const station = this.#line.appendChild(this.#station(diagram, values, row));
        station.classList.toggle('closed', isClosed && works.some(([from, to]) => from < row && row <= to));
        if (row < bottom) this.#line.append(this.#section(diagram, values, row, isClosed));
      }
      this.#line.scrollLeft = scrollLeft;
    });
  }

  /** The first and last row of each closure on the corridor, the one being planned included. */
  #worksRows() {
    const corridor = this.#attached?.diagram.corridor;
    if (!corridor) return [];
    const rows = corridor.patches.map(({ from, to }) => [corridor.nearest(from), corridor.nearest(to)]);
    const planned = this.draft.rows(corridor);
    return planned ? [...rows, planned] : rows;
  }

  /** @param {Diagram} diagram @param {EditorView} values @param {number} row @param {boolean} isClosed */
  #section({ corridor, network }, values, row, isClosed) {
    const { id } = corridor.sections[row];
    const section = values.sections[id];
    const name = network.nameOf(corridor.way.slice(row, row + 2));
    const tracks = counted(section.tracks.value, 'track');
    const opener = this.#opener(`section ${id}`, `${name}: ${sourced(tracks, section.tracks)}`, () =>
      this.#sectionFields(id, name, section),
    );
    opener.append(
      html('span', { class: 'name' }, unseen(name), isClosed && 'Works'),
      sectionSymbol(section),
      marked(tracks, section.tracks),
    );
    return html('div', { class: isClosed ? 'section closed' : 'section' }, opener);
  }

  /** @param {Diagram} diagram @param {EditorView} values @param {number} row */
  #station({ corridor, network }, values, row) {
    const id = corridor.stationIds[row];
    const station = values.stations[id];
    const { capacity, crossover, platforms } = station;
    const name = network.labels[corridor.way[row]];
    const [before, after] = [row - 1, row].map(side => corridor.sections[side]?.tracks ?? 0);
    const tracks = capacity.value === null ? 'no limit' : counted(capacity.value, 'track');
    const opener = this.#opener(`station ${id}`, `${name}: ${sourced(tracks, capacity)}`, () =>
      this.#stationFields(id, name, station),
    );
    refill(
      opener,
      html('span', { class: 'name' }, name),
      stationSymbol(station, before, after),
      crossover.value ? marked(tracks, capacity) : html('span', { class: 'value' }, 'line tracks only'),
    );

    // Only a station on plain line, with as many tracks on both sides, can do without points.
    const isPlainLine = network.links[corridor.way[row]].size === 2 && before === after;
    const words = before > 1 ? 'crossover' : 'loop';
    const toggle = button('', () => this.#edit('crossover', id, crossover.value ? 'no' : 'yes'), {
      class: 'crossover',
      title: sourced(`Crossover at ${name}`, crossover),
      'aria-pressed': String(crossover.value),
      'data-key': `crossover ${id}`,
    });
    toggle.append(unseen(name), marked(crossover.value ? words : `no ${words}`, crossover));
    const named = platforms.length > 0 && html('span', { class: 'value' }, `Pl. ${platforms.join(', ')}`);
    return html('div', { class: 'station' }, opener, isPlainLine && toggle, named);
  }

  /**
   * A button that opens the fields of one place.
   * @param {string} key @param {string} name @param {() => HTMLElement[]} fields
   */
  #opener(key, name, fields) {
    const isOpen = key === this.#chosen;
    if (isOpen) this.#details.append(...fields());
    const toggle = () => {
      this.#chosen = isOpen ? '' : key;
      this.draw();
      /** @type {HTMLElement | null} */ (this.#details.querySelector('button, input'))?.focus();
    };
    return button('', toggle, { class: 'place', title: name, 'aria-expanded': String(isOpen), 'data-key': key });
  }

  /** @param {string} id @param {string} name @param {SectionView} section */
  #sectionFields(id, name, { tracks, headway }) {
    const counts = TRACK_CHOICES.map(count => ({ value: String(count), label: String(count) }));
    return [
      html('h3', {}, name),
      this.#choices(sourced('Tracks', tracks), 'tracks', id, counts, String(tracks.value)),
      this.#text(sourced('Headway', headway), 'headway', id, headway.value, 'none'),
    ];
  }

  /** @param {string} id @param {string} name @param {StationView} station */
  #stationFields(id, name, { crossover, capacity, platforms, allowsTurning }) {
    const answers = [
      { value: 'yes', label: 'Yes' },
      { value: 'no', label: 'No' },
    ];
    const turning = tickBox();
    turning.checked = allowsTurning;
    turning.dataset.key = 'turn';
    turning.addEventListener('change', () => this.#edit('turn', id, turning.checked ? 'yes' : ''));
    return [
      html('h3', {}, name),
      this.#choices(sourced('Crossover', crossover), 'crossover', id, answers, crossover.value ? 'yes' : 'no'),
      this.#text(sourced('Station tracks', capacity), 'capacity', id, String(capacity.value ?? ''), 'no limit'),
      this.#text('Platforms', 'platforms', id, platforms.join(', '), 'as in 1, 2, 3a'),
      field('Trains may turn short here', turning),
    ];
  }

  /**
   * Buttons, so that pressing the one already chosen can confirm a guess.
   * @param {string} name @param {LayoutEditKind} kind @param {string} id
   * @param {{ value: string, label: string }[]} choices @param {string} current
   */
  #choices(name, kind, id, choices, current) {
    const buttons = choices.map(({ value, label }) => {
      const state = { 'aria-pressed': String(value === current), 'data-key': `${kind} is ${value}` };
      return button(label, () => this.#edit(kind, id, value), state);
    });
    return html(
      'div',
      { class: 'choices', role: 'group', 'aria-label': name },
      name,
      html('div', { class: 'days' }, ...buttons),
    );
  }

  /**
   * @param {string} name @param {LayoutEditKind} kind @param {string} id @param {string} value @param {string} example
   */
  #text(name, kind, id, value, example) {
    const input = textBox(example, { value, 'data-key': kind });
    input.addEventListener('change', () => this.#edit(kind, id, input.value.trim()));
    return field(name, input);
  }

  /** @param {LayoutEditKind} kind @param {string} id @param {string} value */
  #edit(kind, id, value) {
    if (!this.#attached) return;
    const { diagram, editor } = this.#attached;
    const edit = { kind, id, value };
    attempt(() => editor.add(edit, conflicts => this.#status.show(describeEdit(edit, diagram), conflicts)));
  }
}
