import { levelNamed, levelNumbered, levelOfLetter } from './levels.ts';
import type { Layout } from './record.ts';

const BSD_TIME = String.raw`[A-Z][a-z]{2} [ \d]?\d \d\d:\d\d:\d\d(?:\.\d+)?`;
const RFC3339 = String.raw`\d{4}-\d\d-\d\dT[\d:.]+(?:Z|[+-][\d:]+)`;
const SYSLOG = new RegExp(
  String.raw`^(?:<(\d{1,3})>)?(${BSD_TIME}|${RFC3339}) ([\w.-]+) +(?:([^\s:[(]+)(?:\(([^)\s]*)\))?(?:\[\d+\])?:(?: |$))?`,
);
const SYSLOG_5424 = /^<(\d{1,3})>1 (\S+) (\S+) (\S+) \S+ \S+ (?:-|(?:\[(?:[^\]\\]|\\.)*\])+) ?\uFEFF?/;
const APACHE_ERROR =
  /^\[([A-Z][a-z]{2} [A-Z][a-z]{2} [ \d]\d [\d:.]+ \d{4})\] \[(?:(\w*):)?([a-z]+)\d?\](?: \[(?:pid|client|remote) [^\]]*\])* ?/;
const NGINX_ERROR = /^(\d{4}\/\d\d\/\d\d [\d:]{8}) \[(\w+)\] \d+#\d+: (?:\*\d+ )?/;
const ACCESS = /^(?:\S+ ){3,4}\[(\d\d\/\w{3}\/\d{4}:[^\]]+)\] "(?:(\S+) ([^\s?"]+))?(?:[^"\\]|\\.)*" (\d{3}) /;
const KLOG = /^([IWEF])(\d\d)(\d\d) ([\d:.]+) +\d+ ([\w.-]+):\d+\] /;
const LOGCAT = /^(\d\d-\d\d [\d:.]+) +\d+ +\d+ ([VDIWEF]) ([^:]*?) *: /;

const levelOfPriority = (priority: string | undefined) => (priority ? levelNumbered(Number(priority) % 8) : undefined);
const unlessDash = (field: string | undefined) => (field === '-' ? undefined : field);

const syslog: Layout = (line) => {
  const [header, priority, time = '', host, process, component] = SYSLOG.exec(line) ?? [];
  if (!header || levelNamed(host) || (!process && /^\d/.test(time))) return undefined;
  // rsyslog writes a message's line ends and tabs as octal escapes.
  const message = line.slice(header.length).replaceAll('#012', '\n').replaceAll('#011', '\t');
  return { time, host, process: process ?? 'syslog', component, level: levelOfPriority(priority), message };
};

const syslog5424: Layout = (line) => {
  const [header, priority, time, host, process] = SYSLOG_5424.exec(line) ?? [];
  if (!header) return undefined;
  const message = line.slice(header.length);
  return { time, host: unlessDash(host), process: unlessDash(process), level: levelOfPriority(priority), message };
};

const apacheError: Layout = (line) => {
  const [header, time, module, level] = APACHE_ERROR.exec(line) ?? [];
  if (!header) return undefined;
  const message = line.slice(header.length);
  return {
    time,
    process: 'httpd',
    component: module || /^mod_\w+/.exec(message)?.[0],
    level: levelNamed(level),
    message,
  };
};

const nginxError: Layout = (line) => {
  const [header, time, level] = NGINX_ERROR.exec(line) ?? [];
  return header ? { time, process: 'nginx', level: levelNamed(level), message: line.slice(header.length) } : undefined;
};

const access: Layout = (line) => {
  const [header, time, method = '-', path = '', status] = line.includes('] "') ? (ACCESS.exec(line) ?? []) : [];
  if (!header) return undefined;
  const level = Number(status) >= 500 ? 'error' : Number(status) >= 400 ? 'warning' : 'info';
  const route = path.replace(/\/[^/]*\d[^/]*/g, '/<*>');
  const component = `/${route.split('/')[1] ?? ''}`;
  return {
    time,
    level,
    component,
    message: `HTTP ${status} for ${method} ${path}`,
    template: `HTTP ${status} for ${method} ${route}`,
  };
};

const klog: Layout = (line) => {
  const [header, letter, month, day, time, component] = KLOG.exec(line) ?? [];
  if (!header) return undefined;
  return {
    time: `${month}-${day} ${time}`,
    level: levelOfLetter(letter),
    component,
    message: line.slice(header.length),
  };
};

const logcat: Layout = (line) => {
  const [header, time, letter, component] = LOGCAT.exec(line) ?? [];
  return header ? { time, level: levelOfLetter(letter), component, message: line.slice(header.length) } : undefined;
};

/** Layouts that are fixed by the program that writes them. */
export const SERVER_LAYOUTS: Layout[] = [syslog, syslog5424, apacheError, nginxError, access, klog, logcat];
