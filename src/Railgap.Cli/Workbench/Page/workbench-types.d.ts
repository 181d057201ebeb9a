// The JSON of the workbench's API.

interface WorkbenchInfo {
  project: string | null;
  importOptions: OptionInfo[];
  examples: string[];
}
interface ScenarioInfo {
  id: number;
  name: string;
  tables: string[];
  canReload: boolean;
}
interface OptionInfo {
  name: string;
  description: string;
  hint: string | null;
  isRequired: boolean;
  kind: 'text' | 'flag' | 'pair' | 'list';
}
interface CommandInfo {
  name: string;
  description: string;
  options: OptionInfo[];
}
type OptionValue = string | number | boolean | string[];
type OptionValues = Record<string, OptionValue>;

interface RunRequest {
  scenario: number;
  command: string;
  options: OptionValues;
  name?: string;
  from: number | null;
}
interface RunInfo extends RunRequest {
  id: number;
  name: string;
  note: string;
  edits: Edit[];
  state: 'running' | 'done' | 'failed';
  seconds: number;
  objective: number | null;
  bound: number | null;
  plans: number;
  exitCode: number | null;
  hasTables: boolean;
  facts: Fact[];
  caveats: string[];
  files: string[];
  errors: string[];
}

type TrainEditKind = 'hold' | 'cancel' | 'lock' | 'weight';
type LayoutEditKind = 'tracks' | 'headway' | 'crossover' | 'capacity' | 'platforms' | 'turn';
interface Edit {
  kind: TrainEditKind | LayoutEditKind;
  id: string;
  value?: string;
  station?: string;
  seconds?: number;
}
interface EditLog {
  done: Edit[];
  undone: Edit[];
}
interface EditResult {
  log: EditLog;
  conflicts: Conflict[];
}

interface SourcedValue<T> {
  value: T;
  source: 'own' | 'map' | 'guess';
}
interface SectionView {
  tracks: SourcedValue<number>;
  headway: SourcedValue<string>;
}
interface StationView {
  crossover: SourcedValue<boolean>;
  capacity: SourcedValue<number | null>;
  platforms: string[];
  allowsTurning: boolean;
}
interface EditorView {
  sections: Record<string, SectionView>;
  stations: Record<string, StationView>;
  trains: Record<string, { isLocked: boolean; weight: number } | undefined>;
}

// What the page's modules share.

/** A task's form. */
interface TaskForm {
  element: HTMLElement;
  /** Fills it as an earlier run was asked; with no options, empties it. */
  fill(options: OptionValues): void;
}
