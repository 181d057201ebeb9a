import { shownCalendar, toClock } from './calendar.js';
import { DAY, HOUR, axisClock, clockMultiples, roundStep } from './format.js';
import { INK, label, stroke } from './ink.js';
import { textWidth } from './measure.js';

const LEAST_GRID_PIXELS = 14;

/** Upright grid lines, and 24-hour times with their days above and below the plotting area. @param {Frame} frame */
export function timeAxis(frame) {
  const { x0, x1 } = frame.view;
  const secondsPerPixel = (x1 - x0) / (frame.right - frame.left);
  const labelWidth = x1 > DAY || shownCalendar ? 78 : 58;
  const step = roundStep('clock', secondsPerPixel * labelWidth);
  const roundParts = [2, 3, 4, 5, 6].map(parts => step / parts).filter(part => roundStep('clock', part) === part);
  const fineStep = roundParts.findLast(part => part / secondsPerPixel >= LEAST_GRID_PIXELS) ?? step;
  const times = clockMultiples(Math.max(0, x0), x1, step).filter(time => time >= 0);
  return {
    grid: [
      gridLines(frame, fineStep, INK.faint),
      gridLines(frame, step, INK.grid),
      gridLines(frame, Math.max(step, DAY), INK.rule),
    ],
    labels: times.flatMap((time, index) => timeLabels(frame, time, index === 0)),
  };
}

/** @param {Frame} frame @param {number} step @param {string} colour */
function gridLines(frame, step, colour) {
  const times = clockMultiples(frame.view.x0, frame.view.x1, step);
  const lines = times.map(time => `M${Math.round(frame.x(time)) + 0.5} ${frame.top}V${frame.bottom}`);
  return stroke(lines.join(''), { stroke: colour });
}

/** @param {Frame} frame @param {number} time @param {boolean} isFirst */
function timeLabels(frame, time, isFirst) {
  const isWholeHour = toClock(time) % HOUR === 0;
  const style = {
    'text-anchor': 'middle',
    'font-size': 11.5,
    'font-weight': isWholeHour ? 600 : 400,
    fill: isWholeHour ? INK.text : INK.muted,
    'data-kind': 'time',
  };
  // The last label stays clear of the heading of the kilometres.
  const words = axisClock(time, isFirst);
  const x = Math.min(frame.x(time), frame.right + 20 - textWidth(words, style['font-size']) / 2);
  return [frame.top - 8, frame.bottom + 17].map(y => label(words, x, y, style));
}

/** A span with some time either side. @param {Span} span @param {number} least the smallest margin */
export function padded(span, least) {
  const margin = Math.max(least, (span.end - span.start) * 0.12);
  return { x0: span.start - margin, x1: span.end + margin };
}
