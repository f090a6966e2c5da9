/**
 * A timer that also fires when a test has faked the page's `setTimeout`. A script that never ended
 * would hold up the whole WebDriver session.
 * @returns a function that cancels it
 */
export function after(ms: number, callback: () => void): () => void {
  if (!AbortSignal.timeout) {
    const timer = setTimeout(callback, ms);
    return () => clearTimeout(timer);
  }
  const signal = AbortSignal.timeout(Math.ceil(ms));
  signal.addEventListener('abort', callback);
  return () => signal.removeEventListener('abort', callback);
}
