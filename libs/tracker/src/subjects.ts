// What a request or a message asks for. A poller asks for the same in each round, and a page that is
// starting asks for one thing after another, often through the same line of code.

const LONGEST_READ = 200;

function textOf(body: unknown): string {
  if (typeof body === 'string') return body.slice(0, LONGEST_READ);
  return {}.toString.call(body) === '[object URLSearchParams]' ? textOf(String(body)) : '';
}

/** Binary data shows only its length. */
function lengthOf(body: unknown): number {
  const isBinary = ArrayBuffer.isView(body) || {}.toString.call(body) === '[object ArrayBuffer]';
  return isBinary ? (body as ArrayBuffer).byteLength : 0;
}

/** Words with a digit in them are ids, times and page numbers, which differ in each round of a poller. */
export function subjectOf(url: string | undefined, body: unknown): string {
  const text = `${url?.slice(0, LONGEST_READ).replace(/[?#].*/, '')} ${textOf(body)}`;
  return `${text.replace(/[\w-]+/g, (word) => (/\d/.test(word) ? '0' : word))} ${lengthOf(body)}`;
}
