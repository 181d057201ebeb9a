// Two variants side by side.
import { html } from './dom.js';
import { shift } from './format.js';
import { diagramPicture, pageSections } from './page.js';
import { tableSection } from './table.js';

/** @import { Diagram } from './diagram.js' */

/** @param {ReportPage} page */
export const timeDistanceOf = page => page.report.figures.find(figure => figure.kind === 'timeDistance');

/** What becomes of each train, in a few words. @param {TimeDistance | undefined} figure */
function fates(figure) {
  /** @type {Map<string, TrainPath[]>} */
  const trains = new Map();
  for (const path of figure?.paths ?? [])
    if (path.kind !== 'slot') trains.set(path.id, [...(trains.get(path.id) ?? []), path]);
  return new Map(
    [...trains].map(([id, parts]) => {
      const moves = parts.flatMap(({ times, planned }) => (planned ? times.map((time, i) => time - planned[i]) : []));
      const worst = moves.reduce((a, b) => (Math.abs(b) > Math.abs(a) ? b : a), 0),
        cancelled = parts.filter(part => part.kind === 'cancelled').length;
      const words = [
        cancelled && (cancelled === parts.length ? 'cancelled' : 'turned short'),
        worst && shift(worst),
        parts.some(part => part.rerouted) && 'other track',
      ];
      return [id, { name: parts[0].name, fate: words.filter(Boolean).join(', ') || 'as planned' }];
    }),
  );
}

/** @param {Variant[]} pair */
function factsTable(pair) {
  const labels = [...new Set(pair.flatMap(({ page }) => page.report.facts.map(fact => fact.label)))];
  const rows = [
    ['Answer', ...pair.map(({ page }) => page.summary.split('\n')[0])],
    ...labels.map(label => [
      label,
      ...pair.map(({ page }) => page.report.facts.find(fact => fact.label === label)?.value ?? '–'),
    ]),
  ];
  return html(
    'section',
    { class: 'card' },
    html(
      'table',
      { class: 'comparison' },
      html(
        'thead',
        {},
        html('tr', {}, html('td'), ...pair.map(variant => html('th', { scope: 'col' }, variant.label))),
      ),
      html(
        'tbody',
        {},
        ...rows.map(([label, a, b], i) =>
          html(
            'tr',
            { class: i > 0 && a !== b ? 'differs' : undefined },
            html('th', { scope: 'row' }, label),
            html('td', {}, a),
            html('td', {}, b),
          ),
        ),
      ),
    ),
  );
}

/**
 * Their figures, their diagrams moving together, and the trains that fare differently.
 * @param {Variant[]} pair @param {(figure: TimeDistance) => Diagram} makeDiagram
 */
export function comparisonSections(pair, makeDiagram) {
  const figures = pair.map(({ page }) => timeDistanceOf(page));
  if (!figures.every(figure => figure?.corridors.length)) {
    return [
      factsTable(pair),
      ...pair.flatMap(({ label, page }) => [
        html('h2', {}, label),
        ...pageSections(page).filter(section => section.tagName === 'FIGURE'),
      ]),
    ];
  }
  const diagrams = figures.map((figure, i) =>
    makeDiagram({ .../** @type {TimeDistance} */ (figure), title: pair[i].label }),
  );
  diagrams[1].plot.look(diagrams[0].plot.view);
  diagrams.forEach((diagram, i) => {
    const other = diagrams[1 - i];
    diagram.plot.onMove = view => other.plot.look(view);
    diagram.onChoice = () => other.follow(diagram);
  });
  diagrams[1].controls.hidden = true;

  const [first, second] = figures.map(fates),
    fate = (/** @type {typeof first} */ all, /** @type {string} */ id) => all.get(id)?.fate ?? 'does not run';
  const rows = [...new Map([...first, ...second])]
    .filter(([id]) => fate(first, id) !== fate(second, id))
    .map(([id, { name }]) => [name, fate(first, id), fate(second, id)]);
  const differences = {
    title: 'Trains that fare differently',
    columns: ['Train', ...pair.map(variant => variant.label)],
    rows,
    total: rows.length,
  };
  return [
    factsTable(pair),
    ...diagrams.map(diagram => diagramPicture(diagram).element),
    ...(rows.length ? [tableSection(differences, null)] : []),
  ];
}
