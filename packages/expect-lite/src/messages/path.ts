import type { Place, Step } from '@unflake/lib-equality';
import { quote, show } from '@unflake/lib-text';

const STEPS_AT_EACH_END = 8;
const STEP = /\[(["'])((?:\\.|(?!\1)[^\\])*)\1\]|[^.[\]]+/gs;
const ESCAPE = /\\(u[\da-fA-F]{4}|u\{[\da-fA-F]+\}|.)/gs;
const CONTROLS: Record<string, string> = { n: '\n', r: '\r', t: '\t', f: '\f' };

/** `users[3].email`. The middle of a very long path is left out. */
export function formatPath(steps: readonly Step[]): string {
  const join = (part: readonly Step[]): string => part.map(formatStep).join('');
  const skipped = steps.length - 2 * STEPS_AT_EACH_END;
  const path =
    skipped > 1
      ? `${join(steps.slice(0, STEPS_AT_EACH_END))} … ${skipped} more levels … ${join(steps.slice(-STEPS_AT_EACH_END))}`
      : join(steps);
  return path.replace(/^\./, '');
}

export function pathOf(place: Place): string {
  const steps: Step[] = [];
  for (let at = place; at; at = at.parent) steps.push(at.step);
  return formatPath(steps.reverse());
}

/** "path: text", or the text alone at the top. */
export function atPath(path: string, text: string): string {
  return path === '' ? text : `${path}: ${text}`;
}

/** The keys of a path such as `users[3]["e-mail"]`. Either kind of quote will do. */
export function parsePath(path: string): string[] {
  return [...path.matchAll(STEP)].map(([plain, , quoted]) =>
    quoted === undefined ? plain : quoted.replace(ESCAPE, unescaped),
  );
}

function unescaped(_: string, code: string): string {
  if (code.length === 1) return CONTROLS[code] ?? code;
  return String.fromCodePoint(parseInt(code.replace(/[u{}]/g, ''), 16));
}

function formatStep(step: Step): string {
  if (typeof step === 'object') return `.get(${show(step.mapKey, 60)})`;
  if (typeof step !== 'string') return `[${show(step, 60)}]`;
  if (/^(0|[1-9]\d{0,15})$/.test(step)) return `[${step}]`;
  return /^[A-Za-z_$][\w$]{0,59}$/.test(step) ? `.${step}` : `[${quote(step, 60)}]`;
}
