/** Where the user called us. Async errors need it, because their own stack has lost that line. */
export interface CallSite {
  stack?: string;
}

/** Call it synchronously inside the public function `entry`. */
export function captureCallSite(entry: (...args: never[]) => unknown): CallSite {
  const site: CallSite = {};
  Error.captureStackTrace?.(site, entry);
  return site;
}

/** Makes the error's stack start at the user's line. */
export function atCallSite<E extends Error>(error: E, site: CallSite): E {
  if (site.stack !== undefined) {
    error.stack = `${error.name}: ${error.message}${site.stack.replace(/^.*/, '')}`;
  }
  return error;
}
