// An answer on a page: the words first, then the pictures, then the tables. The report and the workbench both show it.
import { answerSection } from './answer.js';
import { useCalendar } from './calendar.js';
import { chartScene } from './chart.js';
import { Diagram } from './diagram.js';
import { html } from './dom.js';
import { counted } from './format.js';
import { layoutScene } from './layout.js';
import { networkMapScene, viewOfLine } from './network-map.js';
import { occupationScene } from './occupation.js';
import { Plot } from './plot.js';
import { tableSection } from './table.js';
import { padded } from './time-axis.js';

/** @typedef {{ element: HTMLElement, reveal?: (spot: Spot) => boolean }} Picture */

const MOST_CORRIDORS = 4;
const MOST_DAYS = 14;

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

/** @param {Diagram} diagram @param {string} [note] @returns {Picture} */
export function diagramPicture(diagram, note) {
  const { figure, plot, subtitle, controls } = diagram;
  return { element: card(figure, plot, { subtitle, controls, note }), reveal: spot => diagram.reveal(spot) };
}

/** @param {OccupationChart} figure @returns {Picture} */
function occupationPicture(figure) {
  const plot = new Plot(occupationScene(figure));
  const note = figure.leftOut > 0 ? `${counted(figure.leftOut, 'occupation')} further off are not drawn.` : '';
  return {
    element: card(figure, plot, { note }),
    reveal({ place, span }) {
      const row = figure.lanes.findIndex(lane => lane.place === place);
      if (row < 0) return false;
      const halfHeight = (plot.view.y1 - plot.view.y0) / 2;
      plot.look({ ...padded(span, 300), y0: row - halfHeight, y1: row + halfHeight });
      return true;
    },
  };
}

/** @param {LayoutMap} figure @returns {Picture} */
function layoutPicture(figure) {
  const { routes } = figure;
  const plot = new Plot(layoutScene(figure, routes[0]));
  const choice = html('select', { 'aria-label': 'Train' }, ...routes.map(route => html('option', {}, route.name)));
  choice.addEventListener('change', () => plot.show(layoutScene(figure, routes[choice.selectedIndex])));
  const subtitle = html('span', { class: 'subtitle' }, routes.length > 1 ? choice : routes[0]?.name);
  return { element: card(figure, plot, { subtitle }) };
}

/** @param {NetworkMap} figure @returns {Picture} */
function networkPicture(figure) {
  const plot = new Plot(networkMapScene(figure));
  return {
    element: card(figure, plot),
    reveal({ place }) {
      const view = viewOfLine(figure, place);
      if (view) plot.look(view);
      return view !== null;
    },
  };
}

/** A diagram for each night or day of closures on one corridor. @param {TimeDistance} figure @param {number[]} way */
function dayPictures(figure, way) {
  const first = new Diagram(figure, way);
  const days = first.corridor.patches.length > 0 ? first.periods.length : 1;
  const diagrams = [first];
  for (let period = 1; period < Math.min(days, MOST_DAYS); period++)
    diagrams.push(new Diagram(figure, way, { period }));
  const note = days > MOST_DAYS ? `The first ${MOST_DAYS} of ${days} days have diagrams of their own.` : '';
  return diagrams.map(diagram => diagramPicture(diagram, note));
}

/**
 * Every day of the first few corridors with a closure or conflict, so that they are all on paper.
 * @param {TimeDistance} figure
 */
function printablePictures(figure) {
  const shown = figure.corridors.slice(0, MOST_CORRIDORS).filter((corridor, index) => index === 0 || corridor.isMarked);
  return shown.flatMap(corridor => dayPictures(figure, corridor.stations));
}

/** @param {Figure} figure @param {typeof printablePictures} drawDiagrams @returns {Picture[]} */
export function picturesOf(figure, drawDiagrams = printablePictures) {
  switch (figure.kind) {
    case 'timeDistance':
      return figure.corridors.length > 0 ? drawDiagrams(figure) : [];
    case 'occupation':
      return figure.lanes.length > 0 ? [occupationPicture(figure)] : [];
    case 'layout':
      return figure.edges.length > 0 ? [layoutPicture(figure)] : [];
    case 'network':
      return figure.lines.length > 0 ? [networkPicture(figure)] : [];
    case 'chart':
      if (figure.series.every(series => series.points.length === 0)) return [];
      return [{ element: card(figure, new Plot(chartScene(figure))) }];
  }
}

/** @param {ReportPage} page @param {typeof printablePictures} [drawDiagrams] draws a time-distance figure */
export function pageSections(page, drawDiagrams) {
  useCalendar(page.calendar);
  const pictures = page.report.figures.flatMap(figure => picturesOf(figure, drawDiagrams));
  const reveal = (/** @type {Spot} */ spot) => {
    const showing = pictures.find(picture => picture.reveal?.(spot));
    showing?.element.scrollIntoView({ block: 'nearest', behavior: 'smooth' });
  };
  const canReveal = pictures.some(picture => picture.reveal);
  const leadingTables = page.report.leadingTables.filter(table => table.rows.length > 0);
  const tables = page.report.tables.filter(table => table.rows.length > 0);
  return [
    answerSection(page),
    ...leadingTables.map(table => tableSection(table, null)),
    ...pictures.map(picture => picture.element),
    ...tables.map(table => tableSection(table, canReveal ? reveal : null)),
  ];
}
