import type { Matcher } from '../matchers/matcher.ts';
import { assert, type Word } from './assert.ts';
import { reopenTicket } from './guard.ts';
import type { Subject } from './subject.ts';
import { unknownWordTrap } from './words.ts';

/** Gives the object that `expect(…)` returns. */
export type Grammar = (subject: Subject) => object;

/** Allows `to.x()`, `to.not.x()` and `not.to.x()`. Any other word throws. */
export function createGrammar(matchers: Readonly<Record<string, Matcher>>): Grammar {
  // Private fields, because setting a new property would go through the trap, which is slow.
  class Start {
    readonly #subject: Subject;

    constructor(subject: Subject) {
      this.#subject = subject;
    }

    get to(): object {
      return new To(this.#subject, false);
    }

    get not(): object {
      return new Not(this.#subject);
    }
  }

  class Not {
    readonly #subject: Subject;

    constructor(subject: Subject) {
      this.#subject = subject;
    }

    get to(): object {
      return new To(this.#subject, true);
    }
  }

  class To {
    readonly #subject: Subject;
    readonly #negated: boolean;

    constructor(subject: Subject, negated: boolean) {
      this.#subject = subject;
      this.#negated = negated;
      // An expectation that is kept in a variable needs a matcher at each use.
      if (subject.ticket) reopenTicket(subject.ticket);
    }

    get not(): object {
      if (this.#negated) throw new TypeError('"not" can only be used once in an expectation.');
      return new To(this.#subject, true);
    }

    static methodFor(name: string, matcher: Matcher): Word['method'] {
      function method(this: To, ...args: unknown[]): unknown {
        return assert(word, this.#subject, this.#negated, args);
      }
      const word: Word = { name, matcher, method };
      return method;
    }
  }

  const names = Object.keys(matchers);
  const endIn = (object: object, after: string): object => {
    const base = Object.getPrototypeOf(object) as object;
    return Object.setPrototypeOf(object, unknownWordTrap(after, names, base)) as object;
  };
  for (const [name, matcher] of Object.entries(matchers)) {
    // Chai's `to.be.true` must not be a harmless read of a function's property.
    const value = endIn(To.methodFor(name, matcher), `to.${name}`);
    Object.defineProperty(To.prototype, name, { value });
  }
  endIn(Start.prototype, 'expect(…)');
  endIn(Not.prototype, 'expect(…).not');
  endIn(To.prototype, 'expect(…).to');
  return (subject) => new Start(subject);
}
