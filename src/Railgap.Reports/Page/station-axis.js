import { svg } from './dom.js';
import { INK, horizontalRules, label, stroke } from './ink.js';
import { clamp, range, shorten, textWidth } from './measure.js';

/** @import { Corridor } from './corridor.js' */

const NAME_SIZE = 12;
const LONGEST_NAME = 170;
const LINE_HEIGHT = 12;
/** The width of the sketch of the tracks. */
const TRACK_STRIP = 30;
/** A station where more than this share of the trains start or end is a main one. */
const TERMINUS_SHARE = 1 / 40;
const KILOMETRES = { 'text-anchor': 'end', 'font-size': 10.5, fill: INK.muted };

/** The stations of a corridor, those that matter more to the picture first. @param {Corridor} corridor */
function rankedStations({ way, at, network, patches, runs, sections }) {
  const longPaths = runs.map(run => run.path.stations).filter(stations => stations.length > 2);
  const termini = longPaths.flatMap(stations => [stations[0], stations[stations.length - 1]]);
  const stations = way.map((station, row) => {
    const isEnd = row === 0 || row === way.length - 1;
    const isJunction = network.links[station].size > 2;
    const isTerminus = termini.filter(end => end === station).length > termini.length * TERMINUS_SHARE;
    const isMain = isEnd || isJunction || isTerminus;
    const boundsWorks = patches.some(patch => patch.from === at[row] || patch.to === at[row]);
    const changesTracks = sections[row]?.tracks !== sections[row - 1]?.tracks;
    const rank = 8 * Number(boundsWorks) + 4 * Number(isEnd) + 2 * Number(isMain) + Number(changesTracks);
    return { at: at[row], name: shorten(network.labels[station], NAME_SIZE, LONGEST_NAME), isMain, rank };
  });
  return stations.sort((a, b) => b.rank - a.rank);
}

/** @param {number} x @param {number} y @param {boolean} isMain */
function stationSymbol(x, y, isMain) {
  const width = isMain ? 14 : 11;
  const fill = isMain ? INK.text : INK.paper;
  return svg('rect', { x: x - width / 2, y: y - 2, width, height: 4, rx: 2, fill, stroke: INK.text });
}

/** The side of the time-distance diagram: station names, a sketch of the tracks, and kilometres. */
export class StationAxis {
  /** @param {Corridor} corridor */
  constructor(corridor) {
    this.corridor = corridor;
    this.stations = rankedStations(corridor);
    const [, widestName] = range(this.stations.map(station => textWidth(station.name, NAME_SIZE)));
    this.width = TRACK_STRIP + 8 + Math.max(24, widestName);
  }

  /** @param {Frame} frame */
  draw(frame) {
    const visible = this.stations
      .map(station => ({ ...station, y: Math.round(frame.y(station.at)) + 0.5 }))
      .filter(({ y }) => y >= frame.top && y <= frame.bottom);
    /** Where names would collide, the station of the higher rank keeps its own. @type {typeof visible} */
    const named = [];
    for (const station of visible)
      if (named.every(other => Math.abs(other.y - station.y) >= LINE_HEIGHT)) named.push(station);

    const ys = (/** @type {boolean} */ isMain) => visible.filter(s => s.isMain === isMain).map(s => frame.y(s.at));
    const middle = frame.left - TRACK_STRIP / 2;
    const names = named.map(({ name, y, isMain }) => {
      const style = { 'text-anchor': 'end', 'font-weight': isMain ? 600 : 400, 'data-kind': 'station' };
      return label(name, frame.left - TRACK_STRIP, y + 4, style);
    });
    return {
      grid: [horizontalRules(frame, ys(false), INK.grid), horizontalRules(frame, ys(true), INK.rule)],
      labels: [
        this.#tracks(frame, middle),
        ...visible.map(({ y, isMain }) => stationSymbol(middle, y, isMain)),
        ...names,
        ...this.#kilometres(frame, named),
      ],
    };
  }

  /** @param {Frame} frame @param {{ at: number, y: number }[]} stations */
  #kilometres(frame, stations) {
    if (!this.corridor.isToScale) return [];
    const x = frame.right + 40;
    const distances = stations.map(({ at, y }) => label(at.toFixed(1), x, y + 4, KILOMETRES));
    return [label('km', x, frame.top - 8, KILOMETRES), ...distances];
  }

  /** A line for each track of each section. @param {Frame} frame @param {number} middle */
  #tracks(frame, middle) {
    const ys = this.corridor.at.map(at => clamp(frame.y(at), frame.top, frame.bottom).toFixed(1));
    let d = '';
    for (const [row, { tracks }] of this.corridor.sections.entries()) {
      const spacing = Math.min(4, 14 / tracks);
      const left = middle - (spacing * (tracks - 1)) / 2;
      for (let track = 0; track < tracks; track++) d += `M${left + track * spacing} ${ys[row]}V${ys[row + 1]}`;
    }
    return stroke(d, { stroke: INK.muted, 'stroke-width': 1.4 });
  }
}
