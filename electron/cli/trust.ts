import type { RevocationList, TrustedCertificate } from '#shared/access.ts';
import { countOf } from '#shared/wording.ts';
import { type CommandLine, linesOr, printing } from './command.ts';

const describeCertificates = linesOr(
  'No certificate is trusted.',
  ({ fingerprint, subject, expires, isAuthority, user }: TrustedCertificate) =>
    `${fingerprint.slice(0, 16)}  ${subject}${isAuthority ? ' (authority)' : ''}, until ${expires.slice(0, 10)}${user ? `, logs in as ${user}` : ''}`,
);

const describeLists = linesOr(
  'There is no revocation list.',
  ({ id, issuer, issued, due, revoked }: RevocationList) =>
    `${id}  ${issuer}, of ${issued.slice(0, 10)}: ${countOf(revoked, 'certificate')}${due && Date.parse(due) < Date.now() ? ' (a newer one is due)' : ''}`,
);

export function addTrust(line: CommandLine): void {
  const trust = line.program.command('trust').description('manage the client certificates that a hub trusts');
  trust
    .command('add')
    .description("trust an authority's or a client's certificate")
    .argument('<file...>')
    .option('--user <name>', 'whom it logs in')
    .action(
      printing(
        line,
        (studio, paths: string[], { user }: { user?: string }) => studio.call('trust.add', { paths, user }),
        describeCertificates,
      ),
    );
  trust
    .command('list')
    .description('list them')
    .action(printing(line, (studio) => studio.call('trust.list', {}), describeCertificates));
  trust
    .command('remove')
    .description('stop trusting one')
    .argument('<fingerprint>', 'or its start')
    .action(
      printing(
        line,
        (studio, id: string) => studio.call('trust.remove', { id }),
        () => ['Removed.'],
      ),
    );

  const crl = line.program.command('crl').description("manage a hub's certificate revocation lists");
  crl
    .command('add')
    .description("add a list, in the place of its authority's earlier one")
    .argument('<file...>')
    .action(printing(line, (studio, paths: string[]) => studio.call('crl.add', { paths }), describeLists));
  crl
    .command('list')
    .description('list them')
    .action(printing(line, (studio) => studio.call('crl.list', {}), describeLists));
  crl
    .command('remove')
    .description('stop honouring one')
    .argument('<id>')
    .action(
      printing(
        line,
        (studio, id: string) => studio.call('crl.remove', { id }),
        () => ['Removed.'],
      ),
    );
}
