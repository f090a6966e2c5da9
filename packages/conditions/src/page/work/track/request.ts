import { shortUrl } from '../redact.ts';
import type { Job, Ledger } from './ledger.ts';

const RealURL = URL;

export function absolute(url: unknown): string {
  try {
    return new RealURL(String(url), document.baseURI).href;
  } catch {
    // The browser itself reports what is wrong with it.
    return '';
  }
}

export function requestJob(ledger: Ledger, method: unknown, url: string): Job {
  const describe = (): string => `${String(method).toUpperCase()} ${shortUrl(url)}`;
  return { describe, since: ledger.now(), lineage: ledger.lineage(), url };
}
