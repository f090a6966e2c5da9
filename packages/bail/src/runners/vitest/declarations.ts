import { TestRunner } from 'vitest';

type Collector = ReturnType<typeof TestRunner.getCurrentSuite>;

/**
 * Vitest hides a test's function, so a test whose set-up fails never shows that it is critical.
 * But in `it(name, critical(body))`, the test is the next thing to be declared.
 */
export class Declarations {
  /** The suites that have called `stopOnFailure`. */
  readonly groups: Set<object> = new Set();
  private readonly places = new Map<Collector, Set<number>>();

  nextIsCritical(): void {
    const collector = TestRunner.getCurrentSuite();
    let places = this.places.get(collector);
    if (!places) {
      const fresh = (places = new Set());
      this.places.set(collector, fresh);
      const addHook = collector.on;
      collector.on = (name, ...hooks) => {
        fresh.delete(collector.tasks.length);
        addHook(name, ...hooks);
      };
    }
    places.add(collector.tasks.length);
  }

  criticalTests(): Set<unknown> {
    return new Set(
      [...this.places].flatMap(([{ tasks }, places]) => [...places].map((place) => tasks[place])),
    );
  }
}
