// The JSON of ReportPage.cs and Figures/*.cs. Times are seconds since 0:00 of the first day.

interface Span {
  start: number;
  end: number;
}
interface Spot {
  place: string;
  span: Span;
}
interface Conflict extends Spot {
  rule: string;
  trains: string[];
  message: string;
}
interface Fact {
  label: string;
  value: string;
  note?: string;
}
interface ReportTable {
  title: string;
  caption?: string;
  columns: string[];
  rows: string[][];
  total: number;
  spots?: (Spot | null)[];
}

interface ReportPage {
  source: string;
  asked: string;
  summary: string;
  isTrouble: boolean;
  caveats: string[];
  calendar?: PageCalendar;
  warnings: string[];
  report: { facts: Fact[]; notes: string[]; leadingTables: ReportTable[]; figures: Figure[]; tables: ReportTable[] };
}

interface PageCalendar {
  firstDate: string;
  days?: number;
  timeZone?: string;
  /** Seconds ahead of UTC at the scenario's 0:00. */
  firstOffset: number;
  clockChanges: { at: number; shift: number }[];
}

type Figure = TimeDistance | OccupationChart | LayoutMap | NetworkMap | Chart;
interface Titled {
  title: string;
  caption?: string;
}

interface TimeDistance extends Titled {
  kind: 'timeDistance';
  stations: { id: string; name: string; capacity?: number }[];
  sections: Section[];
  corridors: { stations: number[]; isMarked: boolean }[];
  paths: TrainPath[];
  blocks: Block[];
  conflicts: Conflict[];
}
interface Section {
  id: string;
  from: number;
  to: number;
  tracks: number;
  metres?: number;
  seconds?: number;
}
type PathKind =
  'train' | 'changed' | 'turned' | 'diverted' | 'cancelled' | 'affected' | 'freight' | 'slot' | 'extra' | 'alternative';
interface TrainPath {
  id: string;
  name: string;
  kind: PathKind;
  stations: number[];
  times: number[];
  tracks?: number[];
  planned?: number[];
  rerouted?: number[];
  note?: string;
}
interface Block {
  name: string;
  span: Span;
  places: { id: string; isStation: boolean; openTracks: number }[];
  isUnplaced: boolean;
  note?: string;
}

type BarKind = 'held' | 'shunting' | 'affected' | 'train' | 'detach' | 'attach';
interface Bar extends Span {
  place: string;
  name?: string;
  kind: BarKind;
  note?: string;
}
interface OccupationChart extends Titled {
  kind: 'occupation';
  lanes: { place: string; label: string }[];
  bars: Bar[];
  leftOut: number;
  focus?: Span;
  bands: { span: Span; label: string; isAlternative: boolean }[];
  conflicts: Conflict[];
  legend?: Partial<Record<BarKind, string>>;
}

interface Position {
  latitude: number;
  longitude: number;
}
interface LayoutMap extends Titled {
  kind: 'layout';
  edges: { id: string; label: string; from: Position; to: Position; isPlatform: boolean }[];
  routes: { name: string; stop?: string; movements: { kind: 'train' | 'detach' | 'attach'; edges: string[] }[] }[];
}

interface NetworkMap extends Titled {
  kind: 'network';
  places: { name: string; x: number; y: number }[];
  lines: { id: string; from: number; to: number; level: number; notes: string[] }[];
  levels: string[];
}

type Scale = 'number' | 'count' | 'clock' | 'duration' | 'share';
interface Axis {
  label: string;
  scale: Scale;
  fromZero: boolean;
}
interface Series {
  name: string;
  shape: 'line' | 'steps' | 'bars' | 'dots';
  points: { x: number; y: number; note?: string }[];
  barWidth?: number;
}
interface Chart extends Titled {
  kind: 'chart';
  x: Axis;
  y: Axis;
  series: Series[];
  guides: { x: number; label: string }[];
}

// What the drawing modules share.

type Attributes = Record<string, string | number | boolean | undefined>;

/** A rectangle in a picture's own units; y0 is the value at the top. */
interface View {
  x0: number;
  x1: number;
  y0: number;
  y1: number;
}

/** The plotting area in pixels, and the way between pixels and the picture's units. */
interface Frame {
  view: View;
  left: number;
  right: number;
  top: number;
  bottom: number;
  x(value: number): number;
  y(value: number): number;
  xAt(pixel: number): number;
  yAt(pixel: number): number;
}

/** Left, top, right and bottom, in pixels. */
type Sides = [number, number, number, number];

/** Where a conflict is drawn, in a picture's own units. */
interface ConflictMark {
  conflict: Conflict;
  time: number;
  at: number;
}

/** The sample is drawn in a box 26 pixels wide, centred on y = 0. */
interface LegendEntry {
  label: string;
  sample: () => SVGElement[];
}

/** What lies under the pointer: a heading, further lines, and a shape that picks it out. */
interface Hit {
  lines: string[];
  outline?: SVGElement;
}

/** One picture's content. A Plot adds panning, zooming, hovering, the legend and saving. */
interface Scene {
  title: string;
  height: number;
  margin: { left: number; right: number; top: number; bottom: number };
  /** Everything there is, and the part that the view opens on. */
  extent: View;
  home: View;
  /** The narrowest stretch of x that zooming may reach. */
  finest: number;
  /** Which way the plain zoom works; the other axis has its own buttons when `yName` is given. */
  zooms: 'x' | 'both';
  yName?: string;
  legend: LegendEntry[];
  /** Returns what is clipped to the plotting area, and what stands around it. */
  draw(frame: Frame): { inside: SVGElement[]; around: SVGElement[] };
  hit(frame: Frame, x: number, y: number): Hit | null;
  /** Takes over a drag that starts here, or leaves it to pan the view. */
  grab?(frame: Frame, x: number, y: number): Drag | null;
  cursor?(frame: Frame, x: number, y: number): string | null;
  click?(frame: Frame, x: number, y: number): void;
  /** What is being edited. It lies on top, and can be drawn again without the rest. */
  overlay?(frame: Frame): SVGElement[];
}
interface Drag {
  move(x: number, y: number): void;
  drop?(): void;
}
