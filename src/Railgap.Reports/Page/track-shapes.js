// Turns a station's node coordinates into curves on a flat plan.

/**
 * @typedef {LayoutMap['edges'][0]} MapEdge
 * @typedef {MapEdge & { points: number[][] }} ShapedEdge
 * The straight line between an edge's nodes, in metres.
 * @typedef {{ edge: MapEdge, from: number[], to: number[], length: number, angle: number }} Chord
 */

const METRES_PER_DEGREE = 111_195;
const CURVE_STEPS = 16;

/**
 * The mean bearing of some chords. Doubling the angles makes a chord count the same in either direction.
 * @param {Chord[]} chords @param {(chord: Chord) => number} weightOf
 */
function meanBearing(chords, weightOf) {
  let sines = 0;
  let cosines = 0;
  for (const chord of chords) {
    sines += weightOf(chord) * Math.sin(2 * chord.angle);
    cosines += weightOf(chord) * Math.cos(2 * chord.angle);
  }
  return Math.atan2(sines, cosines) / 2;
}

/** @param {number[]} point @param {number} angle */
function rotate([x, y], angle) {
  return [x * Math.cos(angle) - y * Math.sin(angle), x * Math.sin(angle) + y * Math.cos(angle)];
}

/** @param {MapEdge} edge @param {Position} origin @returns {Chord} */
function chordOf(edge, origin) {
  const shrink = Math.cos((origin.latitude * Math.PI) / 180);
  const [from, to] = [edge.from, edge.to].map(({ latitude, longitude }) => [
    (longitude - origin.longitude) * shrink * METRES_PER_DEGREE,
    (origin.latitude - latitude) * METRES_PER_DEGREE,
  ]);
  const east = to[0] - from[0];
  const south = to[1] - from[1];
  return { edge, from, to, length: Math.hypot(east, south), angle: Math.atan2(south, east) };
}

/** A cubic curve with the given slopes to its chord at both ends. @param {Chord} chord @param {number[]} slopes */
function curveOf({ from, length, angle }, [leaving, arriving]) {
  return Array.from({ length: CURVE_STEPS + 1 }, (_, step) => {
    const share = step / CURVE_STEPS;
    const aside = length * share * (1 - share) * (leaving * (1 - share) - arriving * share);
    const [east, south] = rotate([share * length, aside], angle);
    return [from[0] + east, from[1] + south];
  });
}

/**
 * Each edge's points in metres, turned so that the platforms lie across the page. Straight lines between the nodes
 * would cross where platforms are curved, so an edge leaves each node in the direction of the short edges there.
 * @param {MapEdge[]} edges @returns {Map<string, ShapedEdge>}
 */
export function shapeTracks(edges) {
  const chords = edges.map(edge => chordOf(edge, edges[0].from));
  /** @type {Map<string, Chord[]>} */
  const atNode = new Map();
  for (const chord of chords.filter(({ length }) => length > 0)) {
    for (const node of [chord.from.join(), chord.to.join()]) atNode.set(node, [...(atNode.get(node) ?? []), chord]);
  }
  const platforms = chords.filter(chord => chord.edge.isPlatform);
  const pageAngle = meanBearing(platforms.length > 0 ? platforms : chords, chord => chord.length);

  /** @param {Chord} chord @param {number[]} node */
  function slopeAt(chord, node) {
    const bearing = meanBearing(atNode.get(node.join()) ?? [], other => 1 / other.length);
    const slope = Math.tan(bearing - chord.angle);
    return Math.abs(slope) < 1 ? slope : 0;
  }

  const shaped = chords.map(chord => {
    const curve = curveOf(chord, [slopeAt(chord, chord.from), slopeAt(chord, chord.to)]);
    return { ...chord.edge, points: curve.map(point => rotate(point, -pageAngle)) };
  });
  return new Map(shaped.map(edge => [edge.id, edge]));
}
