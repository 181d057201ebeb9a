// The main area: one variant, or two compared. The corridor and the view carry over from one variant to the next.
import { ClosureDraft } from './closure-draft.js';
import { comparisonSections } from './comparison.js';
import { Diagram } from './diagram.js';
import { clamp, range } from './measure.js';
import { HOUR } from './format.js';
import { diagramPicture, pageSections } from './page.js';
import { padded } from './time-axis.js';

export class Board {
  draft = new ClosureDraft();
  /** Called when the draft is wanted and no diagram is on show. */
  onDiagramNeeded = () => {};
  /** Set before showing an answer for the first time. */
  isAnswerNew = false;
  #isDraftShown = true;
  #isComparing = false;
  /** @type {Diagram[]} */
  #diagrams = [];
  /** The last diagram shown. @type {Diagram | null} */
  #last = null;

  /** @param {HTMLElement} stage */
  constructor(stage) {
    this.stage = stage;
  }

  /** @param {ReportPage} page @param {boolean} withDraft false for an answer, which shows the closure itself */
  show(page, withDraft) {
    this.#isComparing = false;
    this.#replace(withDraft, () =>
      pageSections(page, figure => [diagramPicture(this.#makeDiagram(figure, clamp(innerHeight - 410, 400, 760)))]),
    );
  }

  /** @param {Variant[]} pair */
  compare(pair) {
    this.#isComparing = true;
    this.#replace(false, () => comparisonSections(pair, figure => this.#makeDiagram(figure, 380)));
  }

  /** @param {boolean} [bringIntoView] */
  showDraft(bringIntoView = false) {
    if (this.#isComparing || this.#diagrams.length === 0) this.onDiagramNeeded();
    const [diagram] = this.#diagrams,
      { way, start, length } = this.draft;
    this.#isDraftShown = true;
    diagram?.plot.look({});
    if (!diagram || !bringIntoView || way.length === 0) return;
    diagram.turnAlong(way);
    const { view } = diagram.plot,
      { at, way: line } = diagram.corridor,
      [top, bottom] = range(way.map(station => at[line.indexOf(station)]));
    const height = Math.max(view.y1 - view.y0, 1.2 * (bottom - top));
    if (top < view.y0 || bottom > view.y1)
      diagram.plot.look({ y0: (top + bottom - height) / 2, y1: (top + bottom + height) / 2 });
    const width = Math.max(view.x1 - view.x0, 1.5 * length),
      isInView = length === 0 || (start >= view.x0 && start + length <= view.x1);
    if (!isInView) diagram.plot.look({ x0: start + (length - width) / 2, x1: start + (length + width) / 2 });
  }

  /** @param {boolean} withDraft @param {() => HTMLElement[]} makeSections */
  #replace(withDraft, makeSections) {
    this.#isDraftShown = withDraft;
    this.#diagrams = [];
    this.stage.replaceChildren(...makeSections());
    this.#last = this.#diagrams[0] ?? this.#last;
    this.isAnswerNew = false;
  }

  /** @param {TimeDistance} figure @param {number} tallest */
  #makeDiagram(figure, tallest) {
    const ids = (/** @type {TimeDistance} */ some) => some.stations.map(station => station.id).join('\n');
    const last = this.#last && ids(this.#last.figure) === ids(figure) ? this.#last : null;
    const diagram = new Diagram(figure, last?.corridor.way ?? figure.corridors[0].stations, {
      tallest,
      decorate: (scene, { corridor }) => this.draft.decorate(scene, corridor, () => this.#isDraftShown),
    });
    if (last && this.#isDraftShown) diagram.plot.look(last.plot.view);
    else if (last) this.#lookAtNews(diagram, last.plot.view);
    this.#diagrams.push(diagram);
    return diagram;
  }

  /**
   * A new answer opens on what it changed. After that the planner's view is kept, for as long as that is in it.
   * @param {Diagram} diagram @param {View} view
   */
  #lookAtNews(diagram, view) {
    const { figure, corridor, plot } = diagram,
      closures = corridor.patches.map(patch => patch.block.span);
    const hasFreight = figure.paths.some(path => path.kind === 'freight' || path.kind === 'slot');
    if (
      closures.length + corridor.marks.length === 0 &&
      (figure.corridors[0].isMarked || (hasFreight && this.isAnswerNew))
    ) {
      diagram.turnTo(figure.corridors[0].stations);
      return;
    }
    const drawn = closures.filter(span => span.end - span.start === this.draft.length),
      news = drawn.length ? drawn : closures;
    const shows = (/** @type {Span} */ { start, end }) =>
      Math.min(end, view.x1) - Math.max(start, view.x0) > 0.6 * Math.min(end - start, view.x1 - view.x0);
    if (!this.isAnswerNew && (news.length === 0 || news.some(shows))) plot.look(view);
    else if (drawn.length) plot.look({ ...view, ...padded(drawn[0], HOUR) });
  }
}
