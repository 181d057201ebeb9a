// The main area: one answer, or several compared. The corridor and the view carry over from one answer to the next.
import { ClosureDraft } from './closure-draft.js';
import { comparisonSections } from './comparison.js';
import { keepingFocus } from './controls.js';
import { Diagram } from './diagram.js';
import { html } from './dom.js';
import { DAY } from './format.js';
import { clamp } from './measure.js';
import { diagramPicture, pageSections } from './page.js';
import { Schematic } from './schematic.js';
import { TrainEditor } from './train-editor.js';
import { plainPage } from './wording.js';

/** @import { Editor } from './editor.js' */

/** The pixels that the bars, the answer and the diagram's own controls take. */
const HEIGHT_OF_THE_REST = 500;
const HEIGHT_IN_A_PAIR = 380;

export class Board {
  draft = new ClosureDraft();
  trainEditor = new TrainEditor();
  schematic = new Schematic(this.draft);
  /** Called when the draft is wanted and no diagram that could take it is on show. */
  onDiagramNeeded = () => {};
  /** The diagram on show, unless there are two or none. @type {Diagram | null} */
  diagram = null;
  /** The last diagram shown, which the next one follows. @type {Diagram | null} */
  #last = null;

  /** @param {HTMLElement} stage */
  constructor(stage) {
    this.stage = stage;
  }

  /**
   * @param {ReportPage} page
   * @param {{ editor?: Editor, isNew?: boolean, footer?: HTMLElement }} how a new answer opens on what it changed
   */
  show(page, { editor, isNew = false, footer }) {
    const tallest = clamp(innerHeight - HEIGHT_OF_THE_REST, 380, 760);
    const canEdit = editor?.values ? editor : undefined;
    this.replace(() => {
      const sections = pageSections(plainPage(page), figure => {
        this.diagram = this.#makeDiagram(figure, tallest, isNew, canEdit);
        return [diagramPicture(this.diagram)];
      });
      if (this.diagram && canEdit) this.#addEditors(this.diagram, canEdit, sections);
      return footer ? [...sections, footer] : sections;
    });
  }

  /** @param {{ name: string, page: ReportPage }[]} pair */
  compare(pair) {
    this.replace(() => comparisonSections(pair, figure => this.#makeDiagram(figure, HEIGHT_IN_A_PAIR, false)));
  }

  /** @param {string} heading @param {string} advice */
  showMessage(heading, advice) {
    this.replace(() => [html('div', { class: 'welcome' }, html('h1', {}, heading), advice)]);
  }

  /** @param {() => HTMLElement[]} makeSections */
  replace(makeSections) {
    const { scrollTop } = this.stage;
    this.diagram = null;
    keepingFocus(() => this.stage.replaceChildren(...makeSections()));
    this.stage.scrollTop = scrollTop;
  }

  showDraft() {
    this.draft.isShown = true;
    if (!this.diagram) this.onDiagramNeeded();
    this.diagram?.plot.paintOverlay();
    this.schematic.draw();
  }

  /** Shows the draft, and moves the view to it if need be. */
  revealDraft() {
    const way = this.diagram?.network.wayOf(this.draft.stations);
    if (this.diagram && way) {
      const { start, length } = this.draft;
      const before = this.diagram.corridor;
      this.diagram.turnAlong(way);
      this.diagram.revealStretch(way);
      if (start >= 0 && length > 0) this.diagram.revealTimes({ start, end: start + Math.min(length, DAY * 0.7) });
      if (this.diagram.corridor !== before) this.trainEditor.listTrains();
    }
    this.showDraft();
  }

  /** @param {Diagram} diagram @param {Editor} editor @param {HTMLElement[]} sections */
  #addEditors(diagram, editor, sections) {
    this.trainEditor.attach(diagram, editor);
    this.schematic.attach(diagram, editor);
    diagram.onChoice = () => {
      this.trainEditor.listTrains();
      this.schematic.draw();
    };
    diagram.plot.element.before(this.trainEditor.element);
    const card = sections.findIndex(section => section.contains(diagram.plot.element));
    sections.splice(card + 1, 0, this.schematic.element);
  }

  /** @param {TimeDistance} figure @param {number} tallest @param {boolean} isNew @param {Editor} [editor] */
  #makeDiagram(figure, tallest, isNew, editor) {
    /** @type {(scene: Scene, owner: Diagram) => Scene} */
    const decorate = (scene, owner) => {
      const withDraft = this.draft.decorate(scene, owner.corridor);
      return editor ? this.trainEditor.decorate(withDraft, owner, editor) : withDraft;
    };
    const diagram = new Diagram(figure, figure.corridors[0].stations, { tallest, decorate });
    diagram.plot.picture.dataset.key = 'diagram';
    if (isNew) this.#openOnDraft(diagram);
    else if (this.#last) diagram.follow(this.#last);
    this.#last = diagram;
    return diagram;
  }

  /** Of all the closures in a new answer, the planner wants to see the one just planned. @param {Diagram} diagram */
  #openOnDraft(diagram) {
    const way = diagram.network.wayOf(this.draft.stations);
    if (!way || diagram.figure.blocks.length === 0) return;
    const familiar = this.#last && diagram.network.wayOf(this.#last.corridor.stationIds);
    if (familiar) diagram.turnTo(familiar);
    diagram.turnAlong(way);
    diagram.openPeriodAt(this.draft.start);
  }
}
