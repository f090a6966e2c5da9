import type { Lifetime } from '@unflake/lib-drivers';

export class WaitLifetime implements Lifetime {
  private readonly cleanUps = new Map<object, () => void>();
  private hasEnded = false;

  use(key: object, setUp: () => () => void): void {
    // A look that was abandoned may still call this after the wait has ended.
    if (this.hasEnded) setUp()();
    else if (!this.cleanUps.has(key)) this.cleanUps.set(key, setUp());
  }

  end(): void {
    this.hasEnded = true;
    for (const cleanUp of this.cleanUps.values()) cleanUp();
  }
}
