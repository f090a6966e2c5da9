const USUAL_LENGTH = 2 ** 15;
const LONGEST = 2 ** 18;
const HASHED_LENGTH = 128;

/**
 * Joins pieces into chunks. A piece's own content decides whether it ends a chunk, so an insert or
 * a delete disturbs only the chunk that it falls in. Where the cuts fall affects only speed.
 */
export class Chunker {
  private pieces: string[] = [];
  private length = 0;

  constructor(private readonly onChunk: (text: string) => void) {}

  add(piece: string): void {
    // A huge piece stays alone, so that a change to its neighbours does not make us parse it.
    if (piece.length >= LONGEST) this.flush();
    this.pieces.push(piece);
    this.length += piece.length;
    if (this.length >= LONGEST || hash(piece) % USUAL_LENGTH < piece.length) this.flush();
  }

  flush(): void {
    if (this.pieces.length > 0) this.onChunk(this.pieces.join(''));
    this.pieces = [];
    this.length = 0;
  }
}

function hash(text: string): number {
  let state = 0;
  const end = Math.min(text.length, HASHED_LENGTH);
  for (let index = 0; index < end; index++) state = (state * 31 + text.charCodeAt(index)) | 0;
  return Math.imul(state ^ (state >>> 15), 0x85ebca6b) >>> 16;
}
