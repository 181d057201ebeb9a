import { CONFLICT_ENTRY, LabelSpace, conflictMarks, hitConflicts } from './ink.js';
import { wholeView } from './opening-view.js';
import { StationAxis } from './station-axis.js';
import { timeAxis } from './time-axis.js';
import { TrainLines } from './train-lines.js';
import { drawWorks, hitWorks, worksFlags, worksLegend } from './works.js';

/** @import { Corridor, Run } from './corridor.js' */

const SHORTEST_VIEW_SECONDS = 240;

/**
 * Time runs to the right and the corridor's stations downwards.
 * @param {Corridor} corridor @param {Run[]} runs those to draw
 * @param {Pick<Scene, 'title' | 'height' | 'home'>} settings @returns {Scene}
 */
export function timeDistanceScene(corridor, runs, settings) {
  const lines = new TrainLines(corridor, runs);
  const stations = new StationAxis(corridor);
  const { patches, marks } = corridor;
  return {
    ...settings,
    margin: { left: Math.round(stations.width), right: corridor.isToScale ? 44 : 24, top: 24, bottom: 30 },
    extent: wholeView(corridor),
    finest: SHORTEST_VIEW_SECONDS,
    zooms: 'x',
    yName: 'Distance',
    legend: [...lines.legend(), ...worksLegend(patches), ...(marks.length > 0 ? [CONFLICT_ENTRY] : [])],

    draw(frame) {
      const time = timeAxis(frame);
      const side = stations.draw(frame);
      // The flags of the works claim their room before the trains' names do.
      const space = new LabelSpace();
      const flags = worksFlags(frame, patches, space);
      return {
        inside: [
          ...time.grid,
          ...side.grid,
          drawWorks(frame, patches),
          ...lines.draw(frame, space),
          ...flags,
          ...conflictMarks(frame, marks),
        ],
        around: [...time.labels, ...side.labels],
      };
    },

    hit(frame, x, y) {
      return hitConflicts(frame, marks, x, y) ?? lines.hit(frame, x, y) ?? hitWorks(frame, corridor, x, y);
    },
  };
}
