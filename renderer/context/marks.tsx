import {
  AppWindow,
  Blocks,
  Bot,
  Box,
  Boxes,
  Braces,
  Circle,
  CircleAlert,
  Cog,
  FileText,
  HardDrive,
  LayoutGrid,
  ListTree,
  type LucideIcon,
  Mail,
  MousePointerClick,
  Package,
  Server,
  TriangleAlert,
  Zap,
} from 'lucide-react';
import type { Severity } from '#shared/incident-model.ts';

const KIND_ICONS: Record<string, LucideIcon> = {
  Agent: Bot,
  BusinessObject: FileText,
  CommunicationMessage: Mail,
  Component: Braces,
  DeploymentUnit: Boxes,
  Exception: Zap,
  Host: Server,
  ObjectNode: ListTree,
  ProcessComponent: Blocks,
  Screen: AppWindow,
  Service: Cog,
  SoftwareComponent: Package,
  System: HardDrive,
  UserStep: MousePointerClick,
  WorkCenter: LayoutGrid,
  Container: Box,
};

export function KindIcon({ kind }: { kind: string }) {
  const Icon = KIND_ICONS[kind] ?? Circle;
  return <Icon className="muted" />;
}

/** The shape differs as well as the colour. */
export function SeverityIcon({ severity }: { severity: Severity }) {
  const [Icon, label] = severity === 'error' ? [CircleAlert, 'Error'] : [TriangleAlert, 'Warning'];
  return <Icon className={severity} role="img" aria-label={label} />;
}
