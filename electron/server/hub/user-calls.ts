import { explainCallRefusal } from '#shared/call-refusals.ts';
import { type Caller, type CallOptions, contract, parseOperationName } from '#shared/contract.ts';
import { reportError, StudioError } from '#shared/errors.ts';
import type { PageAccess } from '../../host/page-access.ts';
import { isJsonObject } from '../../intake/json.ts';
import type { Log } from '../log.ts';
import { type AuditQueue, describeAuditSubject } from './audit-queue.ts';

export interface Login extends Caller {
  by: 'password' | 'token' | 'session' | 'certificate';
}

/** The one way from the network to the core of a hub. */
export function userCalls(access: PageAccess, { by, ...caller }: Login, audit: AuditQueue, log: Log) {
  const { user, address } = caller;

  return async function call(uncheckedName: string, input: unknown, options: CallOptions): Promise<unknown> {
    const name = parseOperationName(uncheckedName);
    const audited = contract[name].accessPolicy?.audit;
    function record(outcome: string, output?: unknown): void {
      const entry = { user: user.name, address, action: name, subject: describeAuditSubject(input, output), outcome };
      if (audited === 'each' && outcome !== 'forbidden') audit.add(entry);
      else if (audited || outcome === 'forbidden') audit.addUnlessRecent(entry);
    }

    try {
      const refusal = explainCallRefusal(user, name);
      if (refusal) throw new StudioError('forbidden', refusal);
      if (name === 'tokens.create' && by === 'token')
        throw new StudioError('forbidden', 'A token cannot make another, which would outlive its revocation.');
      if (!isJsonObject(input)) throw new StudioError('bad-request', 'The request body is not a JSON object.');
      if (name === 'audit.list') await audit.save();
      // Whatever the request says of the caller is overwritten.
      const output = await access.call(
        name,
        { ...input, role: user.role, customer: user.customer },
        { ...options, caller },
      );
      record('done', output);
      return output;
    } catch (error) {
      const { code, message } = reportError(error);
      record(code);
      if (code !== 'internal' && code !== 'workspace') throw error;
      log('error', 'call failed', { operation: name, user: user.name, cause: message });
      // The cause may name the hub's files.
      throw user.isAdministrator ? error : new StudioError(code, 'The hub could not do that. Its log has the cause.');
    }
  };
}
