import type { Handlers, OperationsOf } from '#shared/contract.ts';
import { deliver, listLost, offersTo } from './at-hub.ts';
import { saveConversation } from './by-file.ts';
import type { Desk } from './desk.ts';
import { send } from './send.ts';
import { viewOf } from './view.ts';

export const exchangeHandlers = (desk: Desk): Handlers<OperationsOf<'exchange'>> => ({
  'exchange.get': (request) => desk.db.read(() => viewOf(desk, request)),
  'exchange.send': (request, options) => send(desk, request, options),
  'exchange.save': (request, options) => saveConversation(desk, request, options),
  'exchange.offers': (viewer) => offersTo(desk, viewer),
  'exchange.lost': ({ conversations }) => listLost(desk, conversations),
  'exchange.deliver': (request, options) => deliver(desk, request, options),
});
