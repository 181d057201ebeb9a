// Reads times as a planner types them, so that the diagram can follow the form. NaN stands for anything else.
import { fromClock, shownCalendar } from './calendar.js';
import { DAY, HOUR } from './format.js';

const CLOCK = /^(\d+)[:.](\d\d)(?::(\d\d))?$/;
const DURATION = /^(?=\d)(?:([\d.]+) ?h)? ?(?:(\d+) ?m(?:in)?)? ?(?:(\d+) ?s)?$/;
const MOMENT = /^(?:([a-z]{2,9}) +)?(?:(\d{4}-\d\d-\d\d)[ T]+)?(.*)$/i;
const WEEKDAYS = ['sunday', 'monday', 'tuesday', 'wednesday', 'thursday', 'friday', 'saturday'];

/** The seconds in 7:30, 1h30m or 90min. @param {string} text */
export function parseSeconds(text) {
  const parts = CLOCK.exec(text.trim()) ?? DURATION.exec(text.trim());
  if (!parts) return NaN;
  const [, hours = 0, minutes = 0, seconds = 0] = parts;
  return Number(hours) * HOUR + Number(minutes) * 60 + Number(seconds);
}

/** How many days after the scenario's first a date is. @param {string} date as in 2026-06-20 */
export function dayOfDate(date) {
  return (Date.parse(date) - Date.parse(shownCalendar?.firstDate ?? '')) / 1000 / DAY;
}

/** The first such weekday from a day on. @param {string} name @param {number} from */
function dayOfWeekday(name, from) {
  const wanted = WEEKDAYS.findIndex(weekday => weekday.startsWith(name.toLowerCase()));
  const firstWeekday = new Date(shownCalendar?.firstDate ?? '').getUTCDay();
  const daysAhead = (((wanted - firstWeekday - from) % 7) + 7) % 7;
  return wanted < 0 ? NaN : from + daysAhead;
}

/**
 * The moment of 22:00, Sat 22:00 or 2026-06-20 22:00.
 * @param {string} text @param {number} day the day that is meant if the text names none
 */
export function parseMoment(text, day) {
  const [, weekday, date, time] = MOMENT.exec(text.trim()) ?? [];
  if (date) day = dayOfDate(date);
  else if (weekday) day = dayOfWeekday(weekday, day);
  return fromClock(day * DAY + parseSeconds(time ?? ''));
}
