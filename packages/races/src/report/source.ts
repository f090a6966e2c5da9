// The user's own text: lines of their files, and what must be done to it before it is shown.
import { relative } from 'node:path';
import { sourceLine } from '@unflake/lib-steps';
import { escapeInvisible } from '@unflake/lib-text';
import { redact } from '@unflake/lib-tracker/redact';
import type { Place, StepRecord } from '../records.ts';

const BRIEF =
  /spin|loader|toast|snack|notif|progress|busy|pending|skeleton|disabled|please wait|…|\.\.\.['"`/]|(load|sav|send|search|process|submitt|check|fetch|delet|work|updat|connect|wait)ing/i;
const ACCEPTED = /(\/\/|\/\*)\s*unflake-races:?\s+accept\b/;

/** It is empty if the file cannot be read. */
export const lineAt = ({ file, line }: Place): string => sourceLine(file, line) ?? '';

export const pathOf = (file: string): string => relative(process.cwd(), file).replace(/\\/g, '/');

export const whereIs = ({ file, line }: Place): string => `${pathOf(file)}:${line}`;

/** Whether a check names a state that is meant to pass, such as a spinner or "Saving…". */
export function isBrief({ name, target, expected, place }: StepRecord): boolean {
  return BRIEF.test(`${name} ${target} ${expected} ${lineAt(place).replace(/\s\/\/.*/, '')}`);
}

/** The comment stands at the end of the line, or alone on the line above. */
export function isAccepted({ place, via }: StepRecord): boolean {
  return [place, via ?? place].some((one) => {
    const above = lineAt({ ...one, line: one.line - 1 });
    return ACCEPTED.test(lineAt(one)) || (ACCEPTED.test(above) && /^\s*\/[/*]/.test(above));
  });
}

/** Hides the credentials and tokens of every URL in the text. */
export function hideSecrets(text: string): string {
  return text.replace(/[a-z][\w+.-]*:\/\/[^\s'"`<>]+|\?[\w.[\]%-]+=[^\s'"`<>]*/gi, (url) =>
    redact(url),
  );
}

/** Safe for a terminal. */
export const shown = (text: string): string => escapeInvisible(hideSecrets(text));
