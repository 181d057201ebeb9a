// Edits and their conflicts in words.
import { html, refill } from './dom.js';
import { counted, duration } from './format.js';

/** @import { Diagram } from './diagram.js' */

/** @param {Edit} edit @param {Diagram} diagram gives the names of trains and places */
export function describeEdit({ kind, id, value = '', station = '', seconds = 0 }, { figure, network }) {
  const stationName = (/** @type {string} */ wanted) => network.labels[network.indexOf(wanted)] ?? wanted;
  const section = network.sections.find(candidate => candidate.id === id);
  const line = section ? network.nameOf([section.from, section.to]) : id;
  const train = figure.paths.find(path => path.id === id)?.name ?? id;
  const moved = seconds < 0 ? `${duration(-seconds)} earlier` : `${duration(seconds)} later`;
  const isOn = value === 'yes';
  switch (kind) {
    case 'hold':
      return `${train} leaves ${stationName(station)} ${moved}`;
    case 'cancel':
      return `${train} is cancelled`;
    case 'lock':
      return `${train} is ${isOn ? 'locked' : 'unlocked'}`;
    case 'weight':
      return `${train} has a weight of ${value || 1}`;
    case 'tracks':
      return `${line} has ${counted(Number(value), 'track')}`;
    case 'headway':
      return `${line} has ${value ? `a headway of ${value}` : 'no headway'}`;
    case 'crossover':
      return `${stationName(id)} has ${isOn ? 'a' : 'no'} crossover`;
    case 'capacity':
      return `${stationName(id)} has ${value ? counted(Number(value), 'track') : 'no limit on its tracks'}`;
    case 'platforms':
      return `${stationName(id)} has ${value ? `the platforms ${value}` : 'no named platforms'}`;
    case 'turn':
      return `Trains may ${isOn ? '' : 'not '}turn at ${stationName(id)}`;
  }
}

/** A line that tells at once what an edit does, and what it runs into. */
export class EditStatus {
  element = html('p', { class: 'edit-status', role: 'status' });

  /** @param {string} words @param {Conflict[]} conflicts */
  show(words, conflicts) {
    const hasConflicts = conflicts.length > 0;
    const verdict = hasConflicts ? `${counted(conflicts.length, 'conflict')}.` : 'No conflicts.';
    this.element.classList.toggle('trouble', hasConflicts);
    this.element.title = conflicts.map(conflict => conflict.message).join('\n');
    refill(this.element, `${words}. `, html('strong', {}, verdict), hasConflicts && ` ${conflicts[0].message}`);
  }

  /** @param {string} [words] */
  reset(words = '') {
    this.element.classList.remove('trouble');
    this.element.title = '';
    this.element.textContent = words;
  }
}
