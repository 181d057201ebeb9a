// Turns a station's node coordinates into curves on a flat plan.

const METRES_PER_DEGREE = 111_195;
const CURVE_STEPS = Array.from({ length: 17 }, (_, step) => step / 16);

/** The mean bearing of some lines. Doubling the angles makes a line count the same in either direction. @param {{ angle: number, weight: number }[]} lines */
function meanBearing(lines) {
  const sum = (/** @type {(angle: number) => number} */ part) =>
    lines.reduce((total, { angle, weight }) => total + weight * part(2 * angle), 0);
  return Math.atan2(sum(Math.sin), sum(Math.cos)) / 2;
}

/**
 * Each edge's points in metres, turned so that the platforms lie across the page. Straight lines between the nodes
 * would cross where platforms are curved, so an edge leaves each node in the direction of the short edges there.
 * @param {LayoutMap['edges']} edges
 */
export function shapeTracks(edges) {
  const origin = edges[0].from,
    shrink = Math.cos((origin.latitude * Math.PI) / 180);
  const metres = (/** @type {Position} */ p) => [
    (p.longitude - origin.longitude) * shrink * METRES_PER_DEGREE,
    (origin.latitude - p.latitude) * METRES_PER_DEGREE,
  ];
  const chords = edges.map(edge => {
    const from = metres(edge.from),
      to = metres(edge.to);
    return {
      edge,
      from,
      to,
      length: Math.hypot(to[0] - from[0], to[1] - from[1]),
      angle: Math.atan2(to[1] - from[1], to[0] - from[0]),
    };
  });
  /** @type {Map<string, { angle: number, weight: number }[]>} */
  const atNode = new Map();
  for (const { from, to, length, angle } of chords.filter(chord => chord.length > 0)) {
    for (const node of [`${from}`, `${to}`])
      atNode.set(node, [...(atNode.get(node) ?? []), { angle, weight: 1 / length }]);
  }
  const platforms = chords.filter(chord => chord.edge.isPlatform);
  const turn = meanBearing(
    (platforms.length ? platforms : chords).map(({ angle, length }) => ({ angle, weight: length })),
  );

  return new Map(
    chords.map(({ edge, from, to, length, angle }) => {
      const [leaving, arriving] = [from, to].map(node => {
        const slope = Math.tan(meanBearing(atNode.get(`${node}`) ?? []) - angle);
        return Math.abs(slope) < 1 ? slope : 0;
      });
      const points = CURVE_STEPS.map(t => {
        const along = t * length,
          aside = length * t * (1 - t) * (leaving * (1 - t) - arriving * t);
        const x = from[0] + along * Math.cos(angle) - aside * Math.sin(angle),
          y = from[1] + along * Math.sin(angle) + aside * Math.cos(angle);
        return [x * Math.cos(turn) + y * Math.sin(turn), y * Math.cos(turn) - x * Math.sin(turn)];
      });
      return [edge.id, { ...edge, points }];
    }),
  );
}
