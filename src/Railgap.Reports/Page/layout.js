import { distanceToLine, range, svg, textWidth } from './dom.js';
import { number, roundStep } from './format.js';
import { HALO, INK, label, lineEntry, stroke } from './ink.js';
import { shapeTracks } from './track-shapes.js';

/** The locomotives are drawn a few pixels aside, since they share track with the train. */
const MOVEMENTS = {
  train: { name: 'Train', aside: 0, style: { stroke: INK.orange, 'stroke-width': 5, 'stroke-linecap': 'round' } },
  detach: {
    name: 'Old locomotive',
    aside: -4,
    style: { stroke: INK.purple, 'stroke-width': 2.6, 'stroke-dasharray': '7 4' },
  },
  attach: {
    name: 'New locomotive',
    aside: 4,
    style: { stroke: INK.green, 'stroke-width': 3, 'stroke-dasharray': '0.1 6', 'stroke-linecap': 'round' },
  },
};
const PLAIN_TRACK = { stroke: '#9aa7b4', 'stroke-width': 1.1, 'stroke-linecap': 'round' };
const PLATFORM_TRACK = { stroke: INK.blue, 'stroke-width': 2.6, 'stroke-linecap': 'round' };

/** @param {{ points: number[][] }[]} edges @param {number} margin a share of the size @returns {View} */
function boundsOf(edges, margin) {
  const [x0, x1] = range(edges.flatMap(({ points }) => points.map(([x]) => x))),
    [y0, y1] = range(edges.flatMap(({ points }) => points.map(([, y]) => y)));
  const dx = (x1 - x0) * margin + 10,
    dy = (y1 - y0) * margin + 10;
  return { x0: x0 - dx, x1: x1 + dx, y0: y0 - dy, y1: y1 + dy };
}

/** A station's tracks from above, with one train's route. @param {LayoutMap} figure @param {LayoutMap['routes'][0] | undefined} route @returns {Scene} */
export function layoutScene(figure, route) {
  const byId = shapeTracks(figure.edges),
    edges = [...byId.values()],
    platforms = edges.filter(edge => edge.isPlatform);
  const movements = (route?.movements ?? []).map(({ kind, edges: ids }) => ({
    kind,
    edges: ids.flatMap(id => byId.get(id) ?? []),
  }));
  const run = movements.find(movement => movement.kind === 'train')?.edges ?? [],
    stop = byId.get(route?.stop ?? ''),
    extent = boundsOf(edges, 0.06);
  const isOutAndBack = run.at(-1) === run[0];
  const pixels = (/** @type {Frame} */ frame, /** @type {typeof edges[0]} */ { points }) =>
    points.map(([x, y]) => [frame.x(x), frame.y(y)]);
  const lines = (/** @type {Frame} */ frame, /** @type {typeof edges} */ some) =>
    some
      .map(
        edge =>
          `M${pixels(frame, edge)
            .flat()
            .map(value => value.toFixed(1))
            .join(' ')}`,
      )
      .join('');

  /** @param {Frame} frame @param {string} words @param {typeof edges[0] | undefined} edge */
  function flag(frame, words, edge) {
    if (!edge) return [];
    const [x, y] = pixels(frame, edge)[edge.points.length >> 1];
    const anchor =
      x + textWidth(words, 12) > frame.right ? 'end' : x - textWidth(words, 12) < frame.left ? 'start' : 'middle';
    return [
      svg('circle', { cx: x, cy: y, r: 5, fill: INK.paper, stroke: INK.text, 'stroke-width': 2 }),
      label(words, x, y - 30 < frame.top ? y + 20 : y - 11, {
        ...HALO,
        'stroke-width': 4,
        'font-weight': 600,
        'text-anchor': anchor,
      }),
    ];
  }

  return {
    title: route ? `${figure.title}: ${route.name}` : figure.title,
    height: 440,
    margin: { left: 1, right: 1, top: 4, bottom: 10 },
    extent,
    home: run.length ? boundsOf([...movements.flatMap(movement => movement.edges), ...platforms], 0.06) : extent,
    finest: 30,
    zooms: 'both',
    legend: [
      lineEntry('Track', PLAIN_TRACK),
      ...(platforms.length ? [lineEntry('Platform track', PLATFORM_TRACK)] : []),
      ...movements.map(({ kind }) => lineEntry(MOVEMENTS[kind].name, MOVEMENTS[kind].style)),
    ],

    draw(frame) {
      // The two axes have their own scales, which spreads the tracks apart, so each gets a bar.
      const along = roundStep('number', frame.xAt(70) - frame.xAt(0)),
        across = roundStep('number', frame.yAt(30) - frame.yAt(0));
      const x = frame.left + 16,
        y = frame.bottom - 14,
        right = x + frame.x(along) - frame.x(0),
        top = y - frame.y(across) + frame.y(0);
      return {
        inside: [
          stroke(lines(frame, edges), PLAIN_TRACK),
          stroke(lines(frame, platforms), PLATFORM_TRACK),
          ...movements.map(movement =>
            stroke(lines(frame, movement.edges), {
              ...MOVEMENTS[movement.kind].style,
              transform: `translate(0 ${MOVEMENTS[movement.kind].aside})`,
              'data-kind': movement.kind,
            }),
          ),
          ...flag(frame, isOutAndBack ? 'Enters and leaves' : 'Enters', run[0]),
          ...(isOutAndBack ? [] : flag(frame, 'Leaves', run.at(-1))),
          ...flag(frame, `Stops on ${stop?.label}`, stop),
          stroke(`M${x} ${top}V${y}H${right}`, { stroke: INK.muted }),
          label(`${number(along)} m`, right + 5, y + 4, { ...HALO, 'font-size': 11, fill: INK.muted }),
          label(`${number(across)} m`, x - 4, top - 5, { ...HALO, 'font-size': 11, fill: INK.muted }),
        ],
        around: [],
      };
    },

    hit(frame, x, y) {
      const distanceTo = (/** @type {number[][]} */ points) =>
        Math.min(...points.slice(1).map((point, i) => distanceToLine(x, y, [...points[i], ...point])));
      const { edge, distance } = edges
        .map(e => ({ edge: e, distance: distanceTo(pixels(frame, e)) }))
        .reduce((a, b) => (b.distance < a.distance ? b : a));
      return distance > 8
        ? null
        : {
            lines: [
              `Edge ${edge.label}`,
              edge.isPlatform ? 'Platform track' : '',
              ...movements
                .filter(movement => movement.edges.includes(edge))
                .map(({ kind }) => `Used by the ${MOVEMENTS[kind].name.toLowerCase()}`),
            ],
            outline: stroke(lines(frame, [edge]), { stroke: INK.text, 'stroke-width': 4, 'stroke-linecap': 'round' }),
          };
    },
  };
}
