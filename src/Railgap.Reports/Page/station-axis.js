import { clamp, range, shorten, svg, textWidth } from './dom.js';
import { INK, label, stroke } from './ink.js';

/** @import { Corridor } from './corridor.js' */

const STATION_SIZE = 12,
  LINE_HEIGHT = 13,
  TRACK_STRIP = 30;

/** The side of the time-distance diagram: station names, a sketch of the tracks, and kilometres. */
export class StationAxis {
  /** @param {Corridor} corridor */
  constructor(corridor) {
    const { way, at, network, patches, runs, sections } = corridor;
    this.corridor = corridor;
    this.width =
      TRACK_STRIP + 8 + clamp(range(way.map(station => textWidth(network.labels[station], STATION_SIZE)))[1], 24, 170);
    const ends = runs.flatMap(({ path }) =>
      path.stations.length > 2 ? [path.stations[0], path.stations[path.stations.length - 1]] : [],
    );
    /** Where names would collide, the one that matters more to the picture is kept. */
    this.stations = way
      .map((station, i) => {
        const isMain =
          i === 0 ||
          i === way.length - 1 ||
          network.links[station].size > 2 ||
          ends.filter(end => end === station).length > ends.length / 40;
        const boundsWorks = patches.some(patch => patch.from === at[i] || patch.to === at[i]);
        const rank =
          (boundsWorks ? 8 : 0) +
          (i === 0 || i === way.length - 1 ? 4 : 0) +
          (isMain ? 2 : 0) +
          (sections[i]?.tracks === sections[i - 1]?.tracks ? 0 : 1);
        return { at: at[i], name: shorten(network.labels[station], STATION_SIZE, 170), isMain, rank };
      })
      .sort((a, b) => b.rank - a.rank);
  }

  /** @param {Frame} frame */
  draw(frame) {
    const visible = this.stations
      .map(station => ({ ...station, y: Math.round(frame.y(station.at)) + 0.5 }))
      .filter(({ y }) => y >= frame.top && y <= frame.bottom);
    /** @type {typeof visible} */
    const named = [];
    for (const station of visible)
      if (named.every(other => Math.abs(other.y - station.y) >= LINE_HEIGHT - 1)) named.push(station);
    const rules = (/** @type {boolean} */ isMain) =>
      stroke(
        visible
          .filter(station => station.isMain === isMain)
          .map(({ y }) => `M${frame.left} ${y}H${frame.right}`)
          .join(''),
        { stroke: isMain ? INK.rule : INK.grid },
      );
    const middle = frame.left - TRACK_STRIP / 2;
    return {
      grid: [rules(false), rules(true)],
      labels: [
        this.#tracks(frame, middle),
        ...visible.map(({ y, isMain }) =>
          svg('rect', {
            x: middle - (isMain ? 7 : 5.5),
            y: y - 2,
            width: isMain ? 14 : 11,
            height: 4,
            rx: 2,
            fill: isMain ? INK.text : INK.paper,
            stroke: INK.text,
          }),
        ),
        ...named.map(({ name, y, isMain }) =>
          label(name, frame.left - TRACK_STRIP, y + 4, {
            'text-anchor': 'end',
            'font-weight': isMain ? 600 : 400,
            'data-kind': 'station',
          }),
        ),
        ...(this.corridor.isToScale
          ? [
              label('km', frame.right + 40, frame.top - 8, {
                'text-anchor': 'end',
                'font-size': 10.5,
                fill: INK.muted,
              }),
              ...named.map(({ at, y }) =>
                label(at.toFixed(1), frame.right + 40, y + 4, {
                  'text-anchor': 'end',
                  'font-size': 10.5,
                  fill: INK.muted,
                }),
              ),
            ]
          : []),
      ],
    };
  }

  /** A line for each track of each section. @param {Frame} frame @param {number} middle */
  #tracks(frame, middle) {
    const y = (/** @type {number} */ i) => clamp(frame.y(this.corridor.at[i]), frame.top, frame.bottom).toFixed(1);
    return stroke(
      this.corridor.sections
        .flatMap(({ tracks }, i) =>
          Array.from(
            { length: tracks },
            (_, track) => `M${middle + (track - (tracks - 1) / 2) * Math.min(4, 14 / tracks)} ${y(i)}V${y(i + 1)}`,
          ),
        )
        .join(''),
      { stroke: INK.muted, 'stroke-width': 1.4 },
    );
  }
}
