export interface Location {
  file: string;
  line: number;
  column: number;
}

export interface Annotation {
  type: string;
  description?: string;
  location?: Location;
}

export interface Project {
  name: string;
  dependencies: string[];
  teardown?: string;
}

export interface Suite {
  type: 'root' | 'project' | 'file' | 'describe';
  title: string;
  location?: Location;
  suites: Suite[];
  entries(): (Suite | TestCase)[];
  allTests(): TestCase[];
  project(): Project | undefined;
}

export interface TestCase {
  type: 'test';
  title: string;
  location: Location;
  expectedStatus: string;
  retries: number;
  repeatEachIndex: number;
  annotations: Annotation[];
  results: TestResult[];
  outcome(): 'skipped' | 'expected' | 'unexpected' | 'flaky';
}

export interface TestError {
  message?: string;
  stack?: string;
  /** What was thrown, if it was no error. */
  value?: string;
  cause?: TestError;
}

export interface TestResult {
  status: string;
  retry: number;
  duration: number;
  errors: TestError[];
  attachments: { name: string; path?: string }[];
}

export interface Config {
  configFile?: string;
  quiet: boolean;
  shard: object | null;
}

/** Only recent versions offer this. */
export interface Preprocess {
  config: Config;
  suite: Suite;
  testRun: { exclude(test: TestCase): void };
}
