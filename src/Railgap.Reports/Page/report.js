// The start of a report file.
import { html } from './dom.js';
import { pageSections } from './page.js';

/** @type {ReportPage} */
const reportPage = JSON.parse(document.getElementById('page')?.textContent ?? '');

document
  .getElementById('report')
  ?.replaceChildren(
    html(
      'header',
      { class: 'masthead' },
      html('span', { class: 'brand' }, 'Railgap'),
      html('span', {}, reportPage.source),
    ),
    ...pageSections(reportPage),
    html(
      'footer',
      {},
      html(
        'p',
        { class: 'hint' },
        'Drag a picture to pan it. Click it, then scroll to zoom; with Shift, to zoom the stations or rows. Point at anything for details.',
      ),
      html('code', {}, reportPage.asked),
    ),
  );
