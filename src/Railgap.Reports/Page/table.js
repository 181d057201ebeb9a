import { button, html, refill } from './dom.js';
import { HOUR, counted, number } from './format.js';

const ROWS_AT_FIRST = 20;
/** So few more rows are shown at once, since a button for them would take nearly as much room. */
const SPARE_ROWS = 5;
const ROWS_PRINTED = 2000;
const LONGEST_UNBROKEN_CELL = 24;

const DATE = /^\w{3} (\d{4}-\d\d-\d\d) /;
const CLOCK_TIME = /^(\d+):(\d\d)(?::([\d.]+))?$/;
const COST = /^([\d.]+) (s|min|h)$/;
const DURATION = /^(?=\d)(?:(\d+)h)?(?:(\d+)m)?(?:([\d.]+)s)?$/;

/** The size of a number, time, duration or cost; NaN for other text. @param {string} cell @returns {number} */
function magnitude(cell) {
  const dated = DATE.exec(cell);
  if (dated) return Date.parse(dated[1]) / 1000 + magnitude(cell.slice(dated[0].length));
  const sign = /^[-−]/.test(cell) ? -1 : 1;
  const text = cell.replace(/^[-−+]/, '').replaceAll(',', '');
  const cost = COST.exec(text);
  if (cost) return sign * Number(cost[1]) * ({ h: HOUR, min: 60 }[cost[2]] ?? 1);
  const time = CLOCK_TIME.exec(text) ?? DURATION.exec(text);
  if (!time) return sign * Number(text.replace(/%$/, ''));
  const [, hours = 0, minutes = 0, seconds = 0] = time;
  return sign * (Number(hours) * HOUR + Number(minutes) * 60 + Number(seconds));
}

/** A table that can be searched and sorted. */
class Listing {
  #body = html('tbody');
  #footer = html('p', { class: 'more' });
  #limit = ROWS_AT_FIRST;

  /** @param {ReportTable} table @param {((spot: Spot) => void) | null} reveal shows a row in the picture */
  constructor(table, reveal) {
    const { title, columns, rows, total, spots } = table;
    this.table = table;
    this.reveal = spots ? reveal : null;
    /** The indexes of the rows, as sorted. */
    this.order = [...rows.keys()];
    this.isNumeric = columns.map((_, column) => rows.every(row => !Number.isNaN(magnitude(row[column]))));
    // Clock times line up on the left, because only some have seconds.
    this.isRightAligned = columns.map(
      (_, column) => column > 0 && this.isNumeric[column] && !rows.some(row => row[column].includes(':')),
    );
    this.search = html('input', { type: 'search', placeholder: 'Find', 'aria-label': `Find in ${title}` });
    this.search.addEventListener('input', () => this.#fill());
    this.headers = columns.map((name, column) => this.#header(name, column));

    const heading = html('h2', {}, title, html('span', { class: 'subtitle' }, number(total)));
    const head = html('thead', {}, html('tr', {}, ...this.headers, this.reveal && html('td', { class: 'action' })));
    this.element = html(
      'section',
      { class: 'card listing' },
      html('header', {}, heading, rows.length > ROWS_AT_FIRST && this.search),
      table.caption && html('p', { class: 'caption' }, table.caption),
      html('div', { class: 'scroll' }, html('table', {}, head, this.#body)),
      this.#footer,
    );
    this.element.addEventListener('printing', () => this.#showUpTo(Math.max(this.#limit, ROWS_PRINTED)));
    this.#fill();
  }

  /** @param {string} name @param {number} column */
  #header(name, column) {
    const attributes = { class: this.isRightAligned[column] && 'numeric', scope: 'col', 'data-name': name };
    const sort = button(name, () => this.#sortBy(column));
    return html('th', attributes, sort);
  }

  /** @param {number} column */
  #sortBy(column) {
    const isDescending = this.headers[column].ariaSort === 'ascending';
    for (const header of this.headers) header.ariaSort = null;
    this.headers[column].ariaSort = isDescending ? 'descending' : 'ascending';
    const cells = this.table.rows.map(row => row[column]);
    /** @type {(a: string, b: string) => number} */
    const compare = this.isNumeric[column]
      ? (a, b) => magnitude(a) - magnitude(b)
      : (a, b) => a.localeCompare(b, 'en', { numeric: true });
    this.order.sort((a, b) => (isDescending ? -1 : 1) * compare(cells[a], cells[b]));
    this.#fill();
  }

  /** @param {number} limit */
  #showUpTo(limit) {
    this.#limit = limit;
    this.#fill();
  }

  #fill() {
    const { rows, total } = this.table;
    const wanted = this.search.value.trim().toLowerCase();
    const found = this.order.filter(index => !wanted || rows[index].some(cell => cell.toLowerCase().includes(wanted)));
    const isCut = found.length > this.#limit + SPARE_ROWS;
    const shown = isCut ? found.slice(0, this.#limit) : found;
    this.#body.replaceChildren(...shown.map(index => this.#row(index)));

    const held = ` This page holds the first ${number(rows.length)} of ${number(total)}.`;
    refill(
      this.#footer,
      isCut && `${number(shown.length)} of ${counted(found.length, 'row')}. `,
      isCut && button('Show all rows', () => this.#showUpTo(Infinity), { class: 'link' }),
      total > rows.length && `${held} The result's tables and its JSON have them all.`,
    );
  }

  /** @param {number} index */
  #row(index) {
    const cells = this.table.rows[index].map((cell, column) => {
      const shortness = cell.length < LONGEST_UNBROKEN_CELL && 'short';
      return html('td', { class: this.isRightAligned[column] ? 'numeric' : shortness }, cell);
    });
    const spot = this.table.spots?.[index];
    const show = spot && button('Show', () => this.reveal?.(spot), { class: 'link', title: 'Show in the picture' });
    return html('tr', {}, ...cells, this.reveal && html('td', { class: 'action' }, show));
  }
}

/** @param {ReportTable} table @param {((spot: Spot) => void) | null} reveal shows a row in the picture */
export const tableSection = (table, reveal) => new Listing(table, reveal).element;

// Paper has no button for more rows.
addEventListener('beforeprint', () => {
  for (const listing of document.querySelectorAll('.listing')) listing.dispatchEvent(new Event('printing'));
});
