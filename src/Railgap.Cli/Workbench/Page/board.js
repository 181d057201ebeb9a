// The main area: one variant, or two compared. The corridor and the view carry over from one variant to the next.
import { ClosureDraft } from './closure-draft.js';
import { comparisonSections } from './comparison.js';
import { Diagram } from './diagram.js';
import { clamp } from './dom.js';
import { pageSections } from './page.js';

export class Board {
  draft = new ClosureDraft();
  /** Called when the draft is wanted and no diagram is on show. */
  onDiagramNeeded = () => {};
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
    this.#replace(withDraft, () => pageSections(page, figure => [this.#makeDiagram(figure, clamp(innerHeight - 410, 400, 760))]));
  }

  /** @param {Variant[]} pair */
  compare(pair) {
    this.#isComparing = true;
    this.#replace(false, () => comparisonSections(pair, figure => this.#makeDiagram(figure, 380)));
  }

  /** @param {boolean} [bringIntoView] */
  showDraft(bringIntoView = false) {
    if (this.#isComparing || this.#diagrams.length === 0) this.onDiagramNeeded();
    const [diagram] = this.#diagrams, { way, start, length } = this.draft;
    this.#isDraftShown = true;
    diagram?.plot.redraw();
    if (!diagram || !bringIntoView || way.length === 0) return;
    const { view } = diagram.plot, middle = diagram.network.sectionsAlong(way)[(way.length - 1) >> 1].id, at = diagram.corridor.locate(middle);
    if (at === null || at < view.y0 || at > view.y1) diagram.reveal({ place: middle, span: { start: view.x0, end: view.x1 } });
    const width = Math.max(view.x1 - view.x0, 1.5 * length), isInView = length === 0 || (start >= view.x0 && start + length <= view.x1);
    diagram.plot.look(isInView ? { x0: view.x0, x1: view.x1 } : { x0: start + (length - width) / 2, x1: start + (length + width) / 2 });
  }

  /** @param {boolean} withDraft @param {() => HTMLElement[]} makeSections */
  #replace(withDraft, makeSections) {
    this.#isDraftShown = withDraft;
    this.#diagrams = [];
    this.stage.replaceChildren(...makeSections());
    this.#last = this.#diagrams[0] ?? this.#last;
  }

  /** @param {TimeDistance} figure @param {number} tallest */
  #makeDiagram(figure, tallest) {
    const ids = (/** @type {TimeDistance} */ some) => some.stations.map(station => station.id).join('\n');
    const last = this.#last && ids(this.#last.figure) === ids(figure) ? this.#last : null;
    const open = (/** @type {number[]} */ way) =>
      new Diagram(figure, way, { tallest, decorate: (scene, corridor) => this.draft.decorate(scene, corridor, () => this.#isDraftShown) });
    let diagram = open(last?.corridor.way ?? figure.corridors[0].stations);
    // What the planner was looking at is kept, unless the news is elsewhere.
    const news = () => [...diagram.corridor.patches.map(patch => patch.block.span), ...diagram.corridor.runs.filter(run => run.path.kind === 'freight')];
    const isNewsElsewhere = figure.corridors[0].isMarked || figure.paths.some(path => path.kind === 'freight');
    if (last && !this.#isDraftShown && isNewsElsewhere && news().length === 0) diagram = open(figure.corridors[0].stations);
    else if (last && (this.#isDraftShown || this.#isInView(figure, news(), last.plot.view))) diagram.plot.look(last.plot.view);
    this.#diagrams.push(diagram);
    return diagram;
  }

  /** Whether a view shows some of the news, and the closure just asked for if there is one. @param {TimeDistance} figure @param {Span[]} news @param {View} view */
  #isInView(figure, news, view) {
    const asked = figure.blocks.map(block => block.span).filter(span => span.end - span.start === this.draft.length);
    const wanted = asked.length ? asked : news;
    return wanted.length === 0 || wanted.some(span => span.start < view.x1 && span.end > view.x0);
  }
}
