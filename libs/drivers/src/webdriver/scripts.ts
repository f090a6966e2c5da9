import type { RawReply, Script } from '../driver.ts';

/** The body of a WebDriver script, whose arguments are the request and the elements. */
export function scriptBody({ source, isAsync }: Script): string {
  const call = (finish: string): string =>
    `(${source})(arguments[0], arguments[1], function (json, anchor) { ${finish}(anchor ? { json: json, anchor: anchor } : json); });`;
  return isAsync
    ? `var finish = arguments[2]; ${call('finish')}`
    : `var reply; ${call('reply = ')} return reply;`;
}

export function toRawReply(result: unknown): RawReply {
  return typeof result === 'object' && result !== null ? (result as RawReply) : { json: result };
}
