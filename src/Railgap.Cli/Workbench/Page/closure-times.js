import { shownCalendar } from './calendar.js';
import { field, row, textBox } from './controls.js';
import { html } from './dom.js';
import { clock, datedClock, dayAndTime, duration, isoDate } from './format.js';
import { dayOfDate, parseMoment, parseSeconds } from './typed-times.js';
import { fieldTitle } from './wording.js';

/** A time of day, with a date beside it where the scenario has a calendar. */
class MomentField {
  date = html('input', { type: 'date', min: shownCalendar?.firstDate, value: shownCalendar?.firstDate });

  /** @param {string} name @param {string} example */
  constructor(name, example) {
    this.time = textBox(example);
    this.fields = [shownCalendar && field(`${name} date`, this.date), field(name, this.time)];
  }

  /** The chosen day, counted from the scenario's first. */
  get day() {
    return dayOfDate(this.date.value) || 0;
  }

  get seconds() {
    return parseMoment(this.time.value, this.day);
  }

  set seconds(seconds) {
    const { day, time } = dayAndTime(seconds);
    if (Number.isNaN(seconds)) this.time.value = '';
    else if (!shownCalendar) this.time.value = clock(seconds);
    else [this.date.value, this.time.value] = [isoDate(day), time];
  }
}

/** When a closure starts and ends, how long it lasts and how often it comes. Changing one keeps the others in step. */
export class ClosureTimes {
  #start = new MomentField('Start', '22:00');
  #end = new MomentField('End', '04:00');
  #duration = textBox('6h');
  #nights = html('input', { type: 'number', min: 1, max: 366, placeholder: '1' });

  /** @param {() => void} onInput @param {() => void} onSettled called when the planner leaves a field */
  constructor(onInput, onSettled) {
    const [start, end] = [this.#start, this.#end];
    const moments = shownCalendar ? [row(...start.fields), row(...end.fields)] : [row(...start.fields, ...end.fields)];
    const length = row(field('Duration', this.#duration), field(fieldTitle('repeat'), this.#nights));
    this.element = html('div', { class: 'times' }, ...moments, length);

    for (const input of [start.date, start.time, this.#duration])
      input.addEventListener('input', () => this.#fillEnd());
    for (const input of [end.date, end.time]) input.addEventListener('input', () => this.#fillDuration());
    // "Sat 01:00" and "25:00" become a date and a time once they are typed.
    start.time.addEventListener('change', () => this.start >= 0 && this.set(this.start, this.length));
    end.time.addEventListener('change', () => this.length > 0 && this.#fillEnd());
    this.element.addEventListener('input', onInput);
    this.element.addEventListener('change', onSettled);
  }

  /** NaN while it is blank or not understood. */
  get start() {
    return this.#start.seconds;
  }

  get length() {
    return parseSeconds(this.#duration.value);
  }

  get nights() {
    return Number(this.#nights.value) || 1;
  }

  get firstDay() {
    return this.start >= 0 ? dayAndTime(this.start).day : this.#start.day;
  }

  /** @param {number} start @param {number} length */
  set(start, length) {
    this.#start.seconds = start;
    if (length > 0) this.#duration.value = duration(length);
    this.#fillEnd();
  }

  /** What the page does not understand goes to the server as it is, which reads it or says what is wrong. */
  read() {
    return {
      start: this.start >= 0 ? datedClock(this.start) : this.#start.time.value.trim(),
      duration: this.#duration.value.trim(),
      repeat: this.nights > 1 ? String(this.nights) : '',
    };
  }

  /** @param {OptionValues} options */
  fill({ start = '', duration: length = '', repeat = '' }) {
    this.#duration.value = String(length);
    this.#nights.value = String(repeat);
    this.set(parseMoment(String(start), 0), NaN);
  }

  #fillEnd() {
    this.#end.seconds = this.start + this.length;
    if (this.#end.day < this.firstDay && shownCalendar) this.#end.date.value = isoDate(this.firstDay);
  }

  /** An end before the start is on the next day, as a night's is. */
  #fillDuration() {
    let end = this.#end.seconds;
    if (end <= this.start) end = parseMoment(this.#end.time.value, this.firstDay + 1);
    if (end > this.start) this.#duration.value = duration(end - this.start);
  }
}
