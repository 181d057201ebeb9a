import { CorridorPicker } from './corridor-picker.js';
import { Corridor } from './corridor.js';
import { button, html } from './dom.js';
import { HOUR } from './format.js';
import { clamp, range } from './measure.js';
import { Network } from './network.js';
import { openingView } from './opening-view.js';
import { periodsOf } from './periods.js';
import { Plot } from './plot.js';
import { padded } from './time-axis.js';
import { timeDistanceScene } from './time-distance.js';
import { TrainFilter } from './train-filter.js';

/**
 * @typedef {object} DiagramOptions
 * @property {number} [tallest] the most pixels for the plotting area
 * @property {number} [period] the night or day to open on, by index
 * @property {(scene: Scene, diagram: Diagram) => Scene} [decorate] adds to each scene
 */

/** A time-distance diagram, with the means to choose its corridor, its day and its trains. */
export class Diagram {
  /** Called when the reader chooses another corridor, day or set of trains. @type {(() => void) | null} */
  onChoice = null;
  subtitle = html('span', { class: 'subtitle' });
  #days = html('div', { class: 'days', role: 'group', 'aria-label': 'Day' });
  #options;

  /** @param {TimeDistance} figure @param {number[]} way @param {DiagramOptions} [options] */
  constructor(figure, way, options = {}) {
    this.figure = figure;
    this.#options = options;
    this.network = Network.of(figure);
    this.corridor = new Corridor(figure, this.network, way);
    this.periods = periodsOf(this.corridor);
    this.period = options.period ?? 0;
    this.picker = new CorridorPicker(figure, this.network, chosen => this.#chooseCorridor(chosen));
    this.filter = new TrainFilter(figure.paths, this.network, () => this.#choose(this.plot.view));
    this.controls = html('div', { class: 'controls' }, this.#days, this.picker.element, this.filter.element);
    this.#offerChoices();
    this.plot = new Plot(this.#makeScene());
    this.#showChoices();
  }

  /** The runs that the filter lets through. */
  get runs() {
    return this.corridor.runs.filter(run => this.filter.keeps(run));
  }

  /** Turns to another corridor without telling `onChoice`. @param {number[]} way */
  turnTo(way) {
    this.corridor = new Corridor(this.figure, this.network, way);
    this.periods = periodsOf(this.corridor);
    this.period = 0;
    this.#offerChoices();
    this.#show();
  }

  /** Turns to a corridor along this stretch, unless the one on show is. @param {number[]} stretch */
  turnAlong(stretch) {
    const wanted = this.network.sectionsAlong(stretch);
    const holdsStretch = (/** @type {number[]} */ way) => {
      const sections = this.network.sectionsAlong(way);
      return wanted.every(section => sections.includes(section));
    };
    if (holdsStretch(this.corridor.way)) return;
    const offered = this.figure.corridors.map(corridor => corridor.stations).find(holdsStretch);
    this.turnTo(offered ?? this.network.lengthened(stretch, this.figure.paths));
  }

  /** Shows what another diagram shows, if this one has that corridor too. @param {Diagram} other */
  follow(other) {
    const way = this.network.wayOf(other.corridor.stationIds);
    if (!way) return;
    if (way.join() !== this.corridor.way.join()) this.turnTo(way);
    this.filter.copy(other.filter);
    this.#look(other.plot.view);
  }

  /** Opens on the night or day in which a moment lies. @param {number} time */
  openPeriodAt(time) {
    this.#selectPeriodAt(time);
    this.#show();
  }

  /** Moves the view up or down until it holds a stretch of the corridor. @param {number[]} stretch */
  revealStretch(stretch) {
    const { y0, y1 } = this.plot.view;
    const { at, way } = this.corridor;
    const [top, bottom] = range(stretch.map(station => at[way.indexOf(station)]));
    if (top >= y0 && bottom <= y1) return;
    const height = Math.max(y1 - y0, 1.2 * (bottom - top));
    this.plot.look({ y0: (top + bottom - height) / 2, y1: (top + bottom + height) / 2 });
  }

  /** Moves the view sideways until it holds a span. @param {Span} span */
  revealTimes({ start, end }) {
    const { x0, x1 } = this.plot.view;
    if (start >= x0 && end <= x1) return;
    const width = Math.max(x1 - x0, 1.4 * (end - start));
    this.#look({ ...this.plot.view, x0: (start + end - width) / 2, x1: (start + end + width) / 2 });
  }

  /**
   * Brings a place and time into view, on another corridor if need be. False if there is no such place.
   * @param {Spot} spot
   */
  reveal({ place, span }) {
    if (this.corridor.locate(place) === null) {
      const section = this.network.sectionAt(place);
      if (!section) return false;
      this.turnAlong([section.from, section.to]);
    }
    const at = this.corridor.locate(place) ?? 0;
    const halfHeight = (this.plot.view.y1 - this.plot.view.y0) / 2;
    this.#look({ ...padded(span, HOUR / 2), y0: at - halfHeight, y1: at + halfHeight });
    return true;
  }

  /** @param {View} view */
  #look(view) {
    this.#selectPeriodAt((view.x0 + view.x1) / 2);
    this.#show(view);
  }

  /** @param {number} time */
  #selectPeriodAt(time) {
    const begun = this.periods.findLastIndex(period => period.x0 <= time);
    this.period = Math.max(0, begun);
  }

  #makeScene() {
    const { tallest = 640, decorate = scene => scene } = this.#options;
    const scene = timeDistanceScene(this.corridor, this.runs, {
      title: `${this.figure.title}: ${this.#description()}`,
      height: clamp(250 + 26 * this.corridor.way.length, 300, tallest),
      home: openingView(this.corridor, this.periods[this.period]),
    });
    return decorate(scene, this);
  }

  #description() {
    const { name, isToScale } = this.corridor;
    const day = this.periods.length > 1 && this.periods[this.period].name;
    const line = isToScale ? name : `${name}, spaced by running time`;
    return [line, day, this.filter.description].filter(Boolean).join(' · ');
  }

  #offerChoices() {
    this.picker.show(this.corridor.way);
    this.filter.offer(this.corridor);
    const days = this.periods.map((period, index) => button(period.name, () => this.#choosePeriod(index)));
    this.#days.replaceChildren(...days);
    this.#days.hidden = days.length < 2;
  }

  #showChoices() {
    this.subtitle.textContent = this.#description();
    for (const [index, day] of [...this.#days.children].entries()) day.ariaPressed = String(index === this.period);
  }

  /** @param {View} [view] */
  #show(view) {
    this.plot.show(this.#makeScene(), view);
    this.#showChoices();
  }

  /** @param {View} view */
  #choose(view) {
    this.#show(view);
    this.onChoice?.();
  }

  /** @param {number} index */
  #choosePeriod(index) {
    this.period = index;
    const { x0, x1 } = this.periods[index];
    this.#choose({ ...this.plot.view, x0, x1 });
  }

  /** @param {number[]} way */
  #chooseCorridor(way) {
    this.turnTo(way);
    this.onChoice?.();
  }
}
