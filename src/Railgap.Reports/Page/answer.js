// The words of an answer: its headline, its figures, what it assumed, and the full summary.
import { html } from './dom.js';

/** @param {Fact} fact */
function factItem({ label, value, note }) {
  return html('div', {}, html('dt', {}, label), html('dd', {}, value), note && html('dd', { class: 'note' }, note));
}

/** A last sentence that ends in a colon leads into the details, so it is left off. @param {string} summary */
export const headlineOf = summary => summary.split('\n')[0].replace(/(?<=\.) [^.]*:$/, '');

/** @param {ReportPage} page */
export function answerSection({ summary, isTrouble, caveats, warnings, report }) {
  const details = summary.split('\n').slice(1).join('\n');
  const remarks = [...report.notes, ...[...caveats, ...warnings].map(warning => `Warning: ${warning}`)];
  const hasNoRows = report.tables.every(table => table.total === 0);
  const detailsAreAll = report.figures.length === 0 || (isTrouble && hasNoRows);
  const fullSummary = [html('summary', {}, 'Full summary'), html('pre', {}, details)];
  return html(
    'section',
    { class: isTrouble ? 'answer trouble' : 'answer' },
    html('h1', {}, headlineOf(summary)),
    report.facts.length > 0 && html('dl', { class: 'facts' }, ...report.facts.map(factItem)),
    remarks.length > 0 && html('div', { class: 'remarks' }, ...remarks.map(remark => html('p', {}, remark))),
    details.trim() && html('details', { open: detailsAreAll }, ...fullSummary),
  );
}
