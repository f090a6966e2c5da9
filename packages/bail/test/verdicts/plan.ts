import fc from 'fast-check';

export type Act = 'pass' | 'fail' | 'skip' | 'hang' | 'kill' | 'exit';
export type HookKind = 'beforeAll' | 'beforeEach' | 'afterEach' | 'afterAll';

/** A test or a hook. Its script says what it does on each try, and the last entry repeats. */
export interface Step {
  name: string;
  script: Act[];
}

export interface Test extends Step {
  critical?: boolean;
  declared?: 'skipped' | 'failing';
}

/** Each file holds one suite, which has the file's name. */
export interface File {
  name: string;
  serial?: boolean;
  hook?: Step & { kind: HookKind };
  tests: Test[];
}

export interface Plan {
  retries: number;
  files: File[];
}

/** What a runner's suites can contain. */
export interface Abilities {
  acts: Act[];
  declared: Test['declared'][];
  hooks: HookKind[];
  retries: boolean;
  /** Whether a test can set its timeout anew for each try. */
  hangsOnAnyTry?: boolean;
}

const oneIn = (odds: number) => fc.nat(odds - 1).map((number) => number === 0);

export function generatePlan(seed: number, can: Abilities): Plan {
  const acts = fc.constantFrom<Act>('pass', 'pass', 'pass', 'fail', ...can.acts);
  const test = fc.record({
    script: fc.array(acts, { minLength: 3, maxLength: 3 }).map((script): Act[] => {
      // Where the timeout is fixed, a short one must not fall on a try that does not hang.
      if (can.hangsOnAnyTry || !script.includes('hang')) return script;
      return script[0] === 'hang' ? ['hang'] : script.filter((act) => act !== 'hang');
    }),
    critical: oneIn(3),
    declared: fc.constantFrom(...Array<undefined>(6).fill(undefined), ...can.declared),
  });
  const file = fc.record({
    serial: oneIn(2),
    hasHook: oneIn(3),
    kind: fc.constantFrom(...can.hooks),
    script: fc.array(fc.constantFrom<Act>('pass', 'fail'), { minLength: 2, maxLength: 3 }),
    tests: fc.array(test, { minLength: 2, maxLength: 4 }),
  });
  const plans = fc.record({
    retries: fc.constantFrom(...(can.retries ? [0, 1, 1, 2] : [0])),
    files: fc.array(file, { minLength: 3, maxLength: 3 }),
  });
  const [{ retries, files }] = fc.sample(fc.noBias(plans), { seed, numRuns: 1 }) as [
    ReturnType<typeof plans.generate>['value'],
  ];
  return {
    retries,
    files: files.map(({ serial, hasHook, kind, script, tests }, index) => {
      const name = 'abc'[index]!;
      return {
        name,
        serial,
        hook: hasHook ? { name: `${name}-hook`, kind, script } : undefined,
        tests: tests.map((each, place) => ({ ...each, name: `${name}${place + 1}` })),
      };
    }),
  };
}
