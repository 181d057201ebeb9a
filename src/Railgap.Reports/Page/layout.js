import { svg } from './dom.js';
import { number, roundStep } from './format.js';
import { HALO, INK, label, lineEntry, polyline, stroke } from './ink.js';
import { distanceToLine, leastBy, range, textWidth } from './measure.js';
import { shapeTracks } from './track-shapes.js';

/** @import { ShapedEdge } from './track-shapes.js' */
/** @typedef {{ kind: keyof MOVEMENTS, edges: ShapedEdge[] }} Movement */

const ROUND = { 'stroke-linecap': 'round' };
/** The locomotives are drawn a few pixels aside, since they share track with the train. */
const MOVEMENTS = {
  train: { name: 'Train', aside: 0, style: { stroke: INK.orange, 'stroke-width': 5, ...ROUND } },
  detach: {
    name: 'Old locomotive',
    aside: -4,
    style: { stroke: INK.purple, 'stroke-width': 2.6, 'stroke-dasharray': '7 4' },
  },
  attach: {
    name: 'New locomotive',
    aside: 4,
    style: { stroke: INK.green, 'stroke-width': 3, 'stroke-dasharray': '0.1 6', ...ROUND },
  },
};
const PLAIN_TRACK = { stroke: '#9aa7b4', 'stroke-width': 1.1, ...ROUND };
const PLATFORM_TRACK = { stroke: INK.blue, 'stroke-width': 2.6, ...ROUND };
const SCALE_TEXT = { ...HALO, 'font-size': 11, fill: INK.muted };
const POINTER_REACH = 8;

/** With a margin. @param {ShapedEdge[]} edges @returns {View} */
function boundsOf(edges) {
  const points = edges.flatMap(edge => edge.points);
  const [x0, x1] = range(points.map(([x]) => x));
  const [y0, y1] = range(points.map(([, y]) => y));
  const across = (x1 - x0) * 0.06 + 10;
  const down = (y1 - y0) * 0.06 + 10;
  return { x0: x0 - across, x1: x1 + across, y0: y0 - down, y1: y1 + down };
}

/** @param {Frame} frame @param {ShapedEdge} edge */
const pixelsOf = (frame, edge) => edge.points.map(([x, y]) => [frame.x(x), frame.y(y)]);

/** @param {Frame} frame @param {ShapedEdge[]} edges @param {Attributes} style */
function drawEdges(frame, edges, style) {
  const lines = edges.map(edge => polyline(pixelsOf(frame, edge).flat()));
  return stroke(lines.join(''), style);
}

/** @param {Frame} frame @param {Movement} movement */
function drawMovement(frame, { kind, edges }) {
  const { style, aside } = MOVEMENTS[kind];
  return drawEdges(frame, edges, { ...style, transform: `translate(0 ${aside})`, 'data-kind': kind });
}

/**
 * A named dot in the middle of an edge.
 * @param {Frame} frame @param {string} words @param {ShapedEdge | undefined} edge
 */
function drawPin(frame, words, edge) {
  if (!edge) return [];
  const [x, y] = pixelsOf(frame, edge)[Math.floor(edge.points.length / 2)];
  const width = textWidth(words, 12);
  let anchor = 'middle';
  if (x + width > frame.right) anchor = 'end';
  else if (x - width < frame.left) anchor = 'start';
  const baseline = y - 30 < frame.top ? y + 20 : y - 11;
  return [
    svg('circle', { cx: x, cy: y, r: 5, fill: INK.paper, stroke: INK.text, 'stroke-width': 2 }),
    label(words, x, baseline, { ...HALO, 'stroke-width': 4, 'font-weight': 600, 'text-anchor': anchor }),
  ];
}

/** The two axes have their own scales, which spreads the tracks apart, so each gets a bar. @param {Frame} frame */
function drawScale(frame) {
  const metresAlong = roundStep('number', frame.xAt(70) - frame.xAt(0));
  const metresAcross = roundStep('number', frame.yAt(30) - frame.yAt(0));
  const left = frame.left + 16;
  const bottom = frame.bottom - 14;
  const right = left + frame.x(metresAlong) - frame.x(0);
  const top = bottom - frame.y(metresAcross) + frame.y(0);
  return [
    stroke(`M${left} ${top}V${bottom}H${right}`, { stroke: INK.muted }),
    label(`${number(metresAlong)} m`, right + 5, bottom + 4, SCALE_TEXT),
    label(`${number(metresAcross)} m`, left - 4, top - 5, SCALE_TEXT),
  ];
}

/** @param {Frame} frame @param {ShapedEdge} edge @param {number} x @param {number} y */
function distanceToEdge(frame, edge, x, y) {
  const pixels = pixelsOf(frame, edge);
  return Math.min(...pixels.slice(1).map((pixel, index) => distanceToLine(x, y, [...pixels[index], ...pixel])));
}

/**
 * A station's tracks from above, with one train's route.
 * @param {LayoutMap} figure @param {LayoutMap['routes'][0] | undefined} route @returns {Scene}
 */
export function layoutScene(figure, route) {
  const byId = shapeTracks(figure.edges);
  const edges = [...byId.values()];
  const platforms = edges.filter(edge => edge.isPlatform);
  const edgesNamed = (/** @type {string[]} */ ids) => ids.flatMap(id => byId.get(id) ?? []);
  const movements = (route?.movements ?? []).map(({ kind, edges: ids }) => ({ kind, edges: edgesNamed(ids) }));
  const run = movements.find(movement => movement.kind === 'train')?.edges ?? [];
  const stop = byId.get(route?.stop ?? '');
  const isOutAndBack = run.at(-1) === run[0];
  const used = [...movements.flatMap(movement => movement.edges), ...platforms];

  return {
    title: route ? `${figure.title}: ${route.name}` : figure.title,
    height: 440,
    margin: { left: 1, right: 1, top: 4, bottom: 10 },
    extent: boundsOf(edges),
    home: boundsOf(run.length > 0 ? used : edges),
    finest: 30,
    zooms: 'both',
    legend: [
      lineEntry('Track', PLAIN_TRACK),
      ...(platforms.length > 0 ? [lineEntry('Platform track', PLATFORM_TRACK)] : []),
      ...movements.map(({ kind }) => lineEntry(MOVEMENTS[kind].name, MOVEMENTS[kind].style)),
    ],

    draw: frame => ({
      inside: [
        drawEdges(frame, edges, PLAIN_TRACK),
        drawEdges(frame, platforms, PLATFORM_TRACK),
        ...movements.map(movement => drawMovement(frame, movement)),
        ...drawPin(frame, isOutAndBack ? 'Enters and leaves' : 'Enters', run[0]),
        ...drawPin(frame, 'Leaves', isOutAndBack ? undefined : run.at(-1)),
        ...drawPin(frame, `Stops on ${stop?.label}`, stop),
        ...drawScale(frame),
      ],
      around: [],
    }),

    hit(frame, x, y) {
      const measured = edges.map(edge => ({ edge, distance: distanceToEdge(frame, edge, x, y) }));
      const { edge, distance } = leastBy(measured, candidate => candidate.distance);
      if (distance > POINTER_REACH) return null;
      const users = movements.filter(movement => movement.edges.includes(edge));
      const uses = users.map(({ kind }) => `Used by the ${MOVEMENTS[kind].name.toLowerCase()}`);
      return {
        lines: [`Edge ${edge.label}`, edge.isPlatform ? 'Platform track' : '', ...uses],
        outline: drawEdges(frame, [edge], { stroke: INK.text, 'stroke-width': 4, ...ROUND }),
      };
    },
  };
}
