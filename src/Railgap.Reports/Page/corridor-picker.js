import { button, html } from './dom.js';

/** @import { Network } from './network.js' */

let listsMade = 0;

/** Station names for an input to suggest. @param {Network} network */
export function stationList(network) {
  const options = network.names.toSorted().map(name => html('option', { value: name }));
  return html('datalist', { id: `stations-${++listsMade}` }, ...options);
}

/** @param {string} role */
const stationInput = role =>
  html('input', { 'aria-label': `Corridor ${role}`, placeholder: role, class: role, autocomplete: 'off' });

/** Chooses a diagram's corridor: one of those on offer, or any other by its stations. */
export class CorridorPicker {
  #offers = html('select', { 'aria-label': 'Corridor' });
  #from = stationInput('from');
  #via = stationInput('via');
  #to = stationInput('to');
  #problem = html('span', { class: 'problem', role: 'alert' });
  /** @type {number[]} */
  #way = [];

  /** @param {TimeDistance} figure @param {Network} network @param {(way: number[]) => void} onChoice */
  constructor({ corridors, stations }, network, onChoice) {
    this.corridors = corridors;
    this.network = network;
    this.onChoice = onChoice;

    for (const { stations: way, isMarked } of corridors)
      this.#offers.append(html('option', {}, isMarked && '◆ ', network.nameOf(way)));
    this.#offers.append(html('option', { disabled: true, hidden: true }, 'Your own corridor'));
    this.#offers.addEventListener('change', () => onChoice(corridors[this.#offers.selectedIndex].stations));

    const turnName = 'Turn the corridor round';
    const turn = button('⇅', () => onChoice(this.#way.toReversed()), { 'aria-label': turnName, title: turnName });
    const byStations = this.#makeForm();
    const other = button('Other…', () => this.#toggle(byStations, other), { 'aria-expanded': 'false' });
    const isTiny = stations.length <= 3;
    this.element = html('div', { class: 'corridor', hidden: isTiny }, this.#offers, turn, other, byStations);
  }

  /** @param {number[]} way the corridor on show */
  show(way) {
    this.#way = way;
    const spellings = [way.join(), way.toReversed().join()];
    const offered = this.corridors.findIndex(({ stations }) => spellings.includes(stations.join()));
    this.#offers.selectedIndex = offered < 0 ? this.corridors.length : offered;
    const names = this.network.waypoints(way).map(station => this.network.names[station]);
    this.#from.value = names[0];
    this.#via.value = names.slice(1, -1).join(' | ');
    this.#to.value = names[names.length - 1];
    this.#problem.textContent = '';
  }

  #makeForm() {
    const inputs = [this.#from, this.#via, this.#to];
    const form = html('form', { hidden: true }, ...inputs, html('button', {}, 'Show'), this.#problem);
    form.addEventListener('submit', event => {
      event.preventDefault();
      this.#chooseTyped();
    });
    return form;
  }

  /**
   * A national list of stations is long, so it is made only when wanted.
   * @param {HTMLElement} form @param {HTMLElement} toggle
   */
  #toggle(form, toggle) {
    if (!form.querySelector('datalist')) {
      const list = form.appendChild(stationList(this.network));
      for (const input of form.querySelectorAll('input')) input.setAttribute('list', list.id);
    }
    form.hidden = !form.hidden;
    toggle.ariaExpanded = String(!form.hidden);
  }

  #chooseTyped() {
    const between = this.#via.value.split('|').filter(text => text.trim());
    try {
      const stations = [this.#from.value, ...between, this.#to.value].map(text => this.network.find(text));
      this.onChoice(this.network.way(stations));
    } catch (problem) {
      this.#problem.textContent = /** @type {Error} */ (problem).message;
    }
  }
}
