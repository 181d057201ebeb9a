import { FONT, button, clamp, html, saveFile, svg, textWidth } from './dom.js';
import { INK, box, label, patterns } from './ink.js';

let plotsMade = 0;

/** Keeps one axis of a view inside the extent. @param {number} from @param {number} to @param {number} first @param {number} last @returns {[number, number]} */
function confine(from, to, first, last) {
  const size = Math.min(1, (to - from) / (last - first)),
    start = clamp((from - first) / (last - first), 0, 1 - size);
  return [first + start * (last - first), first + (start + size) * (last - first)];
}

/** A scene on the page, with panning, zooming, details under the pointer, a legend, and saving as SVG. */
export class Plot {
  /** Called when the reader moves the view. @type {((view: View) => void) | null} */
  onMove = null;
  #picture = svg('svg', { tabindex: 0, role: 'img', 'font-family': FONT, 'font-size': 12, fill: INK.text });
  #content = svg('g');
  #highlight = svg('g', { 'pointer-events': 'none' });
  #clipId = `plot-${++plotsMade}`;
  #clip = svg('clipPath', { id: this.#clipId });
  #tip = html('div', { class: 'tip', role: 'tooltip', hidden: true });
  #width = 1100;
  #height = 0;
  #isDue = false;
  /** @type {Drag | null} */
  #drag = null;

  /** @param {Scene} scene */
  constructor(scene) {
    this.scene = scene;
    this.view = scene.home;
    this.#highlight.setAttribute('clip-path', `url(#${this.#clipId})`);
    this.#picture.append(svg('defs', {}, [this.#clip, ...patterns()]), this.#content, this.#highlight);
    this.element = html('div', { class: 'plot' }, this.#picture, this.#tip);
    this.tools = this.#makeTools();
    this.#listen();
    this.show(scene);
    new ResizeObserver(() => {
      const width = this.element.clientWidth;
      if (width === 0 || Math.max(640, width) === this.#width) return;
      this.#width = Math.max(640, width);
      this.redraw();
    }).observe(this.element);
  }

  /** @param {Scene} scene @param {View} [view] */
  show(scene, view = scene.home) {
    this.scene = scene;
    this.#picture.setAttribute('aria-label', scene.title);
    this.look(view);
    this.#paint();
  }

  /** Moves the view without telling `onMove`. @param {Partial<View>} wanted */
  look(wanted) {
    const { extent } = this.scene,
      view = { ...this.view, ...wanted };
    const [x0, x1] = confine(view.x0, view.x1, extent.x0, extent.x1),
      [y0, y1] = confine(view.y0, view.y1, extent.y0, extent.y1);
    this.view = { x0, x1, y0, y1 };
    this.redraw();
  }

  /** Draws once in the next frame, however often it is asked. */
  redraw() {
    if (this.#isDue) return;
    this.#isDue = true;
    requestAnimationFrame(() => this.#isDue && this.#paint());
  }

  /** @returns {Frame} */
  #frame() {
    const { margin, height } = this.scene,
      { view } = this;
    const left = margin.left,
      right = this.#width - margin.right,
      top = margin.top,
      bottom = top + height;
    const across = (right - left) / (view.x1 - view.x0),
      down = height / (view.y1 - view.y0);
    return {
      view,
      left,
      right,
      top,
      bottom,
      x: value => left + (value - view.x0) * across,
      y: value => top + (value - view.y0) * down,
      xAt: pixel => view.x0 + (pixel - left) / across,
      yAt: pixel => view.y0 + (pixel - top) / down,
    };
  }

  #paint() {
    this.#isDue = false;
    const frame = this.#frame(),
      { inside, around } = this.scene.draw(frame);
    let x = frame.left,
      y = frame.bottom + this.scene.margin.bottom + 12;
    const legend = this.scene.legend.map(entry => {
      const width = 50 + textWidth(entry.label, 11.5);
      if (x > frame.left && x + width > this.#width) [x, y] = [frame.left, y + 20];
      x += width;
      return svg('g', { transform: `translate(${Math.round(x - width)} ${y})` }, [
        ...entry.sample(),
        label(entry.label, 33, 4, { fill: INK.muted }),
      ]);
    });
    this.#height = legend.length ? y + 14 : y - 8;
    this.#picture.setAttribute('viewBox', `0 0 ${this.#width} ${this.#height}`);
    this.#clip.replaceChildren(box(frame.left, frame.top, frame.right, frame.bottom, {}));
    this.#content.replaceChildren(
      svg('g', { 'clip-path': `url(#${this.#clipId})`, 'pointer-events': 'none' }, inside),
      box(frame.left + 0.5, frame.top + 0.5, frame.right - 0.5, frame.bottom - 0.5, {
        fill: 'none',
        stroke: INK.rule,
        'data-kind': 'frame',
      }),
      svg('g', {}, [...around, ...this.#scrollMark(frame)]),
      svg('g', { 'data-kind': 'legend' }, legend),
    );
    this.#point(null);
  }

  /** Shows that there are more stations or rows above or below. @param {Frame} frame */
  #scrollMark({ view, right, top, bottom }) {
    const { extent, yName } = this.scene,
      at = (/** @type {number} */ y) => top + 3 + ((bottom - top - 6) * (y - extent.y0)) / (extent.y1 - extent.y0);
    return yName && at(view.y1) - at(view.y0) < bottom - top - 8
      ? [box(right - 8, at(view.y0), right - 3, at(view.y1), { fill: INK.muted, 'fill-opacity': 0.35, rx: 2.5 })]
      : [];
  }

  /** @param {Partial<View>} view */
  #move(view) {
    this.look(view);
    this.onMove?.(this.view);
  }

  /** @param {number} factor below 1 zooms in @param {'x' | 'y' | 'both'} axes @param {number[]} [around] a point in pixels */
  #zoom(factor, axes, around) {
    const frame = this.#frame(),
      { x0, x1, y0, y1 } = this.view,
      { extent, finest } = this.scene;
    const x = around ? frame.xAt(around[0]) : (x0 + x1) / 2,
      y = around ? frame.yAt(around[1]) : (y0 + y1) / 2;
    const fx = axes === 'y' ? 1 : Math.max(factor, Math.min(1, finest / (x1 - x0)));
    const fy = axes === 'x' ? 1 : Math.max(factor, (extent.y1 - extent.y0) / (y1 - y0) / 200);
    this.#move({ x0: x + (x0 - x) * fx, x1: x + (x1 - x) * fx, y0: y + (y0 - y) * fy, y1: y + (y1 - y) * fy });
  }

  /** @param {View} from @param {number} across @param {number} down both as shares of the view */
  #pan({ x0, x1, y0, y1 }, across, down) {
    const dx = across * (x1 - x0),
      dy = down * (y1 - y0);
    this.#move({ x0: x0 + dx, x1: x1 + dx, y0: y0 + dy, y1: y1 + dy });
  }

  #makeTools() {
    const pair = (/** @type {string} */ name, /** @type {'x' | 'y' | 'both'} */ axes) =>
      html(
        'span',
        { class: 'pair' },
        html('span', {}, name),
        button('−', () => this.#zoom(1.6, axes), { 'aria-label': `${name}: zoom out` }),
        button('+', () => this.#zoom(1 / 1.6, axes), { 'aria-label': `${name}: zoom in` }),
      );
    const { yName, zooms } = this.scene;
    return html(
      'div',
      { class: 'tools' },
      pair(yName ? 'Time' : 'Zoom', zooms),
      yName && pair(yName, 'y'),
      button('Reset', () => this.#move(this.scene.home), { title: 'Back to the opening view' }),
      button('Show all', () => this.#move(this.scene.extent)),
      button('Save SVG', () => this.#save()),
    );
  }

  /** @param {MouseEvent} event @returns {[number, number]} */
  #pixel(event) {
    const bounds = this.#picture.getBoundingClientRect(),
      scale = this.#width / bounds.width;
    return [(event.clientX - bounds.left) * scale, (event.clientY - bounds.top) * scale];
  }

  #listen() {
    const picture = this.#picture;
    picture.addEventListener('pointerdown', event => {
      if (event.button !== 0) return;
      const frame = this.#frame(),
        [x, y] = this.#pixel(event);
      picture.setPointerCapture(event.pointerId);
      this.#drag = this.scene.grab?.(frame, x, y) ?? {
        move: (toX, toY) =>
          this.#pan(frame.view, (x - toX) / (frame.right - frame.left), (y - toY) / (frame.bottom - frame.top)),
        drop() {},
      };
    });
    picture.addEventListener('pointermove', event =>
      this.#drag ? this.#drag.move(...this.#pixel(event)) : this.#point(event),
    );
    picture.addEventListener('lostpointercapture', () => {
      this.#drag?.drop();
      this.#drag = null;
    });
    picture.addEventListener('pointerleave', () => this.#point(null));
    picture.addEventListener('dblclick', event => this.#zoom(0.5, this.scene.zooms, this.#pixel(event)));
    picture.addEventListener(
      'wheel',
      event => {
        // The wheel scrolls the page until the picture has been clicked. A pinch arrives with ctrlKey.
        if (!event.ctrlKey && document.activeElement !== picture) return;
        event.preventDefault();
        if (!event.shiftKey && Math.abs(event.deltaX) > Math.abs(event.deltaY))
          this.#pan(this.view, event.deltaX / this.#width, 0);
        else
          this.#zoom(
            Math.exp(clamp(event.deltaY || event.deltaX, -100, 100) / 400),
            event.shiftKey ? 'y' : this.scene.zooms,
            this.#pixel(event),
          );
      },
      { passive: false },
    );
    picture.addEventListener('keydown', event => {
      const step = { ArrowLeft: [-0.1, 0], ArrowRight: [0.1, 0], ArrowUp: [0, -0.1], ArrowDown: [0, 0.1] }[event.key];
      const factor = { '+': 0.8, '=': 0.8, '-': 1.25 }[event.key];
      if (event.ctrlKey || event.metaKey || event.altKey) return;
      if (step) this.#pan(this.view, step[0], step[1]);
      if (factor) this.#zoom(factor, this.scene.zooms);
      if (step || factor) event.preventDefault();
    });
  }

  /** Shows what lies under the pointer, or nothing. @param {PointerEvent | null} event */
  #point(event) {
    const frame = this.#frame(),
      [x, y] = event ? this.#pixel(event) : [-1, -1];
    const isInside = x >= frame.left && x <= frame.right && y >= frame.top && y <= frame.bottom;
    const hit = isInside ? this.scene.hit(frame, x, y) : null;
    if (event) this.#picture.style.cursor = isInside ? (this.scene.cursor?.(frame, x, y) ?? 'grab') : '';
    this.#highlight.replaceChildren(...(hit?.outline ? [hit.outline] : []));
    this.#tip.hidden = !hit;
    if (!hit || !event) return;
    this.#tip.replaceChildren(...hit.lines.filter(Boolean).map((line, i) => html(i ? 'div' : 'strong', {}, line)));
    const place = (/** @type {number} */ at, /** @type {number} */ size, /** @type {number} */ room) =>
      `${Math.max(4, at + size + 24 > room ? at - size - 14 : at + 14)}px`;
    this.#tip.style.left = place(event.clientX, this.#tip.offsetWidth, innerWidth);
    this.#tip.style.top = place(event.clientY, this.#tip.offsetHeight, innerHeight);
  }

  #save() {
    this.#paint();
    const { title } = this.scene,
      width = this.#width + 32,
      height = this.#height + 56;
    const file = svg(
      'svg',
      { width, height, viewBox: `-16 -44 ${width} ${height}`, 'font-family': FONT, 'font-size': 12, fill: INK.text },
      [
        box(-16, -44, width, height, { fill: INK.paper }),
        label(title, 0, -16, { 'font-size': 16, 'font-weight': 600 }),
        ...[...this.#picture.children].map(child => child.cloneNode(true)),
      ],
    );
    const name = title
      .toLowerCase()
      .replace(/[^\p{L}\p{N}]+/gu, '-')
      .replace(/^-|-$/g, '');
    saveFile(`${name}.svg`, new Blob([new XMLSerializer().serializeToString(file)], { type: 'image/svg+xml' }));
  }
}
