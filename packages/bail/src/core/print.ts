/** Standard error, because a reporter may be writing JSON or XML to standard output. */
export function print(line: string): void {
  process.stderr.write(`${line}\n`);
}

export function warn(message: string): void {
  print(`Warning from @unflake/bail: ${message}`);
}
