import { button, html } from './dom.js';
import { counted, number } from './format.js';

const ROWS_AT_FIRST = 20;
const ROWS_PRINTED = 500;

/** The size of a number, clock time or duration; NaN for other text. @param {string} cell */
function magnitude(cell) {
  const sign = /^[-−]/.test(cell) ? -1 : 1,
    text = cell.replace(/^[-−+]/, '').replaceAll(',', '');
  const [, hours, minutes, seconds] =
    /^(\d+):(\d\d)(?::([\d.]+))?$/.exec(text) ?? /^(?=\d)(?:(\d+)h)?(?:(\d+)m)?(?:([\d.]+)s)?$/.exec(text) ?? [];
  return (
    sign *
    ((hours ?? minutes ?? seconds)
      ? Number(hours ?? 0) * 3600 + Number(minutes ?? 0) * 60 + Number(seconds ?? 0)
      : Number(text.replace(/%$/, '')))
  );
}

/** A table that can be searched and sorted. @param {ReportTable} table @param {((spot: Spot) => void) | null} reveal shows a row in the picture */
export function tableSection({ title, columns, rows, total, spots }, reveal) {
  const isNumeric = columns.map((_, c) => rows.every(row => !Number.isNaN(magnitude(row[c]))));
  // Clock times line up on the left, because only some have seconds.
  const alignments = columns.map((_, c) =>
    c > 0 && isNumeric[c] && !rows.some(row => row[c].includes(':')) ? 'numeric' : undefined,
  );
  const body = html('tbody'),
    footer = html('p', { class: 'more' }),
    order = [...rows.keys()];
  const search = html('input', { type: 'search', placeholder: 'Find', 'aria-label': `Find in ${title}` });
  let limit = ROWS_AT_FIRST;

  function fillRows(most = limit) {
    const wanted = search.value.trim().toLowerCase(),
      found = order.filter(r => !wanted || rows[r].some(cell => cell.toLowerCase().includes(wanted)));
    const shown = found.length <= most + 5 ? found : found.slice(0, most);
    body.replaceChildren(
      ...shown.map(r => {
        const spot = spots?.[r];
        return html(
          'tr',
          {},
          ...rows[r].map((cell, c) =>
            html('td', { class: alignments[c] ?? (cell.length < 24 ? 'short' : undefined) }, cell),
          ),
          spots &&
            reveal &&
            html(
              'td',
              { class: 'action' },
              spot && button('Show', () => reveal(spot), { class: 'link', title: 'Show in the picture' }),
            ),
        );
      }),
    );
    footer.replaceChildren(
      ...(shown.length < found.length
        ? [
            `${number(shown.length)} of ${counted(found.length, 'row')}. `,
            button('Show all rows', () => fillRows((limit = Infinity)), { class: 'link' }),
          ]
        : []),
      total > rows.length
        ? ` This page holds the first ${number(rows.length)} of ${number(total)}; --json and --out give them all.`
        : '',
    );
  }

  const headers = columns.map((name, c) =>
    html(
      'th',
      { class: alignments[c], scope: 'col', 'data-name': name },
      button(name, () => {
        const sign = headers[c].ariaSort === 'ascending' ? -1 : 1;
        for (const header of headers) header.ariaSort = null;
        headers[c].ariaSort = sign > 0 ? 'ascending' : 'descending';
        order.sort(
          (a, b) =>
            sign *
            (isNumeric[c]
              ? magnitude(rows[a][c]) - magnitude(rows[b][c])
              : rows[a][c].localeCompare(rows[b][c], 'en', { numeric: true })),
        );
        fillRows();
      }),
    ),
  );
  search.addEventListener('input', () => fillRows());
  fillRows();
  const section = html(
    'section',
    { class: 'card listing' },
    html(
      'header',
      {},
      html('h2', {}, title, html('span', { class: 'subtitle' }, number(total))),
      rows.length > ROWS_AT_FIRST && search,
    ),
    html(
      'div',
      { class: 'scroll' },
      html(
        'table',
        {},
        html('thead', {}, html('tr', {}, ...headers, spots && reveal && html('td', { class: 'action' }))),
        body,
      ),
    ),
    footer,
  );
  section.addEventListener('printing', () => fillRows(Math.max(limit, ROWS_PRINTED)));
  return section;
}

// Paper has no button for more rows.
addEventListener('beforeprint', () =>
  document.querySelectorAll('.listing').forEach(listing => listing.dispatchEvent(new Event('printing'))),
);
