// Loaded before the package, which tells the time by `process.uptime`. Tests move that clock on,
// so that a wait runs out after so many looks, however fast the machine is.
const SKIPPED = Symbol.for('seconds skipped');
const clock = process as typeof process & { [SKIPPED]?: number };

if (clock[SKIPPED] === undefined) {
  const uptime = process.uptime.bind(process);
  clock[SKIPPED] = 0;
  process.uptime = () => uptime() + clock[SKIPPED]!;
}

export function skipAnHour() {
  clock[SKIPPED]! += 3600;
}
