import {
  AppWindow,
  ArrowLeftRight,
  Blocks,
  Bot,
  Box,
  Boxes,
  Braces,
  Building2,
  Circle,
  CircleAlert,
  Cog,
  Copy,
  Cpu,
  Database,
  FileCode,
  FileText,
  Globe,
  HardDrive,
  Hexagon,
  History,
  Layers,
  LayoutGrid,
  ListTree,
  type LucideIcon,
  Mail,
  MousePointerClick,
  Package,
  Play,
  Server,
  SquareFunction,
  SquareTerminal,
  TriangleAlert,
  Zap,
} from 'lucide-react';
import type { Severity } from '#shared/incident-model.ts';

const KIND_ICONS: Record<string, LucideIcon> = {
  Agent: Bot,
  ManagedElement: Cpu,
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
  Application: AppWindow,
  Customer: Building2,
  Database,
  Deployment: Layers,
  EarlierIncident: History,
  OperatingSystem: HardDrive,
  Operation: SquareFunction,
  Package,
  Page: Globe,
  Pod: Hexagon,
  Program: FileCode,
  ReplicaSet: Copy,
  Request: ArrowLeftRight,
  Run: Play,
  Step: SquareTerminal,
  Text: FileText,
};

export function KindIcon({ kind }: { kind: string }) {
  const Icon = KIND_ICONS[kind] ?? Circle;
  return <Icon className="muted" />;
}

/** The shape differs as well as the colour. */
export function SeverityIcon({ severity }: { severity: Severity }) {
  const Icon = severity === 'error' ? CircleAlert : TriangleAlert;
  const label = severity === 'error' ? 'Error' : 'Warning';
  return <Icon className={severity} role="img" aria-label={label} />;
}
