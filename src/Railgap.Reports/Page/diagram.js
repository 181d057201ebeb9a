import { Corridor } from './corridor.js';
import { button, html } from './dom.js';
import { Network } from './network.js';
import { Plot } from './plot.js';
import { padded } from './time-axis.js';
import { timeDistanceScene } from './time-distance.js';

let listsMade = 0;

/** Station names for an input to suggest. @param {Network} network */
export function stationList(network) {
  return html(
    'datalist',
    { id: `stations-${++listsMade}` },
    ...network.names.toSorted().map(name => html('option', { value: name })),
  );
}

/** A time-distance diagram with the means to choose its corridor. */
export class Diagram {
  /** Called when the reader chooses another corridor. @type {((way: number[]) => void) | null} */
  onTurn = null;
  #offers = html('select', { 'aria-label': 'Corridor' });
  #ends = ['From', 'Via', 'To'].map(name =>
    html('input', {
      'aria-label': `Corridor ${name.toLowerCase()}`,
      placeholder: name.toLowerCase(),
      class: name.toLowerCase(),
      autocomplete: 'off',
    }),
  );
  #problem = html('span', { class: 'problem', role: 'alert' });
  subtitle = html('span', { class: 'subtitle' });

  /**
   * @param {TimeDistance} figure @param {number[]} way
   * @param {{ tallest?: number, decorate?: (scene: Scene, corridor: Corridor) => Scene }} [options] `decorate` may add to each corridor's scene
   */
  constructor(figure, way, { tallest = 640, decorate = scene => scene } = {}) {
    this.figure = figure;
    this.network = new Network(figure);
    this.corridor = new Corridor(figure, this.network, way);
    this.makeScene = () => decorate(timeDistanceScene(this.figure.title, this.corridor, tallest), this.corridor);
    this.plot = new Plot(this.makeScene());
    this.controls = this.#makeControls();
    this.#showChoice();
  }

  /** Turns to another corridor without telling `onTurn`. @param {number[]} way */
  turnTo(way) {
    this.corridor = new Corridor(this.figure, this.network, way);
    this.plot.show(this.makeScene());
    this.#showChoice();
  }

  /** Turns to a corridor along this stretch, unless the one on show is. @param {number[]} stretch */
  turnAlong(stretch) {
    const wanted = this.network.sectionsAlong(stretch);
    const holds = (/** @type {number[]} */ way) =>
      this.network.sectionsAlong(way).filter(section => wanted.includes(section)).length >= wanted.length;
    if (!holds(this.corridor.way))
      this.turnTo(
        this.figure.corridors.map(corridor => corridor.stations).find(holds) ??
          this.network.lengthened(stretch, this.figure.paths),
      );
  }

  /** Brings a place and time into view, on another corridor if need be. False if there is no such place. @param {Spot} spot */
  reveal({ place, span }) {
    if (this.corridor.locate(place) === null) {
      const { sections, stations } = this.figure,
        section =
          sections.find(s => s.id === place) ??
          sections.find(s => stations[s.from].id === place || stations[s.to].id === place);
      if (!section) return false;
      this.turnAlong([section.from, section.to]);
    }
    const at = this.corridor.locate(place) ?? 0,
      half = (this.plot.view.y1 - this.plot.view.y0) / 2;
    this.plot.look({ ...padded(span, 1800), y0: at - half, y1: at + half });
    return true;
  }

  #makeControls() {
    const list = stationList(this.network),
      name = (/** @type {number} */ station) => this.network.labels[station];
    for (const input of this.#ends) input.setAttribute('list', list.id);
    this.#offers.append(
      ...this.figure.corridors.map(({ stations, isMarked }) =>
        html('option', {}, `${name(stations[0])} – ${name(stations[stations.length - 1])}${isMarked ? ' ◆' : ''}`),
      ),
      html('option', { disabled: true, hidden: true }, 'Your own corridor'),
    );
    this.#offers.addEventListener('change', () =>
      this.#choose(() => this.figure.corridors[this.#offers.selectedIndex].stations),
    );
    const form = html(
      'form',
      { class: 'corridor', hidden: this.figure.stations.length <= 3 },
      this.#offers,
      ...this.#ends,
      html('button', {}, 'Show'),
      button('⇅', () => this.#choose(() => this.corridor.way.toReversed()), {
        'aria-label': 'Turn the corridor round',
        title: 'Turn the corridor round',
      }),
      this.#problem,
      list,
    );
    form.addEventListener('submit', event => {
      event.preventDefault();
      const [from, via, to] = this.#ends.map(input => input.value);
      this.#choose(() =>
        this.network.way(
          [from, ...via.split('|').filter(text => text.trim()), to].map(text => this.network.find(text)),
        ),
      );
    });
    return form;
  }

  /** @param {() => number[]} findWay */
  #choose(findWay) {
    try {
      this.turnTo(findWay());
      this.onTurn?.(this.corridor.way);
    } catch (problem) {
      this.#problem.textContent = /** @type {Error} */ (problem).message;
    }
  }

  #showChoice() {
    const { way, name, isToScale } = this.corridor,
      points = this.network.waypoints(way).map(station => this.network.names[station]);
    const offered = this.figure.corridors.findIndex(({ stations }) =>
      [way, way.toReversed()].some(order => order.join() === stations.join()),
    );
    this.#offers.selectedIndex = offered < 0 ? this.figure.corridors.length : offered;
    [points[0], points.slice(1, -1).join(' | '), points[points.length - 1]].forEach(
      (text, i) => (this.#ends[i].value = text),
    );
    this.subtitle.textContent = isToScale ? name : `${name}, spaced by running time`;
    this.#problem.textContent = '';
  }
}
