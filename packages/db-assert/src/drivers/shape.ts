/** Whether the value is an object or a function with all of these members. */
export function has(candidate: unknown, ...members: string[]): boolean {
  if (Object(candidate) !== candidate) return false;
  // Not `in`, which a proxy such as Prisma's client need not answer truly.
  return members.every((member) => (candidate as Record<string, unknown>)[member] !== undefined);
}
