// Times and numbers as planners read them, whatever the browser's locale.

export const HOUR = 3600;
export const DAY = 24 * HOUR;

const two = (/** @type {number} */ value) => String(value).padStart(2, '0');

/** As in the tables: 07:30 or 07:30:15, with hours running on past 24. @param {number} seconds */
export function clock(seconds) {
  const whole = Math.round(Math.abs(seconds));
  return `${seconds < 0 ? '-' : ''}${two(Math.floor(whole / HOUR))}:${two(Math.floor(whole / 60) % 60)}${whole % 60 ? `:${two(whole % 60)}` : ''}`;
}

/** @param {Span} span */
export const clockSpan = span => `${clock(span.start)}–${clock(span.end)}`;

/** As on a time axis: the 24-hour clock, with +1d for the next day. @param {number} seconds */
export const dayClock = seconds => clock(seconds % DAY) + (seconds >= DAY ? ` +${Math.floor(seconds / DAY)}d` : '');

/** A span in the words of the axis beside it. @param {Span} span */
export const daySpan = ({ start, end }) => `${dayClock(start)}–${end === DAY ? clock(end) : dayClock(end)}`;

/** As in the tables: 1h30m, 45s. @param {number} seconds */
export function duration(seconds) {
  const whole = Math.round(Math.abs(seconds));
  const parts = [
    [Math.floor(whole / HOUR), 'h'],
    [Math.floor(whole / 60) % 60, 'm'],
    [whole % 60, 's'],
  ];
  return (
    (seconds < 0 && whole ? '−' : '') +
    (parts
      .filter(([amount]) => amount)
      .map(part => part.join(''))
      .join('') || '0m')
  );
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
  clock,
  duration,
  share: value => `${number(Math.round(value * 1000) / 10)}%`,
};

const TIME_STEPS = [1, 5, 10, 30, 60, 120, 300, 600, 900, 1800, HOUR, 2 * HOUR, 3 * HOUR, 6 * HOUR, 12 * HOUR, DAY];

/** The smallest round step that is at least `least`. @param {Scale} scale @param {number} least */
export function roundStep(scale, least) {
  const isTime = scale === 'clock' || scale === 'duration';
  if (isTime && least <= DAY) return TIME_STEPS.find(step => step >= least) ?? DAY;
  const unit = isTime ? DAY : 1,
    power = unit * 10 ** Math.floor(Math.log10(least / unit));
  return Math.max(scale === 'count' ? 1 : 0, power * ([1, 2, 5].find(factor => factor * power >= least) ?? 10));
}

/** The multiples of `step` between two values. @param {number} from @param {number} to @param {number} step */
export function multiples(from, to, step) {
  const first = Math.ceil(Math.min(from, to) / step),
    last = Math.floor(Math.max(from, to) / step);
  return Array.from({ length: Math.max(0, last - first + 1) }, (_, i) => (first + i) * step + 0);
}
