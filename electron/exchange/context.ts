import type { Desk } from './desk.ts';

export type ExchangeContext = Desk;
