// The JSON of the workbench's API.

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
type OptionValues = Record<string, string | boolean | string[]>;

interface RunInfo {
  id: number;
  scenario: number;
  command: string;
  state: 'running' | 'done' | 'failed';
  seconds: number;
  objective: number | null;
  bound: number | null;
  plans: number;
  hasTables: boolean;
  errors: string[];
}

/** A run that the page keeps as a tab. */
interface Variant {
  label: string;
  run: RunInfo;
  page: ReportPage;
}
