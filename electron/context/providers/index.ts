import { StudioError } from '#shared/errors.ts';
import { nameKey } from '#shared/wording.ts';
import type { ClassLookup } from '../../formats/cim/class-repository.ts';
import type { ContextProvider } from '../provider.ts';
import { abapDumpProvider } from './abap-dump.ts';
import { cimProvider } from './cim/cim.ts';
import { CRASH_PROVIDERS, withCrashes } from './crashes/index.ts';
import { harProvider } from './har.ts';
import { cycloneDxProvider } from './inventory/cyclonedx.ts';
import { osReleaseProvider } from './inventory/os-release.ts';
import { packageListProvider } from './inventory/package-list.ts';
import { spdxProvider } from './inventory/spdx.ts';
import { kubernetesProvider } from './kubernetes/kubernetes.ts';
import { logProvider } from './log/log.ts';
import { runProvider, textProvider } from './text.ts';
import { jaegerProvider } from './traces/jaeger.ts';
import { otlpProvider } from './traces/otlp.ts';
import { windowsEventsProvider } from './windows-events.ts';
import { agentsProvider } from './xml/agents.ts';
import { businessObjectsProvider } from './xml/business-objects.ts';
import { communicationMessagesProvider } from './xml/communication-messages.ts';
import { softwareComponentsProvider } from './xml/software-components.ts';
import { technicalComponentProvider } from './xml/technical-component.ts';
import { uiProvider } from './xml/ui.ts';
import { userInteractionProvider } from './xml/user-interaction.ts';

/** The built-in providers. The first that detects a file reads it, so the least particular come last. */
export const listProviders = (loadedClasses: ClassLookup): ContextProvider[] => [
  cimProvider(loadedClasses),
  softwareComponentsProvider,
  userInteractionProvider,
  technicalComponentProvider,
  businessObjectsProvider,
  agentsProvider,
  communicationMessagesProvider,
  uiProvider,
  harProvider,
  otlpProvider,
  jaegerProvider,
  windowsEventsProvider,
  kubernetesProvider,
  cycloneDxProvider,
  spdxProvider,
  abapDumpProvider,
  ...CRASH_PROVIDERS,
  packageListProvider,
  osReleaseProvider,
  withCrashes(runProvider),
  withCrashes(logProvider),
  withCrashes(textProvider),
];

/** As they are in a workspace that has loaded no CIM classes. */
export const PROVIDERS = listProviders(() => undefined);

export function providerNamed(name: string, providers: ContextProvider[]): ContextProvider {
  const provider = providers.find((candidate) => nameKey(candidate.name) === nameKey(name));
  if (provider) return provider;
  const known = providers.map((candidate) => candidate.name).join(', ');
  throw new StudioError('bad-request', `There is no provider "${name}". Choose from: ${known}.`);
}
