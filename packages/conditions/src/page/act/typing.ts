// Text is typed again when a page that was starting up has lost it. It must not be when the app has
// acted on it, as a code that submits itself or a field that makes tags does. This tells the two apart.
import { isRichText } from '../see/values.ts';
import { after, now } from '../timer.ts';

// If the field is emptied this soon after the last key, the app has reacted to that key.
const TIME_TO_ANSWER = 15;
const WORD_CHARACTER = /^[\p{L}\p{N}]$/u;

/** Follows one round of typing into a field. */
export class Typing {
  private readonly start = now();
  private readonly old: string;
  /** Undefined while the field still has its old content. */
  private length: number | undefined;
  private entered = '';
  private isAnswering = false;
  private hasShrunk = false;
  private isTaken = false;

  /** @param isRepeat whether an earlier round has shown that the app did not take the text */
  constructor(
    private readonly field: Element,
    private readonly text: string,
    private readonly isRepeat: boolean,
  ) {
    this.old = this.content();
  }

  onKey({ type, key }: KeyboardEvent): void {
    if (type === 'keyup') this.length ??= 0;
    this.check();
    if (type !== 'keydown' || key.length !== 1) return;
    this.entered += key;
    const isLast = this.entered.length >= this.text.length;
    this.isAnswering = isLast || !WORD_CHARACTER.test(key);
    if (isLast) after(TIME_TO_ANSWER, () => this.endAnswer());
  }

  /** Call this once the app has handled text that was inserted without keys. */
  onInserted(piece: string): void {
    this.entered += piece;
    const content = this.content();
    const isRefused = content === this.old && (content !== '' || this.isRepeat);
    const visible = (text: string): number => text.replace(/\s/g, '').length;
    this.isTaken ||= visible(content) < visible(piece) && !isRefused;
    this.length = content.length;
  }

  /** Whether the app has acted on the text in a way that typing again would repeat. */
  wasTaken(): boolean {
    this.check();
    if (this.isTaken || (this.hasShrunk && this.hasMadeRequest())) return true;
    return this.hasShrunk && this.field.matches('[autocomplete~="one-time-code"]');
  }

  private endAnswer(): void {
    this.check();
    this.isAnswering = false;
  }

  private check(): void {
    if (this.length === undefined) return;
    const { length } = this.content();
    this.hasShrunk ||= length < this.length;
    this.isTaken ||= length < this.length && this.isAnswering;
    this.length = length;
  }

  private hasMadeRequest(): boolean {
    const loads = performance.getEntriesByType('resource') as PerformanceResourceTiming[];
    return loads.some(
      ({ startTime, initiatorType }) =>
        startTime > this.start && /^(fetch|xmlhttprequest|beacon)$/.test(initiatorType),
    );
  }

  private content(): string {
    const { field } = this;
    return isRichText(field) ? (field.textContent ?? '') : (field as HTMLInputElement).value;
  }
}
