const COLOURS = { red: 31, green: 32, yellow: 33, grey: 90 };
const ERASE_LINE = '\r\x1b[2K';

export type Paint = (colour: keyof typeof COLOURS, text: string) => string;

export interface Stream {
  isTTY?: boolean;
  columns?: number;
  write: (text: string, ...rest: never[]) => boolean;
}

export function painter(stream: Stream): Paint {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  const wanted = FORCE_COLOR
    ? !['0', 'false'].includes(FORCE_COLOR)
    : stream.isTTY && TERM !== 'dumb';
  return wanted && !NO_COLOR && !process.argv.includes('--no-color')
    ? (colour, text) => `\x1b[${COLOURS[colour]}m${text}\x1b[39m`
    : (_, text) => text;
}

/** Writes the report. On a terminal, it keeps a status line below everything that is printed. */
export class Terminal {
  readonly paint: Paint;
  readonly live: boolean;
  // Taken now, so that a test that spies on the stream does not swallow the report.
  private readonly send: Stream['write'];
  private readonly restorers: (() => void)[] = [];
  private status = '';
  private drawn = false;
  private midLine = false;

  constructor(
    private readonly stream: Stream = process.stdout,
    errorStream: Stream = process.stderr,
  ) {
    this.paint = painter(stream);
    this.live = Boolean(stream.isTTY) && process.env.TERM !== 'dumb' && !process.env.CI;
    this.send = stream.write.bind(stream);
    if (!this.live) return;
    for (const shared of [stream, errorStream]) if (shared.isTTY) this.makeWayFor(shared);
  }

  /** @param text whole lines, or nothing */
  write(text: string, status: string = this.status): void {
    this.status = status;
    if (this.live) {
      const start = this.midLine && text ? '\n' : this.erase();
      if (text) this.midLine = false;
      this.send(start + text + this.draw());
    } else if (text) {
      this.send(text);
    }
  }

  close(): void {
    this.write('', '');
    for (const restore of this.restorers.splice(0)) restore();
  }

  private erase(): string {
    const erased = this.drawn ? ERASE_LINE : '';
    this.drawn = false;
    return erased;
  }

  private draw(): string {
    if (!this.status || this.midLine) return '';
    this.drawn = true;
    // A line that wraps could not be erased.
    return this.paint('grey', this.status.slice(0, (this.stream.columns || 80) - 1));
  }

  /** What tests print must not land on the status line. */
  private makeWayFor(stream: Stream): void {
    const original = stream.write;
    const replacement = (chunk: string | Uint8Array, ...rest: never[]): boolean => {
      if (this.drawn) this.send(this.erase());
      const result = original.call(stream, chunk as string, ...rest);
      const last = chunk[chunk.length - 1];
      if (last !== undefined) this.midLine = last !== '\n' && last !== 0x0a;
      if (this.status) this.send(this.draw());
      return result;
    };
    stream.write = replacement;
    this.restorers.push(() => {
      if (stream.write === replacement) stream.write = original;
    });
  }
}
