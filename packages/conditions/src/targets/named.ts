import { badInput, checkOptions } from '@unflake/lib-input';
import { nearest, quote } from '@unflake/lib-text';
import { isKnownRole, ROLES } from '../page/aria/known-roles.ts';
import type { NamedStep } from '../page/protocol.ts';
import { describeText, toPattern, type Text } from './patterns.ts';

/** Selects elements by what a person sees of them. Each of these searches through open shadow roots. */
export type Named =
  | { role: string; name?: Text }
  | { label: Text }
  | { text: Text }
  | { placeholder: Text }
  | { testId: Text };

const KINDS = ['role', 'label', 'text', 'placeholder', 'testId'] as const;

export function isNamed(selector: unknown): selector is Named {
  return (
    typeof selector === 'object' && selector !== null && KINDS.some((kind) => kind in selector)
  );
}

export function namedStep(named: Named): NamedStep {
  const by = KINDS.find((kind) => kind in named)!;
  checkOptions(`locate({ ${by} })`, named, by === 'role' ? ['role', 'name'] : [by]);
  const fields = named as Record<string, unknown>;
  if (by === 'role') {
    const name =
      fields.name === undefined ? undefined : toPattern('The name in locate', fields.name);
    return { by, role: checkRole(fields.role), name };
  }
  const pattern = toPattern(`The ${by} in locate`, fields[by]);
  if ('is' in pattern && pattern.is === '')
    throw badInput(`The ${by} in locate`, 'a text that is not blank', fields[by]);
  return { by, pattern };
}

function checkRole(role: unknown): string {
  if (typeof role !== 'string') throw badInput('The role in locate', 'a string', role);
  if (role === 'image') return 'img';
  if (isKnownRole(role)) return role;
  // A misspelt role would match nothing, on which `absent` and `hidden` pass.
  const near = nearest(role, ROLES);
  throw new TypeError(
    `${quote(role)} is no ARIA role.${near ? ` Did you mean ${quote(near)}?` : ''}`,
  );
}

export function describeNamed(named: Named): string {
  const fields = Object.entries(named).filter(([, text]) => text !== undefined);
  return `{ ${fields.map(([key, text]) => `${key}: ${describeText(text)}`).join(', ')} }`;
}
