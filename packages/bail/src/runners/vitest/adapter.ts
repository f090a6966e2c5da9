import { TestRunner } from 'vitest';
import type { Bail } from '../../core/bail.ts';
import type { Adapter } from '../../registry.ts';
import type { Declarations } from './declarations.ts';
import { markStep, steps } from './steps.ts';

export function createAdapter(bail: Bail, declarations: Declarations): Adapter {
  return {
    criticalDeclared(body) {
      declarations.nextIsCritical();
      // Vitest reads the source just before it sets up the function's fixtures, which may fail.
      const source = body.toString();
      body.toString = () => (markStep(), source);
    },
    callCritical: (body, self, args) => (markStep(), body.apply(self, args)),
    isRunning: () => steps.getStore() !== undefined,
    stopOnFailure(options) {
      const { suite, file } = TestRunner.getCurrentSuite();
      bail.addGroup(suite ?? file, options);
      declarations.groups.add(suite ?? file);
    },
  };
}
