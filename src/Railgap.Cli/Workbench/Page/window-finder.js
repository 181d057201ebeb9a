import { fromClock, shownCalendar, toClock } from './calendar.js';
import { action, field, row, textBox, tickBox } from './controls.js';
import { button, html, refill } from './dom.js';
import { DAY, counted, datedClock, dayName, daySpan } from './format.js';
import { parseMoment } from './typed-times.js';
import { plainWords } from './wording.js';

/** @import { ClosureTimes } from './closure-times.js' */
/**
 * What `window` answers.
 * @typedef {{ start: number | null, end: number, trains: string[] }} FreeWindow
 * @typedef {FreeWindow & { alternatives?: FreeWindow[], reasons?: string[], warnings: string[] }} WindowAnswer
 * A time for the closure, and how many trains it meets then.
 * @typedef {Span & { trains: number }} Offer
 */

const MOST_OFFERS = 3;
const MOST_FIRST_NIGHTS = 14;
const ONE_DAY = { from: '0:00', to: '24:00' };
const ONE_NIGHT = { from: '20:00', to: '8:00' };

/** The part of the closure's form that looks for the time, or the run of nights, that meets the fewest trains. */
export class WindowFinder {
  #earliest = textBox(ONE_DAY.from);
  #latest = textBox(ONE_DAY.to);
  #mayMove = tickBox();
  #find = action('Find the best window', () => this.#search(), { class: 'asks' });
  #found = html('div', { class: 'found', role: 'status' });

  /**
   * @param {ClosureTimes} times
   * @param {(options: OptionValues) => Promise<WindowAnswer>} ask asks `window` about the closure's tracks
   * @param {(offer: Span) => void} onChoice
   */
  constructor(times, ask, onChoice) {
    this.times = times;
    this.ask = ask;
    this.onChoice = onChoice;
    this.element = html(
      'fieldset',
      {},
      html('legend', {}, 'Look for a better time'),
      row(field('Not before', this.#earliest), field('Finished by', this.#latest)),
      this.#find,
      this.#found,
      field('Let Solve choose the start in this span', this.#mayMove),
    );
  }

  get mayMove() {
    return this.#mayMove.checked;
  }

  /** Follows a change of the closure, for which earlier offers no longer hold. */
  refresh() {
    const isRepeated = this.times.nights > 1;
    const { from, to } = isRepeated ? ONE_NIGHT : ONE_DAY;
    this.#earliest.placeholder = from;
    this.#latest.placeholder = to;
    this.#find.textContent = isRepeated ? 'Find the best nights' : 'Find the best window';
    this.#found.replaceChildren();
  }

  /** The span to search on the closure's first day, in full. */
  span() {
    const day = this.times.firstDay;
    const [from, to] = this.#typedSpan();
    const start = parseMoment(from, day);
    const end = parseMoment(to, parseMoment(to, day) > start ? day : day + 1);
    return start >= 0 && end >= 0 ? [datedClock(start), datedClock(end)] : [from, to];
  }

  /** @param {OptionValues} options */
  fill({ between }) {
    this.#mayMove.checked = Array.isArray(between);
    [this.#earliest.value, this.#latest.value] = Array.isArray(between) ? between : ['', ''];
    this.refresh();
  }

  #typedSpan() {
    return [this.#earliest, this.#latest].map(input => input.value.trim() || input.placeholder);
  }

  async #search() {
    const answers = this.times.nights > 1 ? await this.#askNights() : [await this.#askDay()];
    const windows = answers.flatMap(answer => [answer, ...(answer.alternatives ?? [])]);
    const offers = windows.flatMap(window => this.#offerIn(window));
    const best = offers.sort((a, b) => a.trains - b.trains).slice(0, MOST_OFFERS);
    const remarks = new Set(answers.flatMap(answer => [...(answer.reasons ?? []), ...answer.warnings]));
    if (best.length > 0) this.onChoice(best[0]);
    refill(
      this.#found,
      best.length === 0 && html('p', {}, 'There is no such window.'),
      ...best.map(offer => this.#offerButton(offer, offer === best[0])),
      ...[...remarks].map(remark => html('p', { class: 'remark' }, plainWords(remark))),
    );
  }

  #askDay() {
    const [from, to] = this.span();
    return this.ask({ from, to, top: MOST_OFFERS });
  }

  /** Tries each first night for which the scenario has the trains of all the nights, and of the last morning. */
  async #askNights() {
    const { firstDay, nights } = this.times;
    const lastFirstDay = Math.min((shownCalendar?.days ?? 0) - nights - 1, firstDay + MOST_FIRST_NIGHTS - 1);
    const [from, to] = this.#typedSpan();
    const answers = [];
    for (let first = firstDay; first <= Math.max(firstDay, lastFirstDay); first++) {
      const days = Array.from({ length: nights }, (_, night) => first + night);
      const answer = await this.ask({ from, to, nights: days.join(',') });
      // The answer gives clock times, as if for the scenario's first day.
      const onFirstNight = (/** @type {number} */ time) => fromClock(toClock(time) + first * DAY);
      answers.push(
        answer.start === null
          ? answer
          : { ...answer, start: onFirstNight(answer.start), end: onFirstNight(answer.end) },
      );
    }
    return answers;
  }

  /**
   * A start in whole minutes is easier to publish, if the window has room for it.
   * @param {FreeWindow} window @returns {Offer[]}
   */
  #offerIn({ start, end, trains }) {
    if (start === null) return [];
    const length = Math.min(this.times.length || Infinity, end - start);
    const wholeMinute = Math.ceil(start / 60) * 60;
    const chosen = wholeMinute + length <= end ? wholeMinute : start;
    return [{ start: chosen, end: chosen + length, trains: trains.length }];
  }

  /** @param {Offer} offer @param {boolean} isChosen */
  #offerButton(offer, isChosen) {
    const when = this.times.nights > 1 ? `From ${dayName(offer.start)}, ${daySpan(offer)}` : daySpan(offer);
    const cost = offer.trains === 0 ? 'no train is affected' : `${counted(offer.trains, 'train')} affected`;
    const element = button(`${when}: ${cost}`, () => {
      for (const other of this.#found.querySelectorAll('button')) other.ariaPressed = String(other === element);
      this.onChoice(offer);
    });
    element.ariaPressed = String(isChosen);
    return element;
  }
}
