import { grants, type Right, type User } from './access.ts';
import { contract, type OperationName } from './contract.ts';
import { SOLVED_INCIDENTS, TEAM_KNOWLEDGE } from './documents.ts';
import { hasRightsOf, ROLE_LABELS } from './roles.ts';

/** What a hub asks of a caller, beside the operation's least role. Rights on the documents that it touches come on top. */
export interface Exposure {
  only?: 'administrators' | 'customers';
  /** Asked of engineers. A customer's people reach their own incidents whatever their rights on sources. */
  needs?: { source: string; right: Right };
  /** Refusals are always audited. With `session`, a run of the same call, as while typing, is one entry. */
  audit?: 'each' | 'session';
}

const LOCAL = null;
const OPEN: Exposure = {};
const AUDITED: Exposure = { audit: 'each' };
const ADMINISTER: Exposure = { only: 'administrators' };
const CUSTOMERS: Exposure = { only: 'customers' };
const READ_INCIDENTS: Exposure = { needs: { source: SOLVED_INCIDENTS, right: 'read' } };
const WORK_ON_INCIDENTS: Exposure = { needs: { source: SOLVED_INCIDENTS, right: 'write' } };
const READ_DRAFTS: Exposure = { needs: { source: TEAM_KNOWLEDGE, right: 'read' } };
const WRITE_DRAFTS: Exposure = { needs: { source: TEAM_KNOWLEDGE, right: 'write' }, audit: 'each' };

const audited = (exposure: Exposure, audit: Exposure['audit'] = 'each'): Exposure => ({ ...exposure, audit });
const CHANGE_INCIDENTS = audited(WORK_ON_INCIDENTS);

/** Every operation is listed, so that a new one does not compile until it is decided whether the network may have it. */
export const EXPOSURE: Record<OperationName, Exposure | null> = {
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

  'incidents.list': READ_INCIDENTS,
  'incidents.get': audited(READ_INCIDENTS, 'session'),
  'incidents.model': READ_INCIDENTS,
  'incidents.search': READ_INCIDENTS,
  'incidents.searchPaths': READ_INCIDENTS,
  'incidents.lookAlikes': READ_INCIDENTS,
  'incidents.customer': READ_INCIDENTS,
  'incidents.attributes': READ_INCIDENTS,
  'incidents.draftReply': READ_INCIDENTS,
  'incidents.checkReply': READ_INCIDENTS,
  'customers.list': READ_INCIDENTS,
  'incidents.saveSearch': WORK_ON_INCIDENTS,
  'incidents.recordSearch': WORK_ON_INCIDENTS,
  'incidents.update': audited(WORK_ON_INCIDENTS, 'session'),
  'incidents.create': CHANGE_INCIDENTS,
  'incidents.delete': CHANGE_INCIDENTS,
  'incidents.restore': CHANGE_INCIDENTS,
  'incidents.setSolution': CHANGE_INCIDENTS,
  'incidents.setEvidence': CHANGE_INCIDENTS,
  'incidents.addNote': CHANGE_INCIDENTS,
  'incidents.setNoteDeleted': CHANGE_INCIDENTS,
  'incidents.close': CHANGE_INCIDENTS,
  'incidents.sendReply': CHANGE_INCIDENTS,

  'attachments.lines': READ_INCIDENTS,
  'attachments.find': READ_INCIDENTS,
  'attachments.picture': READ_INCIDENTS,
  'attachments.save': audited(READ_INCIDENTS),
  'attachments.add': CHANGE_INCIDENTS,
  'attachments.addText': CHANGE_INCIDENTS,
  'attachments.reread': CHANGE_INCIDENTS,
  'attachments.delete': CHANGE_INCIDENTS,
  'attachments.restore': CHANGE_INCIDENTS,
  'attachments.setTimeZone': CHANGE_INCIDENTS,
  'exports.report': audited(READ_INCIDENTS),
  'exports.bundle': audited(READ_INCIDENTS),
  'exports.write': OPEN,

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
