// The bar of variants: each answer is a tab, to look at, compare, download or build on.
import { download, forget } from './api.js';
import { attempt } from './controls.js';
import { button, html, saveFile } from './dom.js';

/** @import { Board } from './board.js' */

/** Fewer than the server keeps, so that every tab can still be downloaded. */
const MOST_VARIANTS = 24;

export class Variants {
  /** @type {Variant[]} */
  all = [];
  /** The scenario as it stands, checked; null if it has nothing to draw. @type {Variant | null} */
  base = null;
  /** @type {Variant | null} */
  #shown = null;
  /** @type {Variant | null} */
  #other = null;
  #made = 0;

  /** @param {HTMLElement} bar @param {Board} board @param {(variant: Variant) => Promise<void>} continueFrom */
  constructor(bar, board, continueFrom) {
    this.bar = bar;
    this.board = board;
    this.continueFrom = continueFrom;
    board.onDiagramNeeded = () => this.base && this.show(this.base);
  }

  /** Keeps an answer under a number of its own. @param {Variant} variant */
  add(variant) {
    variant.label = `${++this.#made}. ${variant.label}`;
    this.all.push(variant);
    if (this.all.length > MOST_VARIANTS) this.#remove(this.all[0]);
    this.#drawBar();
  }

  /** @param {Variant | null} [variant] @param {Variant | null} [other] one to compare it with */
  show(variant = this.#shown ?? this.base, other = null) {
    [this.#shown, this.#other] = [variant, other];
    this.#drawBar();
    if (variant && other) this.board.compare([variant, other]);
    else if (variant) this.board.show(variant.page, variant === this.base);
    else
      this.board.stage.replaceChildren(
        html(
          'div',
          { class: 'welcome' },
          html('h1', {}, 'Choose a task and run it'),
          'This scenario has nothing to draw until then.',
        ),
      );
  }

  /** Shows a running search's best plan, which has no tab of its own yet. @param {ReportPage} page */
  preview(page) {
    [this.#shown, this.#other] = [null, null];
    this.#drawBar();
    this.bar.firstElementChild?.append(html('span', { class: 'tab current preview' }, 'Best plan so far'));
    this.board.show(page, false);
  }

  /** @param {Variant} variant */
  #remove(variant) {
    this.all = this.all.filter(kept => kept !== variant);
    forget(variant.run.id);
    this.show(this.#shown === variant ? (this.all.at(-1) ?? this.base) : this.#shown);
  }

  #drawBar() {
    const shown = this.#shown,
      tabs = [...(this.base ? [this.base] : []), ...this.all],
      others = tabs.filter(tab => tab !== shown);
    const compare = html(
      'select',
      { 'aria-label': 'Compare with' },
      html('option', {}, this.#other ? 'Stop comparing' : 'Compare with…'),
      ...others.map(tab => html('option', { selected: tab === this.#other }, tab.label)),
    );
    compare.addEventListener('change', () => this.show(shown, others[compare.selectedIndex - 1]));
    this.bar.replaceChildren(
      html(
        'div',
        { class: 'tabs' },
        ...tabs.map(tab =>
          html(
            'span',
            { class: tab === shown ? 'tab current' : 'tab' },
            button(tab.label, () => this.show(tab), { title: tab.page.asked, 'aria-current': tab === shown && 'true' }),
            tab !== this.base &&
              button('×', () => this.#remove(tab), { class: 'close', 'aria-label': `Close ${tab.label}` }),
          ),
        ),
      ),
      html('div', { class: 'tools' }, shown && others.length > 0 && compare, ...(shown ? this.#actions(shown) : [])),
    );
  }

  /** @param {Variant} variant */
  #actions(variant) {
    const { id, scenario, hasTables } = variant.run,
      tables = variant === this.base ? `scenarios/${scenario}` : hasTables && `runs/${id}`;
    const files = [
      ['Report (.html)', `runs/${id}/report.html`],
      ...(tables
        ? [
            ['Tables (.xlsx)', `${tables}/tables.xlsx`],
            ['Tables (.zip of CSV)', `${tables}/tables.zip`],
          ]
        : []),
      ['Answer (.json)', `runs/${id}/result`],
    ];
    const menu = html(
      'details',
      { class: 'menu' },
      html('summary', {}, 'Download'),
      html(
        'div',
        {},
        ...files.map(([name, path]) =>
          button(name, () =>
            attempt(async () => {
              menu.open = false;
              const [file, content] = await download(path);
              saveFile(file.includes('.') ? file : `${file}-${id}.json`, content);
            }),
          ),
        ),
      ),
    );
    return [
      hasTables &&
        button('Build on this', () => attempt(() => this.continueFrom(variant)), {
          class: 'asks',
          title: 'Open this result as a scenario, to add another closure or ask more',
        }),
      menu,
    ];
  }
}
