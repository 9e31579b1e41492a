import type { ContextProvider } from '../../provider.ts';

export const osReleaseProvider: ContextProvider = {
  name: 'os-release',
  label: 'Operating system release',
  detects: ({ head }) => head.length < 4_000 && /^(PRETTY_)?NAME=/m.test(head) && /^(VERSION_)?ID=/m.test(head),

  async read({ head }, collector) {
    const field = (name: string) =>
      new RegExp(`^${name}=(["']?)(.*?)\\1\\s*$`, 'm').exec(head)?.[2]?.replace(/\\(.)/g, '$1');
    const name = field('NAME');
    const version = field('VERSION_ID');
    const system = [name, version].filter(Boolean).join(' ');
    // A package list does not name its machine, so it is taken to be this one.
    collector.object('OperatingSystem', system, {
      answersTo: ['operating system'],
      label: field('PRETTY_NAME') ?? system,
      properties: { Name: name, Version: version },
      attributes: { OperatingSystem: system },
    });
    return { records: 1 };
  },
};
