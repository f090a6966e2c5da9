/** Makes the process fail if `failed` says so when it exits, whatever code the runner chose. */
export function failAtExit(failed: () => boolean): void {
  let verdict: boolean | undefined;
  const enforce = (): void => {
    verdict ??= failed();
    if (verdict && !process.exitCode) process.exitCode = 1;
  };
  process.once('exit', enforce);
  // Mocha sets its code in an exit listener of its own, so ours has to come after that one too.
  process.once('beforeExit', () => process.once('exit', enforce));
}
