import { FRAME_IS_GONE, type Circumstances, type Trouble } from './protocol.ts';
import { requireSoundBuiltins } from './self-test.ts';

/** Thrown when the page is in no state to answer. */
export class CannotTell extends Error {}

export function toTrouble(error: unknown): Trouble {
  if (error instanceof CannotTell) return { unknown: error.message };
  // What Firefox throws at a script whose document is going.
  if (/^NS_ERROR_/.test((error as Partial<Error> | null)?.name ?? ''))
    return { unknown: 'the page is navigating' };
  return { invalid: (error as Partial<Error> | null)?.message ?? String(error) };
}

/** A frame holds an empty document until its own arrives. */
function isPlaceholder(doc: Document): boolean {
  const frame = doc.defaultView?.frameElement;
  if (!frame || doc.URL !== 'about:blank') return false;
  const source = frame.getAttribute('src') ?? '';
  return frame.hasAttribute('srcdoc') || !/^(about:|javascript:|$)/.test(source);
}

function isErrorPage(doc: Document): boolean {
  const { documentURI, body, defaultView } = doc;
  if (documentURI !== 'about:blank')
    return /^(chrome-error:|about:(neterror|certerror|blocked|httpsonlyerror))/.test(documentURI);
  // WebKit's error page is a bare line of text that no navigation has led to.
  return (
    /^Apple/.test(navigator.vendor) &&
    body?.childElementCount === 0 &&
    body.hasChildNodes() &&
    defaultView?.origin === 'null' &&
    defaultView.performance.getEntriesByType('navigation').length === 0
  );
}

/** Firefox puts an empty document, which never loads, between a page and its error page. */
function isInterlude(doc: Document): boolean {
  const { URL, body, defaultView: view } = doc;
  if (URL !== 'about:blank' || !view || view !== view.top || body?.hasChildNodes()) return false;
  const [entry] = view.performance.getEntriesByType('navigation') as PerformanceNavigationTiming[];
  return 'mozInnerScreenX' in view && entry?.loadEventEnd === 0;
}

export function requireParsed(doc: Document): void {
  if (isPlaceholder(doc)) throw new CannotTell('the frame is still loading');
  // A half-parsed page lacks elements that it is about to have.
  if (doc.readyState === 'loading' || isInterlude(doc))
    throw new CannotTell('the page is still loading');
  if (isErrorPage(doc)) throw new CannotTell('the browser is showing its error page');
}

/** Throws unless this is the document that was meant, in a state to be read. */
export function requireAnswerable({ expectsFrame }: Circumstances): void {
  requireSoundBuiltins();
  if (expectsFrame && window === window.top) {
    throw new CannotTell(FRAME_IS_GONE);
  }
  requireParsed(document);
}
