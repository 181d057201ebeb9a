// The start of a report file.
import { html } from './dom.js';
import { pageSections } from './page.js';

const HINT =
  'Drag a picture to pan it. Click it, then scroll to zoom; with Shift, to zoom the stations or rows. ' +
  'Point at anything for details.';

/** @type {ReportPage} */
const page = JSON.parse(document.getElementById('page')?.textContent ?? '');
const brand = html('span', { class: 'brand' }, 'Railgap');
const masthead = html('header', { class: 'masthead' }, brand, html('span', {}, page.source));
const footer = html('footer', {}, html('p', { class: 'hint' }, HINT), html('code', {}, page.asked));

document.getElementById('report')?.replaceChildren(masthead, ...pageSections(page), footer);
