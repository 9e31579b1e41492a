import { grants, type Right, type User } from './access.ts';
import { contract, type OperationName } from './contract.ts';
import {
  ADMINISTER,
  AUDITED,
  audited,
  CHANGE_INCIDENTS,
  CUSTOMERS,
  type Exposure,
  LOCAL,
  OPEN,
  READ_DRAFTS,
  READ_INCIDENTS,
  WRITE_DRAFTS,
} from './operations/access-rules.ts';
import { exportExposure } from './operations/exports.ts';
import { incidentExposure } from './operations/incidents.ts';
import { hasRightsOf, ROLE_LABELS } from './roles.ts';

/** Every operation is listed, so that a new one does not compile until it is decided whether the network may have it. */
export const EXPOSURE: Record<OperationName, Exposure | null> = {
  ...exportExposure,
  ...incidentExposure,

  // These write their own audit entries, as they are also called on the hub's own machine.
  'users.add': ADMINISTER,
  'users.change': ADMINISTER,
  'users.remove': ADMINISTER,
  'trust.add': ADMINISTER,
  'trust.remove': ADMINISTER,
  'crl.add': ADMINISTER,
  'crl.remove': ADMINISTER,
  'tokens.create': OPEN,
  'tokens.revoke': OPEN,

  'account.get': OPEN,
  'users.list': ADMINISTER,
  'tokens.list': OPEN,
  'trust.list': ADMINISTER,
  'crl.list': ADMINISTER,
  'audit.list': ADMINISTER,
  'audit.record': LOCAL,
  'users.setPassword': LOCAL,
  'sessions.open': LOCAL,
  'sessions.close': LOCAL,

  'replica.list': OPEN,
  'replica.fetch': audited(OPEN, 'session'),
  'replica.push': AUDITED,
  'replica.search': OPEN,
  'hub.status': LOCAL,
  'hub.connect': LOCAL,
  'hub.sync': LOCAL,
  'hub.dismissRefused': LOCAL,
  'hub.leave': LOCAL,

  'search.run': OPEN,
  'search.assist': OPEN,
  'search.similar': OPEN,
  'search.evaluate': ADMINISTER,
  'attributes.names': OPEN,
  'attributes.values': OPEN,
  'ratings.vote': AUDITED,
  'ratings.codes': OPEN,
  'ratings.reviewQueue': OPEN,
  'ratings.setReviewed': AUDITED,

  'documents.get': OPEN,
  'documents.preview': OPEN,
  'documents.import': AUDITED,
  'documents.export': AUDITED,
  'sources.list': OPEN,
  'sources.delete': AUDITED,
  'sources.restore': AUDITED,
  'sources.live': ADMINISTER,
  'sources.openSearch': ADMINISTER,
  'sources.move': audited(ADMINISTER),
  'sources.setToken': audited(ADMINISTER),
  'sources.sync': LOCAL,
  'sample.load': audited(ADMINISTER),
  'workspace.tidy': LOCAL,
  'workspace.describe': LOCAL,
  'workspace.notices': LOCAL,
  'workspace.check': LOCAL,
  'workspace.backup': LOCAL,
  'workspace.restore': LOCAL,
  'erase.holdings': ADMINISTER,
  'erase.trash': audited(ADMINISTER),
  'erase.incident': audited(ADMINISTER),
  'erase.customer': audited(ADMINISTER),
  'preferences.get': OPEN,
  'preferences.set': OPEN,

  'context.analyze': READ_INCIDENTS,
  'context.tryMapping': READ_INCIDENTS,
  'context.providers': OPEN,
  'definitions.list': READ_INCIDENTS,
  'definitions.get': READ_INCIDENTS,
  'definitions.treeRules': READ_INCIDENTS,
  'definitions.put': CHANGE_INCIDENTS,
  'definitions.delete': CHANGE_INCIDENTS,
  'definitions.import': audited(ADMINISTER),

  'authoring.list': READ_DRAFTS,
  'authoring.get': READ_DRAFTS,
  'authoring.check': READ_DRAFTS,
  'authoring.relatedOrigins': OPEN,
  'authoring.start': WRITE_DRAFTS,
  'authoring.save': audited(WRITE_DRAFTS, 'session'),
  'authoring.resolve': WRITE_DRAFTS,
  'authoring.submit': WRITE_DRAFTS,
  'authoring.approve': WRITE_DRAFTS,
  'authoring.sendBack': WRITE_DRAFTS,
  'authoring.retire': WRITE_DRAFTS,
  'authoring.revert': WRITE_DRAFTS,
  'authoring.delete': WRITE_DRAFTS,
  'authoring.restore': WRITE_DRAFTS,
  'knowledge.overview': OPEN,
  'knowledge.proposals': OPEN,
  'knowledge.propose': AUDITED,
  'knowledge.decide': AUDITED,

  'wizard.step': CUSTOMERS,
  'wizard.report': audited(CUSTOMERS),
  'customer.incidents': CUSTOMERS,
  'customer.incident': audited(CUSTOMERS, 'session'),
  'customer.search': CUSTOMERS,
  'customer.recordSearch': CUSTOMERS,
  'customer.markSeen': CUSTOMERS,
  'customer.attach': audited(CUSTOMERS),
  'customer.setSolution': audited(CUSTOMERS),
  'customer.decide': audited(CUSTOMERS),

  'cim.schemas': READ_INCIDENTS,
  'cim.classes': READ_INCIDENTS,
  'cim.class': READ_INCIDENTS,
  'cim.load': CHANGE_INCIDENTS,
  'cim.remove': CHANGE_INCIDENTS,
  'cim.answer': audited(OPEN, 'session'),

  'exchange.get': READ_INCIDENTS,
  'exchange.offers': READ_INCIDENTS,
  'exchange.lost': READ_INCIDENTS,
  'exchange.send': CHANGE_INCIDENTS,
  'exchange.save': audited(READ_INCIDENTS),
  'exchange.deliver': audited(READ_INCIDENTS),

  'handOver.savePack': AUDITED,
  'handOver.saveIncident': audited(READ_INCIDENTS),
  'handOver.packs': ADMINISTER,
  'handOver.saveRatings': audited(ADMINISTER),
  'handOver.open': audited(ADMINISTER),
};

export const describeMissingRight = (source: string, right: Right): string =>
  `You have no right to ${right === 'write' ? 'change' : 'read'} ${source}.`;

/** Why a hub refuses this user the operation. Undefined if it does not. */
export function refusalOf(user: User, name: OperationName): string | undefined {
  const exposure = EXPOSURE[name];
  if (!exposure) return `${name} cannot be called over the network.`;
  const { only, needs } = exposure;
  const isEngineer = user.role === 'engineer';
  if (!hasRightsOf(user.role, contract[name].leastRole) || (only === 'customers' && isEngineer))
    return `The role ${ROLE_LABELS[user.role].toLowerCase()} may not call ${name}.`;
  if (only === 'administrators' && !user.isAdministrator) return `Only an administrator may call ${name}.`;
  if (needs && isEngineer && !grants(user.sources, needs.source, needs.right))
    return describeMissingRight(needs.source, needs.right);
  return undefined;
}
