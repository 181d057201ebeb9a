// Sizes and distances: of text, of lists of numbers, and between points.

export const FONT = 'Inter, "Segoe UI", "Helvetica Neue", Helvetica, Arial, sans-serif';

const RULER_SIZE = 100;
const NARROWEST_LETTER = 3;

const ruler = /** @type {CanvasRenderingContext2D} */ (document.createElement('canvas').getContext('2d'));
ruler.font = `600 ${RULER_SIZE}px ${FONT}`;

/** The width of each text measured so far, at a size of one pixel. @type {Map<string, number>} */
const measured = new Map();

/** The width in pixels, with room for bold. @param {string} text @param {number} size */
export function textWidth(text, size) {
  const width = measured.get(text) ?? ruler.measureText(text).width / RULER_SIZE;
  measured.set(text, width);
  return width * size;
}

/** The text, cut with an ellipsis to fit. @param {string} text @param {number} size @param {number} room */
export function shorten(text, size, room) {
  if (textWidth(text, size) <= room) return text;
  const letters = [...text].slice(0, Math.ceil(room / NARROWEST_LETTER));
  while (letters.length > 1 && textWidth(`${letters.join('')}…`, size) > room) letters.pop();
  return `${letters.join('').trimEnd()}…`;
}

/** @param {number} value @param {number} low @param {number} high */
export const clamp = (value, low, high) => Math.max(low, Math.min(high, value));

/**
 * The least and the greatest, without spreading a long list onto the stack.
 * @param {number[]} values @returns {[number, number]}
 */
export function range(values) {
  const least = values.reduce((a, b) => Math.min(a, b), Infinity);
  const greatest = values.reduce((a, b) => Math.max(a, b), -Infinity);
  return [least, greatest];
}

/** The shortest span that holds all of these. @param {Span[]} spans @returns {Span} */
export function spanOf(spans) {
  const [start, end] = range(spans.flatMap(span => [span.start, span.end]));
  return { start, end };
}

/**
 * The item with the least score; the first of equals.
 * @template T @param {T[]} items @param {(item: T) => number} score
 */
export const leastBy = (items, score) => items.reduce((best, item) => (score(item) < score(best) ? item : best));

/**
 * The distance from a point to a stretch of line.
 * @param {number} x @param {number} y @param {number[]} line x and y of each end
 */
export function distanceToLine(x, y, [fromX, fromY, toX, toY]) {
  const across = toX - fromX;
  const down = toY - fromY;
  const squaredLength = across ** 2 + down ** 2 || 1;
  const along = clamp(((x - fromX) * across + (y - fromY) * down) / squaredLength, 0, 1);
  return Math.hypot(x - fromX - along * across, y - fromY - along * down);
}
