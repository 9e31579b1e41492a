import type { ServerResponse } from 'node:http';
import { RateLimiterMemory, type RateLimiterRes } from 'rate-limiter-flexible';
import { LIMITS } from '#shared/limits.ts';
import { TooManyRequests } from '../refusals.ts';

/** Short, so that one who is over the limit is not kept out for long. */
const WINDOW_SECONDS = 10;

/** How often, and how many at once, for each user and for each address that has not logged in. */
export class RequestLimits {
  private readonly rate: RateLimiterMemory;
  private readonly running = new Map<string, number>();

  constructor(perMinute: number) {
    this.rate = new RateLimiterMemory({
      points: Math.ceil((perMinute * WINDOW_SECONDS) / 60),
      duration: WINDOW_SECONDS,
    });
  }

  async admit(who: string, response: ServerResponse): Promise<void> {
    await this.rate.consume(who).catch(({ msBeforeNext }: RateLimiterRes) => {
      throw new TooManyRequests('requests', msBeforeNext);
    });
    if ((this.running.get(who) ?? 0) >= LIMITS.requestsAtOnce) throw new TooManyRequests('requests at once', 0);
    // The client may have gone while its password was checked.
    if (response.closed) return;
    this.count(who, 1);
    response.once('close', () => this.count(who, -1));
  }

  private count(who: string, step: number): void {
    const running = (this.running.get(who) ?? 0) + step;
    if (running) this.running.set(who, running);
    else this.running.delete(who);
  }
}
