import { html, option } from './dom.js';
import { isNotable } from './periods.js';

/** @import { Corridor, Run } from './corridor.js' */
/** @import { Network } from './network.js' */

/**
 * Each train's route: the stations at its two planned ends, whichever way it runs.
 * @param {TrainPath[]} paths @param {Network} network
 */
function routesOf(paths, network) {
  /** A train that is turned short has several paths, in running order. @type {Map<string, number[]>} */
  const ends = new Map();
  for (const { id, stations } of paths) {
    const origin = ends.get(id)?.[0] ?? stations[0];
    ends.set(id, [origin, stations[stations.length - 1]]);
  }
  const nameOf = (/** @type {number[]} */ pair) => network.nameOf(pair.toSorted((a, b) => a - b));
  return new Map([...ends].map(([id, pair]) => [id, nameOf(pair)]));
}

/** Chooses which trains a diagram draws: by direction, by route, and whether they are changed. */
export class TrainFilter {
  #direction = html('select', { 'aria-label': 'Direction' });
  #route = html('select', { 'aria-label': 'Route' });
  #changedOnly = html('input', { type: 'checkbox' });
  #changedLabel = html('label', { class: 'flag' }, this.#changedOnly, 'Changed only');
  #routes;

  /** @param {TrainPath[]} paths @param {Network} network @param {() => void} onChange */
  constructor(paths, network, onChange) {
    this.#routes = routesOf(paths, network);
    this.element = html('div', { class: 'filters' }, this.#direction, this.#route, this.#changedLabel);
    this.element.addEventListener('change', onChange);
  }

  /** What is chosen, in words for a heading; empty when every train is drawn. */
  get description() {
    const chosen = [this.#direction, this.#route].filter(select => select.value !== '');
    const words = chosen.map(select => select.selectedOptions[0].text);
    if (this.#changedOnly.checked) words.push('changed trains only');
    return words.join(', ');
  }

  /** Offers the directions and routes of a corridor, and starts again with every train. @param {Corridor} corridor */
  offer({ runs, way, network }) {
    this.#direction.replaceChildren(
      option('', 'Both directions'),
      option('down', `Towards ${network.labels[way[way.length - 1]]}`),
      option('up', `Towards ${network.labels[way[0]]}`),
    );
    const trains = runs.filter(run => run.path.kind !== 'slot');
    const routes = [...new Set(trains.map(run => this.#routes.get(run.path.id) ?? ''))].sort();
    this.#route.replaceChildren(option('', 'All routes'), ...routes.map(route => option(route, route)));
    this.#route.hidden = routes.length < 2;
    this.#changedOnly.checked = false;
    this.#changedLabel.hidden = !runs.some(isChanged);
  }

  /** Chooses as another filter on the same corridor does, as far as that is on offer. @param {TrainFilter} other */
  copy(other) {
    this.#direction.value = other.#direction.value;
    this.#route.value = other.#route.value;
    if (this.#route.selectedIndex < 0) this.#route.value = '';
    this.#changedOnly.checked = other.#changedOnly.checked && !this.#changedLabel.hidden;
  }

  /** @param {Run} run */
  keeps(run) {
    const direction = run.at[1] > run.at[0] ? 'down' : 'up';
    if (this.#direction.value && this.#direction.value !== direction) return false;
    if (this.#route.value && this.#route.value !== this.#routes.get(run.path.id)) return false;
    return !this.#changedOnly.checked || isChanged(run);
  }
}

/** @param {Run} run */
export const isChanged = run => isNotable(run) || run.path.rerouted !== undefined;
