import { button, html, saveFile, svg } from './dom.js';
import { listenForGestures } from './gestures.js';
import { INK, box, label, patterns } from './ink.js';
import { FONT, clamp, textWidth } from './measure.js';

/** A narrower picture is scaled down instead, so that its axes keep their room. */
const PAPER_WIDTH = 1200;
const LEAST_WIDTH = 640;
const BUTTON_ZOOM = 1.6;
const MOST_UPRIGHT_ZOOM = 200;
const TEXT = { 'font-family': FONT, 'font-size': 12, fill: INK.text };

let plotsMade = 0;

/**
 * Keeps one axis of a view inside the extent, which may run in either direction.
 * @param {number} from @param {number} to @param {number} first @param {number} last @returns {[number, number]}
 */
function confine(from, to, first, last) {
  const whole = last - first;
  const size = Math.min(1, (to - from) / whole);
  const start = clamp((from - first) / whole, 0, 1 - size);
  return [first + start * whole, first + (start + size) * whole];
}

/**
 * Beside the pointer, or before it where the window ends.
 * @param {number} at @param {number} size @param {number} room
 */
function tipPosition(at, size, room) {
  const fitsAfter = at + size + 24 <= room;
  return `${Math.max(4, fitsAfter ? at + 14 : at - size - 14)}px`;
}

/** A scene on the page, with panning, zooming, details under the pointer, a legend, and saving as SVG. */
export class Plot {
  /** Called when the reader moves the view. @type {((view: View) => void) | null} */
  onMove = null;
  picture = svg('svg', { tabindex: 0, role: 'img', ...TEXT });
  #clipId = `plot-${++plotsMade}`;
  #clip = svg('clipPath', { id: this.#clipId });
  #content = svg('g');
  #overlay = this.#clipped([]);
  #highlight = this.#clipped([]);
  #tip = html('div', { class: 'tip', role: 'tooltip', hidden: true });
  #width = 1100;
  #height = 0;
  #isDue = false;

  /** @param {Scene} scene */
  constructor(scene) {
    this.scene = scene;
    this.view = scene.home;
    const definitions = svg('defs', {}, [this.#clip, ...patterns()]);
    this.picture.append(definitions, this.#content, this.#highlight, this.#overlay);
    this.element = html('div', { class: 'plot' }, this.picture, this.#tip);
    this.tools = this.#makeTools();
    listenForGestures(this);
    this.show(scene);
    new ResizeObserver(() => this.#fitWidth()).observe(this.element);
    this.element.addEventListener('printing', () => this.#fitPaper());
    this.element.addEventListener('printed', () => this.#fitWidth());
  }

  /** @param {Scene} scene @param {View} [view] */
  show(scene, view = scene.home) {
    this.scene = scene;
    this.picture.setAttribute('aria-label', scene.title);
    this.look(view);
    this.#paint();
  }

  /** Moves the view without telling `onMove`. @param {Partial<View>} wanted */
  look(wanted) {
    const { extent } = this.scene;
    const view = { ...this.view, ...wanted };
    const [x0, x1] = confine(view.x0, view.x1, extent.x0, extent.x1);
    const [y0, y1] = confine(view.y0, view.y1, extent.y0, extent.y1);
    this.view = { x0, x1, y0, y1 };
    this.#paintSoon();
  }

  /** Moves the view as the reader does. @param {Partial<View>} view */
  move(view) {
    this.look(view);
    this.onMove?.(this.view);
  }

  /** @param {number} factor below 1 zooms in @param {'x' | 'y' | 'both'} axes @param {number[]} [around] a pixel */
  zoom(factor, axes, around) {
    const frame = this.frame();
    const { x0, x1, y0, y1 } = this.view;
    const { extent, finest } = this.scene;
    const x = around ? frame.xAt(around[0]) : (x0 + x1) / 2;
    const y = around ? frame.yAt(around[1]) : (y0 + y1) / 2;
    const leastAcross = Math.min(1, finest / (x1 - x0));
    const leastDown = (extent.y1 - extent.y0) / (y1 - y0) / MOST_UPRIGHT_ZOOM;
    const across = axes === 'y' ? 1 : Math.max(factor, leastAcross);
    const down = axes === 'x' ? 1 : Math.max(factor, leastDown);
    this.move({
      x0: x + (x0 - x) * across,
      x1: x + (x1 - x) * across,
      y0: y + (y0 - y) * down,
      y1: y + (y1 - y) * down,
    });
  }

  /** @param {View} from @param {number} across @param {number} down both as shares of the view */
  pan({ x0, x1, y0, y1 }, across, down) {
    const dx = across * (x1 - x0);
    const dy = down * (y1 - y0);
    this.move({ x0: x0 + dx, x1: x1 + dx, y0: y0 + dy, y1: y1 + dy });
  }

  /** @returns {Frame} */
  frame() {
    const { margin, height } = this.scene;
    const { view } = this;
    const { left, top } = margin;
    const right = this.#width - margin.right;
    const across = (right - left) / (view.x1 - view.x0);
    const down = height / (view.y1 - view.y0);
    return {
      view,
      left,
      right,
      top,
      bottom: top + height,
      x: value => left + (value - view.x0) * across,
      y: value => top + (value - view.y0) * down,
      xAt: pixel => view.x0 + (pixel - left) / across,
      yAt: pixel => view.y0 + (pixel - top) / down,
    };
  }

  /** Where in the picture the pointer is. @param {MouseEvent} event @returns {[number, number]} */
  pixel(event) {
    const bounds = this.picture.getBoundingClientRect();
    const scale = this.#width / bounds.width;
    return [(event.clientX - bounds.left) * scale, (event.clientY - bounds.top) * scale];
  }

  /** Draws only what is being edited, which is quick however many trains lie beneath. */
  paintOverlay() {
    this.#overlay.replaceChildren(...(this.scene.overlay?.(this.frame()) ?? []));
  }

  /** Shows what lies under the pointer. @param {PointerEvent} event */
  showDetails(event) {
    const frame = this.frame();
    const [x, y] = this.pixel(event);
    const isInside = x >= frame.left && x <= frame.right && y >= frame.top && y <= frame.bottom;
    this.picture.style.cursor = isInside ? (this.scene.cursor?.(frame, x, y) ?? 'grab') : '';
    this.hideDetails();
    const hit = isInside && this.scene.hit(frame, x, y);
    if (!hit) return;

    if (hit.outline) this.#highlight.append(hit.outline);
    const [heading, ...lines] = hit.lines.filter(Boolean);
    this.#tip.replaceChildren(html('strong', {}, heading), ...lines.map(line => html('div', {}, line)));
    this.#tip.hidden = false;
    this.#tip.style.left = tipPosition(event.clientX, this.#tip.offsetWidth, innerWidth);
    this.#tip.style.top = tipPosition(event.clientY, this.#tip.offsetHeight, innerHeight);
  }

  hideDetails() {
    this.#highlight.replaceChildren();
    this.#tip.hidden = true;
  }

  #fitWidth() {
    const isOnPage = this.element.clientWidth > 0;
    const width = Math.max(LEAST_WIDTH, this.element.clientWidth);
    if (!isOnPage || width === this.#width) return;
    this.#width = width;
    this.#paintSoon();
  }

  /** Drawn as wide as a narrow window, the picture would be scaled down to the page's height. */
  #fitPaper() {
    this.#width = PAPER_WIDTH;
    this.#paint();
  }

  /** Draws once in the next frame, however often it is asked. */
  #paintSoon() {
    if (this.#isDue) return;
    this.#isDue = true;
    requestAnimationFrame(() => this.#isDue && this.#paint());
  }

  /** @param {SVGElement[]} shapes */
  #clipped(shapes) {
    return svg('g', { 'clip-path': `url(#${this.#clipId})`, 'pointer-events': 'none' }, shapes);
  }

  #paint() {
    this.#isDue = false;
    const frame = this.frame();
    const { left, top, right, bottom } = frame;
    const { inside, around } = this.scene.draw(frame);
    const legend = this.#legend(frame);
    const border = { fill: 'none', stroke: INK.rule, 'data-kind': 'frame' };
    this.#height = legend.bottom;
    this.picture.setAttribute('viewBox', `0 0 ${this.#width} ${this.#height}`);
    this.#clip.replaceChildren(box(left, top, right, bottom, {}));
    this.#content.replaceChildren(
      this.#clipped(inside),
      box(left + 0.5, top + 0.5, right - 0.5, bottom - 0.5, border),
      svg('g', {}, [...around, this.#scrollMark(frame)]),
      svg('g', { 'data-kind': 'legend' }, legend.entries),
    );
    this.paintOverlay();
    this.hideDetails();
  }

  /** The entries in rows below the plotting area, and where they end. @param {Frame} frame */
  #legend(frame) {
    const entries = [];
    let x = frame.left;
    let y = frame.bottom + this.scene.margin.bottom + 12;
    for (const entry of this.scene.legend) {
      const width = 50 + textWidth(entry.label, 11.5);
      if (x > frame.left && x + width > this.#width) {
        x = frame.left;
        y += 20;
      }
      const name = label(entry.label, 33, 4, { fill: INK.muted });
      entries.push(svg('g', { transform: `translate(${Math.round(x)} ${y})` }, [...entry.sample(), name]));
      x += width;
    }
    return { entries, bottom: entries.length > 0 ? y + 14 : y - 8 };
  }

  /** Shows that there are more stations or rows above or below. @param {Frame} frame */
  #scrollMark({ view, right, top, bottom }) {
    const { extent, yName } = this.scene;
    const room = bottom - top - 6;
    const [from, to] = [view.y0, view.y1].map(y => top + 3 + (room * (y - extent.y0)) / (extent.y1 - extent.y0));
    if (!yName || to - from >= room - 2) return null;
    return box(right - 8, from, right - 3, to, { fill: INK.muted, 'fill-opacity': 0.35, rx: 2.5 });
  }

  #makeTools() {
    const { yName, zooms } = this.scene;
    return html(
      'div',
      { class: 'tools' },
      this.#zoomButtons(yName ? 'Time' : 'Zoom', zooms),
      yName && this.#zoomButtons(yName, 'y'),
      button('Reset', () => this.move(this.scene.home), { title: 'Back to the opening view' }),
      button('Show all', () => this.move(this.scene.extent)),
      button('Save SVG', () => this.#save()),
    );
  }

  /** @param {string} name @param {'x' | 'y' | 'both'} axes */
  #zoomButtons(name, axes) {
    return html(
      'span',
      { class: 'pair' },
      html('span', {}, name),
      button('−', () => this.zoom(BUTTON_ZOOM, axes), { 'aria-label': `${name}: zoom out` }),
      button('+', () => this.zoom(1 / BUTTON_ZOOM, axes), { 'aria-label': `${name}: zoom in` }),
    );
  }

  #save() {
    this.#paint();
    const { title } = this.scene;
    const width = this.#width + 32;
    const height = this.#height + 56;
    const file = svg('svg', { width, height, viewBox: `-16 -44 ${width} ${height}`, ...TEXT }, [
      box(-16, -44, width, height, { fill: INK.paper }),
      label(title, 0, -16, { 'font-size': 16, 'font-weight': 600 }),
      ...[...this.picture.children].map(child => child.cloneNode(true)),
    ]);
    const words = title.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? ['picture'];
    const content = new Blob([new XMLSerializer().serializeToString(file)], { type: 'image/svg+xml' });
    saveFile(`${words.join('-')}.svg`, content);
  }
}

/** @param {string} type */
function tellPlots(type) {
  for (const plot of document.querySelectorAll('.plot')) plot.dispatchEvent(new Event(type));
}

addEventListener('beforeprint', () => tellPlots('printing'));
addEventListener('afterprint', () => tellPlots('printed'));
