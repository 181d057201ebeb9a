// Variants compared: all of them in one table, or two side by side with their diagrams.
import { headlineOf } from './answer.js';
import { useCalendar } from './calendar.js';
import { action } from './controls.js';
import { html } from './dom.js';
import { counted, shift } from './format.js';
import { diagramPicture, picturesOf } from './page.js';
import { greatestShift } from './run-geometry.js';
import { tableSection } from './table.js';
import { plainWords, taskTitle } from './wording.js';

/** @import { Diagram } from './diagram.js' */
/** @typedef {{ name: string, page: ReportPage }} NamedPage */

/** @param {ReportPage} page */
const timeDistanceOf = page => page.report.figures.find(figure => figure.kind === 'timeDistance');

/** The labels of several variants' figures, each once and in the order that they all have. @param {Fact[][]} lists */
function labelsOf(lists) {
  /** @type {string[]} */
  const labels = [];
  for (const facts of lists) {
    let next = labels.length;
    for (const { label } of facts.toReversed()) {
      if (labels.includes(label)) next = labels.indexOf(label);
      else labels.splice(next, 0, label);
    }
  }
  return labels;
}

/** @param {Fact[]} facts @param {string} label */
function factCell(facts, label) {
  const fact = facts.find(candidate => candidate.label === label);
  return html('td', {}, fact?.value ?? '–', fact?.note && html('small', {}, fact.note));
}

/** @param {string[]} titles @param {HTMLElement[]} rows */
function table(titles, rows) {
  const head = html('tr', {}, ...titles.map(title => html('th', { scope: 'col' }, title)));
  const content = html('table', { class: 'comparison' }, html('thead', {}, head), html('tbody', {}, ...rows));
  return html('div', { class: 'scroll', tabindex: 0, role: 'group', 'aria-label': 'Comparison' }, content);
}

/**
 * Every variant of a task in a row of one table. What an answer rests on is numbered and listed beneath.
 * @param {RunInfo[]} runs @param {(run: RunInfo) => Promise<void>} open
 */
export function overviewSections(runs, open) {
  const tasks = [...new Set(runs.map(run => run.command))].map(command => {
    const variants = runs.filter(run => run.command === command);
    const labels = labelsOf(variants.map(run => run.facts));
    const caveats = [...new Set(variants.flatMap(run => run.caveats))];
    const rows = variants.map(run => {
      const warnings = run.caveats.map(caveat => caveats.indexOf(caveat) + 1).join(', ');
      const heading = html(
        'th',
        { scope: 'row' },
        action(run.name, () => open(run), { class: 'link' }),
      );
      heading.append(html('small', {}, describeOrigin(run, runs)), html('small', { class: 'note' }, run.note));
      const figures = labels.map(label => factCell(run.facts, label));
      return html('tr', {}, heading, ...figures, caveats.length > 0 && html('td', {}, warnings || '–'));
    });
    const titles = ['Variant', ...labels, ...(caveats.length > 0 ? ['Warnings'] : [])];
    const listed = caveats.map(caveat => html('li', {}, plainWords(caveat)));
    return html(
      'section',
      { class: 'card' },
      html('header', {}, html('h2', {}, command === 'reschedule' ? 'Plans for closures' : taskTitle(command))),
      table(titles, rows),
      listed.length > 0 && html('ol', { class: 'remarks' }, ...listed),
    );
  });
  return [html('h1', {}, 'All variants'), ...tasks];
}

/** @param {RunInfo} run @param {RunInfo[]} runs */
export function describeOrigin({ from, edits }, runs) {
  const parent = runs.find(run => run.id === from);
  const earlier = parent ? `“${parent.name}”` : 'a variant that is gone';
  const source = from === null ? 'the timetable' : earlier;
  return edits.length > 0 ? `From ${source}, with ${counted(edits.length, 'edit')}` : `From ${source}`;
}

/** What becomes of a train, in a few words. @param {TrainPath[]} parts */
function fateOf(parts) {
  const cancelled = parts.filter(part => part.kind === 'cancelled').length;
  const shifts = parts.map(part => greatestShift(part));
  const [greatest] = shifts.sort((a, b) => Math.abs(b) - Math.abs(a));
  const notes = new Set(parts.map(part => part.note?.toLowerCase()));
  const words = [
    cancelled === parts.length && 'cancelled',
    ...notes,
    greatest !== 0 && shift(greatest),
    parts.some(part => part.rerouted) && 'other track',
  ];
  return words.filter(Boolean).join(', ') || 'as planned';
}

/** @param {TimeDistance} figure */
function fatesOf({ paths }) {
  /** @type {Map<string, TrainPath[]>} */
  const trains = new Map();
  for (const path of paths.filter(({ kind }) => kind !== 'slot'))
    trains.set(path.id, [...(trains.get(path.id) ?? []), path]);
  return new Map([...trains].map(([id, parts]) => [id, { name: parts[0].name, fate: fateOf(parts) }]));
}

/** @param {NamedPage[]} pair @param {TimeDistance[]} figures @returns {ReportTable} */
function differences(pair, figures) {
  const fates = figures.map(fatesOf);
  const trains = new Map([...fates[0], ...fates[1]]);
  const all = [...trains].map(([id, { name }]) => [name, ...fates.map(side => side.get(id)?.fate ?? 'does not run')]);
  const rows = all.filter(([, first, second]) => first !== second);
  const columns = ['Train', ...pair.map(({ name }) => name)];
  return { title: 'Trains that fare differently', columns, rows, total: rows.length };
}

/** @param {NamedPage[]} pair */
function factsSection(pair) {
  const row = (/** @type {string} */ label, /** @type {HTMLElement[]} */ cells) =>
    html('tr', {}, html('th', { scope: 'row' }, label), ...cells);
  const texts = (/** @type {(page: ReportPage) => string} */ textOf) =>
    pair.map(({ page }) => html('td', {}, plainWords(textOf(page))));
  const facts = pair.map(({ page }) => page.report.facts);
  const rows = labelsOf(facts).map(label =>
    row(
      label,
      facts.map(side => factCell(side, label)),
    ),
  );
  rows.unshift(
    row(
      'Answer',
      texts(page => headlineOf(page.summary)),
    ),
  );
  if (pair.some(({ page }) => page.caveats.length > 0))
    rows.push(
      row(
        'Warnings',
        texts(page => page.caveats.join(' ')),
      ),
    );
  return html('section', { class: 'card side-by-side' }, table(['Figure', ...pair.map(({ name }) => name)], rows));
}

/** @param {Diagram} leader @param {Diagram} follower */
function link(leader, follower) {
  leader.plot.onMove = view => follower.plot.look(view);
  leader.onChoice = () => follower.follow(leader);
}

/**
 * Their figures, their diagrams moving together, and the trains that fare differently.
 * @param {NamedPage[]} pair @param {(figure: TimeDistance) => Diagram} makeDiagram
 */
export function comparisonSections(pair, makeDiagram) {
  useCalendar(pair[0].page.calendar);
  const opening = [html('h1', {}, 'Two variants side by side'), factsSection(pair)];
  const figures = pair.flatMap(({ name, page }) => {
    const figure = timeDistanceOf(page);
    return figure?.corridors.length ? [{ ...figure, title: name }] : [];
  });
  if (figures.length < 2) {
    const picturesIn = (/** @type {ReportPage} */ page) => page.report.figures.flatMap(figure => picturesOf(figure));
    const sides = pair.map(({ name, page }) => [
      html('h2', {}, name),
      ...picturesIn(page).map(({ element }) => element),
    ]);
    return [...opening, ...sides.flat()];
  }

  const [first, second] = figures.map(makeDiagram);
  link(first, second);
  link(second, first);
  second.controls.hidden = true;
  const different = differences(pair, figures);
  const sections = [...opening, diagramPicture(first).element, diagramPicture(second).element];
  return different.total > 0 ? [...sections, tableSection(different, null)] : sections;
}
