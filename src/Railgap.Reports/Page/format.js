// Times and numbers as planners read them, whatever the browser's locale.
import { clockChanges, fromClock, shownCalendar, toClock } from './calendar.js';

export const HOUR = 3600;
export const DAY = 24 * HOUR;

const WEEKDAY_NAMES = 'Sun Mon Tue Wed Thu Fri Sat'.split(' ');
const MONTH_NAMES = 'Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec'.split(' ');

const two = (/** @type {number} */ value) => String(value).padStart(2, '0');

/** As in the tables: 07:30 or 07:30:15, with hours running on past 24. @param {number} seconds */
export function clock(seconds) {
  const whole = Math.round(Math.abs(seconds));
  const minutes = `${two(Math.floor(whole / HOUR))}:${two(Math.floor(whole / 60) % 60)}`;
  return (seconds < 0 ? '-' : '') + minutes + (whole % 60 ? `:${two(whole % 60)}` : '');
}

/** The day of a moment, and its time of day. @param {number} seconds */
export function dayAndTime(seconds) {
  const shown = toClock(Math.round(seconds));
  const day = Math.floor(shown / DAY);
  return { day, time: clock(shown - day * DAY) };
}

/** Read it by its UTC fields, so that the browser's own zone plays no part. @param {number} day */
const dateOfDay = day => new Date(Date.parse(shownCalendar?.firstDate ?? '') + day * DAY * 1000);

/** @param {number} day */
const weekdayOf = day => WEEKDAY_NAMES[dateOfDay(day).getUTCDay()];

/** As a date field spells it: 2026-06-20. @param {number} day */
export const isoDate = day => dateOfDay(day).toISOString().slice(0, 10);

/** The midnight at or before a moment. @param {number} seconds */
export const dayStart = seconds => fromClock(dayAndTime(seconds).day * DAY);

/** The day of a moment: Sat 20 Jun, or Day 2. @param {number} seconds */
export function dayName(seconds) {
  const { day } = dayAndTime(seconds);
  if (!shownCalendar) return `Day ${day + 1}`;
  const date = dateOfDay(day);
  return `${weekdayOf(day)} ${date.getUTCDate()} ${MONTH_NAMES[date.getUTCMonth()]}`;
}

/** Short, for a label: Wed 01:00, or 01:00 +1d. A scenario's only day is not named. @param {number} seconds */
export function dayClock(seconds) {
  const { day, time } = dayAndTime(seconds);
  if (!shownCalendar) return day > 0 ? `${time} +${day}d` : time;
  return day === 0 && (shownCalendar.days ?? 1) === 1 ? time : `${weekdayOf(day)} ${time}`;
}

/** In full, as options and tables read it back: Wed 2026-06-17 01:00, or 25:00. @param {number} seconds */
export function datedClock(seconds) {
  if (!shownCalendar) return clock(seconds);
  const { day, time } = dayAndTime(seconds);
  const text = `${weekdayOf(day)} ${isoDate(day)} ${time}`;
  const comesTwice = clockChanges().some(({ at, shift }) => at + shift <= seconds && seconds < at - shift);
  const offset = shownCalendar.firstOffset + toClock(seconds) - seconds;
  return comesTwice ? `${text}${offset < 0 ? '' : '+'}${clock(offset)}` : text;
}

/** The end of a span names no day if that is the start's. @param {Span} span @param {typeof dayClock} show */
function spanText({ start, end }, show) {
  const sinceMidnight = toClock(Math.round(end)) - dayAndTime(start).day * DAY;
  const isPlain = sinceMidnight <= DAY && (shownCalendar || start < DAY);
  return `${show(start)}–${isPlain ? clock(sinceMidnight) : show(end)}`;
}

/** A span in the words of the axis beside it. @param {Span} span */
export const daySpan = span => spanText(span, dayClock);

/** A span in full. @param {Span} span */
export const clockSpan = span => spanText(span, datedClock);

/** A label on a time axis. Midnight shows its date. @param {number} seconds @param {boolean} isFirst */
export function axisClock(seconds, isFirst) {
  if (!shownCalendar) return dayClock(seconds);
  const { day, time } = dayAndTime(seconds);
  if (time === '00:00') return dayName(seconds);
  return isFirst ? `${weekdayOf(day)} ${time}` : dayClock(seconds);
}

/** As in the tables: 1h30m, 45s. @param {number} seconds */
export function duration(seconds) {
  const whole = Math.round(Math.abs(seconds));
  const amounts = { h: Math.floor(whole / HOUR), m: Math.floor(whole / 60) % 60, s: whole % 60 };
  const parts = Object.entries(amounts).map(([unit, amount]) => (amount > 0 ? `${amount}${unit}` : ''));
  if (whole === 0) return '0m';
  return (seconds < 0 ? '−' : '') + parts.join('');
}

/** A shift, short enough for a label: +12m. @param {number} seconds */
export const shift = seconds =>
  (seconds > 0 ? '+' : '') + duration(Math.abs(seconds) < 60 ? seconds : Math.round(seconds / 60) * 60);

/** @param {number} value */
export const number = value => value.toLocaleString('en-GB', { maximumFractionDigits: 3 });

/** @param {number} count @param {string} noun */
export const counted = (count, noun) => `${number(count)} ${noun}${count === 1 ? '' : 's'}`;

/** @type {Record<Scale, (value: number) => string>} */
export const FORMATS = {
  number,
  count: number,
  clock: dayClock,
  duration,
  share: value => `${number(Math.round(value * 1000) / 10)}%`,
};

const TIME_STEPS = [1, 5, 10, 30, 60, 120, 300, 600, 900, 1800, HOUR, 2 * HOUR, 3 * HOUR, 6 * HOUR, 12 * HOUR, DAY];

/** The smallest round step that is at least `least`. @param {Scale} scale @param {number} least */
export function roundStep(scale, least) {
  const isTime = scale === 'clock' || scale === 'duration';
  if (isTime && least <= DAY) return TIME_STEPS.find(step => step >= least) ?? DAY;
  const unit = isTime ? DAY : 1;
  const power = unit * 10 ** Math.floor(Math.log10(least / unit));
  const factor = [1, 2, 5].find(candidate => candidate * power >= least) ?? 10;
  return Math.max(scale === 'count' ? 1 : 0, factor * power);
}

/** The multiples of `step` between two values. @param {number} from @param {number} to @param {number} step */
export function multiples(from, to, step) {
  const first = Math.ceil(Math.min(from, to) / step);
  const last = Math.floor(Math.max(from, to) / step);
  return Array.from({ length: Math.max(0, last - first + 1) }, (_, i) => (first + i) * step + 0);
}

/**
 * The moments between two others at which the clocks show a multiple of `step`.
 * @param {number} from @param {number} to @param {number} step
 */
export function clockMultiples(from, to, step) {
  const changes = clockChanges().filter(change => from < change.at && change.at <= to);
  const starts = [from, ...changes.map(change => change.at)];
  return starts.flatMap((start, index) => {
    const offset = toClock(start) - start;
    const end = starts[index + 1] ?? Infinity;
    const moments = multiples(start + offset, Math.min(end, to) + offset, step).map(shown => shown - offset);
    return moments.filter(moment => moment < end);
  });
}
