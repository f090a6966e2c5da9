import { requireProgram } from './programs.mjs';

export function chromiumPath(): string {
  return requireProgram('chromium');
}

export function chromedriverPath(): string {
  return requireProgram('chromedriver');
}

export function chromiumArgs(): string[] {
  return [
    '--headless',
    '--disable-gpu',
    '--disable-quic',
    '--no-first-run',
    '--disable-background-networking',
    '--disable-component-update',
    '--disable-sync',
    // Chromium refuses to start as root with its sandbox on.
    ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
  ];
}
