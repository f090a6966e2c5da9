import { display, type Finding, type Findings } from '@unflake/lib-equality';
import { escapeInvisible, plural } from '@unflake/lib-text';
import { list } from './list.ts';
import { atPath, pathOf } from './path.ts';
import { diffStrings, needsDiff } from './string-diff.ts';

/** Why a comparison did not say yes. It ends a sentence that begins "Expected …, but ". */
export function explainComparison({ differences, differenceCount, doubt }: Findings): string {
  if (differenceCount === 0 && doubt) {
    return `cannot tell:${list([atPath(pathOf(doubt.place), escapeInvisible(doubt.reason))])}`;
  }
  const lines = differences.map((finding) => atPath(pathOf(finding.place), describe(finding)));
  return `found ${plural(differenceCount, 'difference')}:${list(lines, differenceCount)}`;
}

function describe(finding: Finding): string {
  if (finding.kind === 'missing') return `missing ${display(finding.expected)}`;
  if (finding.kind === 'unexpected') return `unexpected ${display(finding.actual)}`;
  const { actual, expected } = finding;
  if (typeof actual === 'string' && typeof expected === 'string' && needsDiff(actual, expected)) {
    return diffStrings(actual, expected);
  }
  const wanted = display(expected);
  const got = display(actual);
  const note = finding.note ?? (wanted === got ? 'they look alike, but are not the same' : '');
  return `expected ${wanted}, got ${got}${note && ` (${escapeInvisible(note)})`}`;
}
