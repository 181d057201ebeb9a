// Divides a corridor's time into nights or days, so that a long plan can be read one diagram at a time.
import { DAY, HOUR, dayName, dayStart } from './format.js';
import { range, spanOf } from './measure.js';
import { padded } from './time-axis.js';

/** @import { Corridor, Run } from './corridor.js' */

/**
 * A closure or a conflict, between two distances.
 * @typedef {Span & { from: number, to: number }} Incident
 * One night or day: the times to show, and what happens in them.
 * @typedef {{ name: string, x0: number, x1: number, incidents: Incident[] }} Period
 */

/** Incidents that start this soon after the first are shown with it. */
const ONE_SHIFT = 12 * HOUR;
/** Anything longer is cut at midnight. */
const LONGEST_PERIOD = 26 * HOUR;
const SHORTEST_DAY_SHOWN = 6 * HOUR;
const MARGIN = 0.6 * HOUR;
/** A day with a smaller share of the busiest day's trains only holds the ends of the day before. */
const LEAST_SHARE_OF_TRAINS = 0.15;

/** A changed, cancelled or freight train: what the reader came to see. @param {Run} run */
export const isNotable = ({ path }) => path.kind !== 'train' && path.kind !== 'slot';

/**
 * The periods of the closures and conflicts; with none, the days of a timetable of several.
 * @param {Corridor} corridor
 */
export function periodsOf(corridor) {
  const incidents = [
    ...corridor.patches.map(({ block, from, to }) => ({ ...block.span, from, to })),
    ...corridor.marks.map(({ conflict, at }) => ({ ...conflict.span, from: at, to: at })),
  ];
  if (incidents.length === 0) return daysOfTraffic(corridor.runs);
  return groupsOf(incidents).flatMap(group => periodsOfGroup(group, corridor.runs));
}

/** @param {Incident[]} incidents */
function groupsOf(incidents) {
  /** @type {Incident[][]} */
  const groups = [];
  let reach = -Infinity;
  for (const incident of incidents.toSorted((a, b) => a.start - b.start)) {
    if (incident.start > reach) {
      groups.push([]);
      reach = incident.start + ONE_SHIFT;
    }
    groups[groups.length - 1].push(incident);
    reach = Math.max(reach, incident.end);
  }
  return groups;
}

/** @param {Incident[]} incidents @param {Run[]} runs @returns {Period[]} */
function periodsOfGroup(incidents, runs) {
  const { start, end } = spanOf(incidents);
  const delayedAfter = runs.filter(run => isNotable(run) && run.start < end + HOUR && run.end > end);
  const [, lastArrival] = range([end, ...delayedAfter.map(run => run.end)]);
  const shown = { start, end: Math.min(lastArrival, end + HOUR) };
  if (end - start <= LONGEST_PERIOD) {
    const isNight = end - start <= ONE_SHIFT && dayStart(start) < dayStart(end - 1);
    return [{ name: isNight ? `${dayName(start)}, night` : dayName(start), ...padded(shown, MARGIN), incidents }];
  }
  return daysOf({ start, end }).map(day => {
    const x0 = Math.max(day.start, Math.min(start - MARGIN, day.end - SHORTEST_DAY_SHOWN));
    const x1 = Math.min(day.end, Math.max(shown.end + MARGIN, x0 + SHORTEST_DAY_SHOWN));
    const during = incidents.filter(incident => incident.start < day.end && incident.end >= day.start);
    return { name: dayName(day.start), x0, x1, incidents: during };
  });
}

/** @param {Run[]} runs @returns {Period[]} */
function daysOfTraffic(runs) {
  const days = daysOf(spanOf(runs));
  const trains = days.map(day => runs.filter(run => run.start >= day.start && run.start < day.end).length);
  const [, most] = range(trains);
  const fullDays = days.filter((_, index) => trains[index] >= most * LEAST_SHARE_OF_TRAINS);
  if (fullDays.length < 2) return [];
  return fullDays.map(day => ({ name: dayName(day.start), x0: day.start, x1: day.end, incidents: [] }));
}

/** The calendar days that a span reaches. One on which the clocks change has 23 or 25 hours. @param {Span} span */
function daysOf(span) {
  /** @type {Span[]} */
  const days = [];
  let start = span.start < span.end ? dayStart(span.start) : Infinity;
  while (start < span.end) {
    const end = dayStart(start + 1.5 * DAY);
    days.push({ start, end });
    start = end;
  }
  return days;
}
