import { StudioError } from '#shared/errors.ts';
import { nameKey } from '#shared/wording.ts';
import type { ContextProvider } from '../provider.ts';
import { logProvider } from './log/log.ts';
import { agentsProvider } from './xml/agents.ts';
import { businessObjectsProvider } from './xml/business-objects.ts';
import { communicationMessagesProvider } from './xml/communication-messages.ts';
import { softwareComponentsProvider } from './xml/software-components.ts';
import { technicalComponentProvider } from './xml/technical-component.ts';
import { uiProvider } from './xml/ui.ts';
import { userInteractionProvider } from './xml/user-interaction.ts';

/** The first that detects a file reads it, so the least particular come last. */
export const PROVIDERS: ContextProvider[] = [
  softwareComponentsProvider,
  userInteractionProvider,
  technicalComponentProvider,
  businessObjectsProvider,
  agentsProvider,
  communicationMessagesProvider,
  uiProvider,
  logProvider,
];

export function providerNamed(name: string): ContextProvider {
  const provider = PROVIDERS.find((candidate) => nameKey(candidate.name) === nameKey(name));
  if (provider) return provider;
  const known = PROVIDERS.map((candidate) => candidate.name).join(', ');
  throw new StudioError('bad-request', `There is no provider "${name}". Choose from: ${known}.`);
}
