import type { Body } from '../../registry.ts';
import { wrap, type Env } from './api.ts';

type Listener = (suiteId: string) => void;

/**
 * Jasmine takes the file of a spec or a suite from a fixed depth of the stack. Where it cannot be
 * told of our wrapper, that takes the place of Jasmine's own global, which only calls `env`.
 */
export function atSameDepth(env: Env, name: string, declare: Body): Body {
  const canBeTold = env.configuration?.().extraItStackFrames !== undefined;
  const onlyCallsEnv = /^function ?\([^)]*\) \{\s*return env\.\w+[.(]/.test(String(declare));
  return onlyCallsEnv && !canBeTold ? (Reflect.get(env, name) as Body).bind(env) : declare;
}

/**
 * Jasmine names a suite only when its body has run.
 * @returns a function whose listener gets the id of the suite that is being declared
 */
export function watchSuites(env: Env): (listener: Listener) => void {
  const open: Listener[][] = [];
  for (const name of ['describe', 'fdescribe', 'xdescribe']) {
    wrap(globalThis, name, (declare) => (...args) => {
      const listeners: Listener[] = [];
      open.push(listeners);
      try {
        const suite = atSameDepth(env, name, declare)(...args) as { id: string };
        for (const listener of listeners) listener(suite.id);
        return suite;
      } finally {
        open.pop();
      }
    });
  }
  return (listener) => {
    const listeners = open[open.length - 1];
    if (listeners) listeners.push(listener);
    else listener(env.topSuite().id);
  };
}
