import { type Command, InvalidArgumentError, Option } from 'commander';
import { type ApiToken, describeRights, type ListedUser, RIGHTS, type Rights, type User } from '#shared/access.ts';
import { StudioError } from '#shared/errors.ts';
import { ROLE_LABELS, ROLES, type Role } from '#shared/roles.ts';
import type { Studio } from '../app/studio.ts';
import { type CommandLine, linesOr, printing, wholeNumber } from './command.ts';
import { readSecret, warn } from './terminal.ts';

interface UserFlags {
  role?: Role;
  customer?: string;
  admin?: boolean;
  disabled?: boolean;
  enabled?: boolean;
  right?: Rights;
  namespace?: Rights;
  password?: boolean;
}

function addRight(given: string, earlier: Rights = {}): Rights {
  const [, name, written] = /^(.+)=(\w+)$/s.exec(given) ?? [];
  const right = RIGHTS.find((candidate) => candidate === written);
  if (!name || !right) throw new InvalidArgumentError(`Write it as NAME=RIGHT, with one of: ${RIGHTS.join(', ')}.`);
  return { ...earlier, [name]: right };
}

const mergeRights = (held: Rights = {}, given: Rights = {}): Rights => {
  const named = Object.keys(given).map((name) => name.toLowerCase());
  return {
    ...Object.fromEntries(Object.entries(held).filter(([name]) => !named.includes(name.toLowerCase()))),
    ...given,
  };
};

function buildProfile(name: string, flags: UserFlags, held?: User) {
  const role = flags.role ?? held?.role ?? 'engineer';
  return {
    name,
    role,
    customer: flags.customer ?? (role === 'engineer' ? '' : held?.customer),
    isAdministrator: flags.admin ?? held?.isAdministrator,
    isDisabled: !flags.enabled && (flags.disabled ?? held?.isDisabled),
    sources: mergeRights(held?.sources, flags.right),
    namespaces: mergeRights(held?.namespaces, flags.namespace),
  };
}

async function requireUser(studio: Studio, name: string): Promise<ListedUser> {
  const user = (await studio.call('users.list', {})).find((known) => known.name.toLowerCase() === name.toLowerCase());
  if (!user) throw new StudioError('not-found', `There is no user "${name}".`);
  return user;
}

const describeUser = ({
  name,
  role,
  customer,
  isAdministrator,
  isDisabled,
  hasPassword,
  sources,
  namespaces,
}: ListedUser) =>
  `${name}: ${[ROLE_LABELS[role], customer, isAdministrator && 'administrator', isDisabled && 'disabled', !hasPassword && 'no password', `sources: ${describeRights(sources)}`, Object.keys(namespaces).length && `namespaces: ${describeRights(namespaces)}`].filter(Boolean).join(' · ')}`;

const withProfileOptions = (command: Command) =>
  command
    .argument('<name>')
    .addOption(new Option('--role <role>', 'a new user is an engineer unless told').choices(ROLES))
    .option('--customer <name>', 'of a key user or end user')
    .option('--admin', 'may manage users, certificates and sources')
    .option('--right <source=right>', `${RIGHTS.join(', ')}; the source * stands for all others`, addRight)
    .option('--namespace <name=right>', 'the same for a namespace of the CIM broker', addRight);

export function addUsers(line: CommandLine): void {
  const user = line.program.command('user').description("manage a hub's users");
  const saving = (operation: 'users.add' | 'users.change') =>
    printing(
      line,
      async (studio, name: string, flags: UserFlags) => {
        const held = operation === 'users.change' ? await requireUser(studio, name) : undefined;
        const password = flags.password ? await readSecret(`Password for ${name}`) : undefined;
        const { warnings } = await studio.call(operation, { user: buildProfile(name, flags, held), password });
        for (const warning of warnings) warn(warning);
        return requireUser(studio, name);
      },
      (saved) => [describeUser(saved)],
    );

  withProfileOptions(user.command('add').description('add a user; the password is read from standard input'))
    .option('--no-password', 'for one who logs in with a token or a certificate')
    .action(saving('users.add'));
  withProfileOptions(user.command('change').description('change what is named, and keep the rest'))
    .option('--no-admin', 'is no longer an administrator')
    .option('--disabled', 'can no longer log in')
    .option('--enabled', 'can log in again')
    .option('--password', 'read a new password from standard input')
    .action(saving('users.change'));
  user
    .command('remove')
    .description('remove a user and their tokens; their ratings stay')
    .argument('<name>')
    .action(
      printing(
        line,
        (studio, name: string) => studio.call('users.remove', { name }),
        () => ['Removed.'],
      ),
    );
  user
    .command('list')
    .description('list the users')
    .action(
      printing(
        line,
        (studio) => studio.call('users.list', {}),
        linesOr('There are no users.', (listed) => [describeUser(listed), ...(listed.warnings ?? [])].join('\n  ')),
      ),
    );
}

const describeToken = ({ id, user, label, expires }: ApiToken) =>
  `${id}  ${user}  ${label}${expires ? ` (until ${expires.slice(0, 10)})` : ''}`;

export function addTokens(line: CommandLine): void {
  const token = line.program.command('token').description("manage a hub's API tokens");
  token
    .command('add')
    .description('print a new token, which cannot be shown again')
    .argument('<user>')
    .option('--label <text>', 'what it is for', 'API token')
    .option('--days <n>', 'after which it expires', wholeNumber)
    .action(
      printing(
        line,
        (studio, user: string, flags: { label: string; days?: number }) =>
          studio.call('tokens.create', { user, ...flags }),
        (made) => [made.token],
      ),
    );
  token
    .command('list')
    .description('list the tokens')
    .argument('[user]')
    .action(
      printing(
        line,
        (studio, user?: string) => studio.call('tokens.list', { user }),
        linesOr('There are no tokens.', describeToken),
      ),
    );
  token
    .command('revoke')
    .description('revoke a token, from the next request on')
    .argument('<id>')
    .action(
      printing(
        line,
        (studio, id: string) => studio.call('tokens.revoke', { id }),
        () => ['Revoked.'],
      ),
    );
}

export function addAudit(line: CommandLine): void {
  line.program
    .command('audit')
    .description("list a hub's audit log, the latest first")
    .option('--user <name>', 'only this user')
    .option('--before <number>', 'only entries before this one', wholeNumber)
    .option('--limit <n>', 'the most entries', wholeNumber, 100)
    .action(
      printing(
        line,
        (studio, page: { user?: string; before?: number; limit: number }) => studio.call('audit.list', page),
        linesOr('There are no entries.', ({ number, time, user, address, action, subject, outcome }) =>
          [number, time, user || '(local)', address, action, subject.replace(/\s+/g, ' '), outcome]
            .filter(Boolean)
            .join('  '),
        ),
      ),
    );
}
