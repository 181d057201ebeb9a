// A network from above. Each section is drawn by its level: the higher, the darker and the wider.
import { svg } from './dom.js';
import { HALO, INK, LabelSpace, label, lineEntry, polyline, stroke } from './ink.js';
import { distanceToLine, leastBy, range, textWidth } from './measure.js';

const LEVELS = [
  { stroke: '#b4bec9', 'stroke-width': 1.2 },
  { stroke: '#5c9bd1', 'stroke-width': 2 },
  { stroke: '#e0a020', 'stroke-width': 3 },
  { stroke: INK.orange, 'stroke-width': 4.2 },
  { stroke: '#7d0a18', 'stroke-width': 5.6 },
].map(style => ({ ...style, 'stroke-linecap': 'round' }));

/** The picture's usual width in pixels. A view of the same shape keeps the two axes to one scale. */
const USUAL_WIDTH = 1100;
const LEAST_HEIGHT = 160;
const MOST_HEIGHT = 680;
const NAME = { ...HALO, 'font-size': 11, fill: INK.text, 'text-anchor': 'middle' };
const MOST_NAMES = 45;
const POINTER_REACH = 8;
/** Where no more than this share of the lines is above the lowest level, those are drawn wider, to be found. */
const FEW = 0.1;
const WIDER_IF_FEW = 3;

/** @param {NetworkMap['places']} places */
function boundsOf(places) {
  const [left, right] = range(places.map(place => place.x));
  const [top, bottom] = range(places.map(place => place.y));
  return { x: (left + right) / 2, y: (top + bottom) / 2, width: right - left || 1, height: bottom - top };
}

/** @param {NetworkMap} figure */
function heightOf(figure) {
  const { width, height } = boundsOf(figure.places);
  return Math.min(MOST_HEIGHT, Math.max(LEAST_HEIGHT, (USUAL_WIDTH * height) / width));
}

/**
 * A view of the picture's shape that shows these places.
 * @param {NetworkMap} figure @param {NetworkMap['places']} places @param {number} room how many times their size
 * @returns {View}
 */
function viewOf(figure, places, room) {
  const { x, y, width, height } = boundsOf(places);
  const shape = heightOf(figure) / USUAL_WIDTH;
  const across = (Math.max(width, height / shape) * room) / 2;
  return { x0: x - across, x1: x + across, y0: y - across * shape, y1: y + across * shape };
}

/** A view of one section and its surroundings. @param {NetworkMap} figure @param {string} id */
export function viewOfLine(figure, id) {
  const line = figure.lines.find(candidate => candidate.id === id);
  return line ? viewOf(figure, [figure.places[line.from], figure.places[line.to]], 8) : null;
}

/** @param {NetworkMap} figure @returns {Scene} */
export function networkMapScene(figure) {
  const { places, lines, levels } = figure;
  const extent = viewOf(figure, places, 1.14);
  const wider = lines.filter(line => line.level > 0).length <= FEW * lines.length ? WIDER_IF_FEW : 0;
  const styles = LEVELS.map((style, level) => ({ ...style, 'stroke-width': style['stroke-width'] + (level && wider) }));

  /** @param {Frame} frame @param {NetworkMap['lines'][0]} line */
  const ends = (frame, line) => [line.from, line.to].flatMap(end => [frame.x(places[end].x), frame.y(places[end].y)]);

  /** @param {Frame} frame @param {number} level */
  function drawLevel(frame, level) {
    const paths = lines.filter(line => line.level === level).map(line => polyline(ends(frame, line)));
    return stroke(paths.join(''), { ...styles[level], 'data-kind': 'section' });
  }

  /** The places come in order of importance, and each takes its spot if that is still free. @param {Frame} frame */
  function drawNames(frame) {
    const space = new LabelSpace();
    const named = [];
    for (const { name, x, y } of places) {
      const [left, top] = [frame.x(x), frame.y(y)];
      const isInView = left > frame.left && left < frame.right && top > frame.top && top < frame.bottom;
      if (!isInView || !space.claim(left, top - 12, textWidth(name, NAME['font-size']) + 16)) continue;
      const dot = svg('circle', { cx: left, cy: top, r: 2.5, fill: INK.paper, stroke: INK.text });
      named.push(svg('g', {}, [dot, label(name, left, top - 8, NAME)]));
      if (named.length === MOST_NAMES) break;
    }
    return named;
  }

  return {
    title: figure.title,
    height: heightOf(figure),
    margin: { left: 1, right: 1, top: 4, bottom: 10 },
    extent,
    home: extent,
    finest: (extent.x1 - extent.x0) / 200,
    zooms: 'both',
    legend: levels.map((name, level) => lineEntry(name, styles[level])),
    draw: frame => ({
      inside: [...levels.map((_, level) => drawLevel(frame, level)), ...drawNames(frame)],
      around: [],
    }),

    hit(frame, x, y) {
      const nearest = leastBy(lines, line => distanceToLine(x, y, ends(frame, line)));
      if (distanceToLine(x, y, ends(frame, nearest)) > POINTER_REACH) return null;
      const outline = stroke(polyline(ends(frame, nearest)), { ...LEVELS[LEVELS.length - 1], stroke: INK.text });
      return { lines: [`${places[nearest.from].name} – ${places[nearest.to].name}`, ...nearest.notes], outline };
    },
  };
}
