// The calendar of the scenario on show. Every time in a page's data is real seconds since the scenario's 0:00.

/** @type {PageCalendar | undefined} */
export let shownCalendar;

/** Call this before drawing anything of a scenario. @param {PageCalendar | undefined} calendar */
export function useCalendar(calendar) {
  shownCalendar = calendar;
}

export const clockChanges = () => shownCalendar?.clockChanges ?? [];

/** What the clocks show at a moment, in seconds since the first midnight. @param {number} seconds */
export const toClock = seconds =>
  clockChanges().reduce((shown, change) => shown + (change.at <= seconds ? change.shift : 0), seconds);

/** The moment at which the clocks show a time; the first, if they show it twice. @param {number} shown */
export function fromClock(shown) {
  let seconds = shown;
  for (const { at, shift } of clockChanges()) if (seconds >= at + Math.max(0, shift)) seconds -= shift;
  return seconds;
}
