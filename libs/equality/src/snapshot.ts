import { isThenable } from '@unflake/lib-input';
import { printedForm } from '@unflake/lib-text';
import { BUILT_INS } from './built-ins.ts';
import { classOf, type ClassInfo } from './classes.ts';
import {
  attempt,
  DEEP,
  ENDLESS,
  fillCaches,
  isDerived,
  MAX_DEEP_GETTERS,
  read,
  Thrown,
  whyUnseen,
} from './getters.ts';
import { unseen } from './placeholders.ts';
import { keysOf, type Properties } from './properties.ts';
import { isObject } from './prototypes.ts';

const A_FUNCTION = Symbol('a function');

/**
 * A copy of all that equality could see of the value now, which later changes leave alone. Two
 * snapshots differ only if the data does: functions all look alike, classes go by their names,
 * and what cannot be seen makes `compare` answer that it cannot tell.
 */
export function snapshot(value: unknown): unknown {
  return new Copier().copyAll(value);
}

class Copier {
  private readonly copies = new Map<object, Properties>();
  /** Filled in turn and not by recursion, so that no nesting overflows the stack. */
  private readonly unfilled: [source: object, copy: Properties, depth: number][] = [];
  private depth = -1;
  private deepGetters = 0;

  copyAll(value: unknown): unknown {
    const whole = this.copy(value);
    for (const [source, copy, depth] of this.unfilled) {
      this.depth = depth;
      this.fill(source, copy);
    }
    return whole;
  }

  private copy(value: unknown): unknown {
    if (typeof value === 'function') return A_FUNCTION;
    if (!isObject(value)) return value;
    const copy = this.copies.get(value) ?? {};
    if (!this.copies.has(value)) this.unfilled.push([value, copy, this.depth + 1]);
    this.copies.set(value, copy);
    return copy;
  }

  private fill(source: object, copy: Properties): void {
    const info = classOf(source);
    copy.class = info.name;
    const reason = this.whyOpaque(source, info);
    if (reason) copy.unseen = unseen(reason);
    else if (info.library) copy.content = this.copy(info.library.contentOf(source as never));
    else this.fillWithState(source, copy, info);
  }

  private whyOpaque(source: object, { name, family, plain }: ClassInfo): string | undefined {
    if (isThenable(source)) return 'it holds a promise';
    if (family !== undefined && family !== 'Array' && !BUILT_INS[family]) {
      return `the content of a ${name} cannot be read`;
    }
    // The counters of a connection or a driver that the data points to move by themselves.
    const isLive = !plain && this.depth > 0 && 'emit' in source && 'removeListener' in source;
    return isLive ? `it holds a ${name}, which is a live object and not data` : undefined;
  }

  private fillWithState(source: object, copy: Properties, info: ClassInfo): void {
    const builtIn = BUILT_INS[info.family ?? ''];
    if (!info.plain && info.family !== 'TypedArray') fillCaches(source, info);
    copy.content = Array.isArray(source)
      ? source.length
      : builtIn?.copy(source as never, (inner) => this.copy(inner));
    const keys = (builtIn?.listKeys ?? keysOf)(source);
    copy.fields = Object.fromEntries(keys.map((key) => [key, this.copy(read(source, key))]));
    if (info.plain || info.family === 'TypedArray') return;

    const shown = this.readGetters(source, info);
    copy.getters = shown;
    const reason = whyUnseen(source, info, [...shown.keys()]);
    if (!reason) return;
    copy.unseen = unseen(reason);
    // These may show a change in what is hidden, though never that there is none.
    const json = attempt(() => (source as { toJSON?(): unknown }).toJSON?.());
    copy.printed = [printedForm(source), this.copy(json)];
  }

  private readGetters(source: object, { getters }: ClassInfo): Map<PropertyKey, unknown> {
    const shown = new Map<PropertyKey, unknown>();
    for (const key of getters) {
      const value = read(source, key);
      if (value instanceof Thrown || isDerived(source, key, value)) continue;
      const isEndless =
        isObject(value) && this.depth > DEEP && ++this.deepGetters > MAX_DEEP_GETTERS;
      shown.set(key, isEndless ? unseen(ENDLESS) : this.copy(value));
    }
    return shown;
  }
}
