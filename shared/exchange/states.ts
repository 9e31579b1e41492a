/** In the order of the DMTF's value map: a name's index is its code. */
export const EXCHANGE_STATES = [
  'Beginning_State',
  'Not_Entitled',
  'Entitled',
  'Problem_Submitted',
  'Open_Requester',
  'Open_Provider',
  'Closed_Pending_Confirmation',
  'Closed',
] as const;
export type ExchangeState = (typeof EXCHANGE_STATES)[number];
