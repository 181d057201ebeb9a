import { shownCalendar, toClock } from './calendar.js';
import { DAY, HOUR, axisClock, clockMultiples, roundStep } from './format.js';
import { INK, label, stroke } from './ink.js';

/** Upright grid lines, and 24-hour times with their days above and below the plotting area. @param {Frame} frame */
export function timeAxis(frame) {
  const { x0, x1 } = frame.view,
    perPixel = (x1 - x0) / (frame.right - frame.left);
  const step = roundStep('clock', perPixel * (x1 > DAY || shownCalendar ? 78 : 58));
  const fine =
    [2, 3, 4, 5, 6]
      .map(parts => step / parts)
      .findLast(part => part / perPixel >= 14 && roundStep('clock', part) === part) ?? step;
  const lines = (/** @type {number} */ every, /** @type {string} */ colour) =>
    stroke(
      clockMultiples(x0, x1, every)
        .map(time => `M${Math.round(frame.x(time)) + 0.5} ${frame.top}V${frame.bottom}`)
        .join(''),
      { stroke: colour },
    );

  const labels = clockMultiples(Math.max(0, x0), x1, step)
    .filter(time => time >= 0)
    .flatMap((time, index) => {
      const words = axisClock(time, index === 0);
      const isWholeHour = toClock(time) % HOUR === 0;
      const style = {
        'text-anchor': 'middle',
        'font-size': 11.5,
        'font-weight': isWholeHour ? 600 : 400,
        fill: isWholeHour ? INK.text : INK.muted,
        'data-kind': 'time',
      };
      return [label(words, frame.x(time), frame.top - 8, style), label(words, frame.x(time), frame.bottom + 17, style)];
    });
  return { grid: [lines(fine, INK.faint), lines(step, INK.grid), lines(Math.max(step, DAY), INK.rule)], labels };
}

/** A span with some time either side. @param {Span} span @param {number} least the smallest margin */
export function padded(span, least) {
  const margin = Math.max(least, (span.end - span.start) * 0.12);
  return { x0: span.start - margin, x1: span.end + margin };
}
