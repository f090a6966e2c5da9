// Patterns for a runner's own --grep, which joins a test's titles in a way of its own.
import type { TestResult } from './records.ts';

/** What was hidden from a title, or spelled out in it, matches anything. */
export function literal(text: string): string {
  return text.replace(/[.*+?^${}()|[\]\\/]/g, '\\$&').replace(/…|\n/g, '[^]*');
}

/** Playwright puts tags between and after the titles, and a suite with no title leaves a space. */
export function patternOf({ titles }: Pick<TestResult, 'titles'>): string {
  return `(^| )${titles.map(literal).join('( @\\S+)* +')}( @\\S+)*$`;
}

export const groupPattern = (group: string): string => `(^| )${literal(group)}( |$)`;
