import { distanceToLine, range, svg, textWidth } from './dom.js';
import { number, roundStep } from './format.js';
import { HALO, INK, label, lineEntry, stroke } from './ink.js';

const MOVEMENTS = {
  train: { name: 'Train', style: { stroke: INK.orange, 'stroke-width': 5, 'stroke-linecap': 'round' } },
  detach: { name: 'Old locomotive', style: { stroke: INK.purple, 'stroke-width': 2.6, 'stroke-dasharray': '7 4' } },
  attach: { name: 'New locomotive', style: { stroke: INK.green, 'stroke-width': 3, 'stroke-dasharray': '0.1 6', 'stroke-linecap': 'round' } },
};
const PLAIN_TRACK = { stroke: '#9aa7b4', 'stroke-width': 1.1, 'stroke-linecap': 'round' };
const PLATFORM_TRACK = { stroke: INK.blue, 'stroke-width': 2.6, 'stroke-linecap': 'round' };
const METRES_PER_DEGREE = 111_195;

/** Each edge's ends in metres, turned so that the platforms lie across the page. @param {LayoutMap['edges']} edges */
function flatten(edges) {
  const origin = edges[0].from, shrink = Math.cos(origin.latitude * Math.PI / 180);
  const metres = (/** @type {Position} */ p) => [(p.longitude - origin.longitude) * shrink * METRES_PER_DEGREE, (origin.latitude - p.latitude) * METRES_PER_DEGREE];
  const platforms = edges.filter(edge => edge.isPlatform);
  // Doubling the angles makes an edge count the same whichever way it is listed.
  let cos = 0, sin = 0;
  for (const edge of platforms.length ? platforms : edges) {
    const [ax, ay] = metres(edge.from), [bx, by] = metres(edge.to);
    cos += (bx - ax) ** 2 - (by - ay) ** 2;
    sin += 2 * (bx - ax) * (by - ay);
  }
  const angle = Math.atan2(sin, cos) / 2;
  const turn = (/** @type {number[]} */ [x, y]) => [x * Math.cos(angle) + y * Math.sin(angle), y * Math.cos(angle) - x * Math.sin(angle)];
  return new Map(edges.map(edge => [edge.id, { ...edge, ends: [...turn(metres(edge.from)), ...turn(metres(edge.to))] }]));
}

/** @param {{ ends: number[] }[]} edges @param {number} margin a share of the size @returns {View} */
function boundsOf(edges, margin) {
  const [x0, x1] = range(edges.flatMap(({ ends }) => [ends[0], ends[2]])), [y0, y1] = range(edges.flatMap(({ ends }) => [ends[1], ends[3]]));
  const dx = (x1 - x0) * margin + 10, dy = (y1 - y0) * margin + 10;
  return { x0: x0 - dx, x1: x1 + dx, y0: y0 - dy, y1: y1 + dy };
}

/** A station's tracks from above, with one train's route. @param {LayoutMap} figure @param {LayoutMap['routes'][0] | undefined} route @returns {Scene} */
export function layoutScene(figure, route) {
  const byId = flatten(figure.edges), edges = [...byId.values()], platforms = edges.filter(edge => edge.isPlatform);
  const movements = (route?.movements ?? []).map(({ kind, edges: ids }) => ({ kind, edges: ids.flatMap(id => byId.get(id) ?? []) }));
  const run = movements.find(movement => movement.kind === 'train')?.edges ?? [], stop = byId.get(route?.stop ?? ''), extent = boundsOf(edges, 0.06);
  const pixels = (/** @type {Frame} */ frame, /** @type {{ ends: number[] }} */ { ends }) => ends.map((value, i) => i % 2 ? frame.y(value) : frame.x(value));
  const lines = (/** @type {Frame} */ frame, /** @type {typeof edges} */ some) => some.map(edge => `M${pixels(frame, edge).map(value => value.toFixed(1)).join(' ')}`).join('');

  /** @param {Frame} frame @param {string} words @param {typeof edges[0] | undefined} edge */
  function flag(frame, words, edge) {
    if (!edge) return [];
    const [ax, ay, bx, by] = pixels(frame, edge), x = (ax + bx) / 2, y = (ay + by) / 2;
    const anchor = x + textWidth(words, 12) > frame.right ? 'end' : x - textWidth(words, 12) < frame.left ? 'start' : 'middle';
    return [
      svg('circle', { cx: x, cy: y, r: 5, fill: INK.paper, stroke: INK.text, 'stroke-width': 2 }),
      label(words, x, y - 30 < frame.top ? y + 20 : y - 11, { ...HALO, 'stroke-width': 4, 'font-weight': 600, 'text-anchor': anchor }),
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
      lineEntry('Track', PLAIN_TRACK), ...platforms.length ? [lineEntry('Platform track', PLATFORM_TRACK)] : [],
      ...movements.map(({ kind }) => lineEntry(MOVEMENTS[kind].name, MOVEMENTS[kind].style)),
    ],

    draw(frame) {
      // The two axes have their own scales, which spreads the tracks apart, so each gets a bar.
      const along = roundStep('number', frame.xAt(70) - frame.xAt(0)), across = roundStep('number', frame.yAt(30) - frame.yAt(0));
      const x = frame.left + 16, y = frame.bottom - 14, right = x + frame.x(along) - frame.x(0), top = y - frame.y(across) + frame.y(0);
      return {
        inside: [
          stroke(lines(frame, edges), PLAIN_TRACK), stroke(lines(frame, platforms), PLATFORM_TRACK),
          ...movements.map(movement => stroke(lines(frame, movement.edges), { ...MOVEMENTS[movement.kind].style, 'data-kind': movement.kind })),
          ...flag(frame, 'Enters', run[0]), ...run.at(-1) === run[0] ? [] : flag(frame, 'Leaves', run.at(-1)), ...flag(frame, `Stops on ${stop?.id}`, stop),
          stroke(`M${x} ${top}V${y}H${right}`, { stroke: INK.muted }),
          label(`${number(along)} m`, right + 5, y + 4, { ...HALO, 'font-size': 11, fill: INK.muted }),
          label(`${number(across)} m`, x - 4, top - 5, { ...HALO, 'font-size': 11, fill: INK.muted }),
        ],
        around: [],
      };
    },

    hit(frame, x, y) {
      const { edge, distance } = edges.map(e => ({ edge: e, distance: distanceToLine(x, y, pixels(frame, e)) })).reduce((a, b) => b.distance < a.distance ? b : a);
      return distance > 8 ? null : {
        lines: [`Edge ${edge.id}`, edge.isPlatform ? 'Platform track' : '', ...movements.filter(movement => movement.edges.includes(edge)).map(({ kind }) => `Used by the ${MOVEMENTS[kind].name.toLowerCase()}`)],
        outline: stroke(lines(frame, [edge]), { stroke: INK.text, 'stroke-width': 4, 'stroke-linecap': 'round' }),
      };
    },
  };
}
