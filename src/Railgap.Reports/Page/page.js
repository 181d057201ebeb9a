// An answer on a page: the words first, then the pictures, then the tables. The report and the workbench both show this.
import { useCalendar } from './calendar.js';
import { chartScene } from './chart.js';
import { Diagram } from './diagram.js';
import { html } from './dom.js';
import { counted } from './format.js';
import { layoutScene } from './layout.js';
import { occupationScene } from './occupation.js';
import { Plot } from './plot.js';
import { tableSection } from './table.js';
import { padded } from './time-axis.js';

/** @typedef {{ element: HTMLElement, reveal?: (spot: Spot) => boolean }} Picture */

/** @param {Titled} figure @param {Plot} plot @param {{ subtitle?: Node, controls?: Node, note?: string }} [extras] */
function card(figure, plot, { subtitle, controls, note } = {}) {
  const caption = [figure.caption, note].filter(Boolean).join(' ');
  return html(
    'figure',
    { class: 'card' },
    html('header', {}, html('h2', {}, figure.title, subtitle), plot.tools),
    controls,
    plot.element,
    caption && html('figcaption', {}, caption),
  );
}

/** @param {Diagram} diagram @returns {Picture} */
export function diagramPicture(diagram) {
  return { element: card(diagram.figure, diagram.plot, diagram), reveal: spot => diagram.reveal(spot) };
}

/** @param {OccupationChart} figure @returns {Picture} */
function occupationPicture(figure) {
  const plot = new Plot(occupationScene(figure));
  return {
    element: card(figure, plot, {
      note: figure.leftOut ? `${counted(figure.leftOut, 'occupation')} further off are not drawn.` : '',
    }),
    reveal({ place, span }) {
      const row = figure.lanes.findIndex(lane => lane.place === place),
        half = (plot.view.y1 - plot.view.y0) / 2;
      if (row >= 0) plot.look({ ...padded(span, 300), y0: row - half, y1: row + half });
      return row >= 0;
    },
  };
}

/** @param {LayoutMap} figure @returns {Picture} */
function layoutPicture(figure) {
  const plot = new Plot(layoutScene(figure, figure.routes[0]));
  const choice = html(
    'select',
    { 'aria-label': 'Train' },
    ...figure.routes.map(route => html('option', {}, route.name)),
  );
  choice.addEventListener('change', () => plot.show(layoutScene(figure, figure.routes[choice.selectedIndex])));
  return {
    element: card(figure, plot, {
      subtitle: html('span', { class: 'subtitle' }, figure.routes.length > 1 ? choice : figure.routes[0]?.name),
    }),
  };
}

/** A diagram for each of the first few corridors with a closure or conflict, so that they are all there on paper. @param {TimeDistance} figure */
function markedDiagrams(figure) {
  return figure.corridors
    .filter((corridor, i) => i === 0 || (corridor.isMarked && i < 4))
    .map(corridor => new Diagram(figure, corridor.stations));
}

/** @param {Figure} figure @param {typeof markedDiagrams} diagrams @returns {Picture[]} */
function picturesOf(figure, diagrams) {
  switch (figure.kind) {
    case 'timeDistance':
      return figure.corridors.length ? diagrams(figure).map(diagramPicture) : [];
    case 'occupation':
      return figure.lanes.length ? [occupationPicture(figure)] : [];
    case 'layout':
      return figure.edges.length ? [layoutPicture(figure)] : [];
    case 'chart':
      return figure.series.some(series => series.points.length)
        ? [{ element: card(figure, new Plot(chartScene(figure))) }]
        : [];
  }
}

/** @param {ReportPage} page */
function answerSection({ summary, isTrouble, caveats, warnings, report }) {
  const [headline, ...details] = summary.split('\n');
  const remarks = [...report.notes, ...[...caveats, ...warnings].map(warning => `Warning: ${warning}`)];
  // With no pictures, the details are all there is to read.
  const isOpen = report.figures.length === 0 || (isTrouble && report.tables.every(table => table.total === 0));
  return html(
    'section',
    { class: `answer${isTrouble ? ' trouble' : ''}` },
    // A last sentence that ends in a colon leads into the details.
    html('h1', {}, headline.replace(/(?<=\.) [^.]*:$/, '')),
    report.facts.length > 0 &&
      html(
        'dl',
        { class: 'facts' },
        ...report.facts.map(fact =>
          html(
            'div',
            {},
            html('dt', {}, fact.label),
            html('dd', {}, fact.value),
            fact.note && html('dd', { class: 'note' }, fact.note),
          ),
        ),
      ),
    remarks.length > 0 && html('div', { class: 'remarks' }, ...remarks.map(remark => html('p', {}, remark))),
    details.some(line => line.trim()) &&
      html('details', { open: isOpen }, html('summary', {}, 'Full summary'), html('pre', {}, details.join('\n'))),
  );
}

/** @param {ReportPage} page @param {typeof markedDiagrams} [diagrams] makes the diagrams of a time-distance figure */
export function pageSections(page, diagrams = markedDiagrams) {
  useCalendar(page.calendar);
  const pictures = page.report.figures.flatMap(figure => picturesOf(figure, diagrams));
  const reveal = (/** @type {Spot} */ spot) =>
    pictures.find(picture => picture.reveal?.(spot))?.element.scrollIntoView({ block: 'nearest', behavior: 'smooth' });
  return [
    answerSection(page),
    ...pictures.map(picture => picture.element),
    ...page.report.tables
      .filter(table => table.rows.length > 0)
      .map(table => tableSection(table, pictures.some(picture => picture.reveal) ? reveal : null)),
  ];
}
