import type { Handlers, OperationsOf } from '#shared/contract.ts';
import { deliver, listLost, listOffers } from './at-hub.ts';
import { saveConversation } from './by-file.ts';
import type { ExchangeContext } from './context.ts';
import { send } from './send.ts';
import { viewConversation } from './view.ts';

export const exchangeHandlers = (exchange: ExchangeContext): Handlers<OperationsOf<'exchange'>> => ({
  'exchange.get': (request) => exchange.db.read(() => viewConversation(exchange, request)),
  'exchange.send': (request, options) => send(exchange, request, options),
  'exchange.save': (request, options) => saveConversation(exchange, request, options),
  'exchange.offers': (viewer) => listOffers(exchange.db, viewer),
  'exchange.lost': ({ conversations }) => listLost(exchange.db, conversations),
  'exchange.deliver': (request, options) => deliver(exchange, request, options),
});
