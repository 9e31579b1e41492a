import { StudioError } from '#shared/errors.ts';
import { countOf } from '#shared/wording.ts';
import { parseCimTime } from '../../formats/cim/datetime.ts';
import { type CimInstance, textIn } from '../../formats/cim/instances.ts';
import { isCimXml, readContent } from '../../formats/cim/read-xml.ts';
import { Graph, isA, KEY, keyInPath, readInstanceKey } from '../../formats/prs/graph.ts';
import { documentFrom } from '../../formats/prs/round-trip.ts';
import { readXml } from '../../intake/xml.ts';
import { type Importer, readOrSkip } from './importer.ts';

export const prsImporter: Importer = {
  label: 'PRS solutions in CIM-XML',
  defaultType: 'case',
  detects: ({ head }) => isCimXml(head),

  async *read(file) {
    const { roots, damage } = await readXml(file);
    // What is lost may be the part that says "internal" or "NOT".
    if (damage)
      throw new StudioError('bad-input', `${damage} A solution’s parts may be anywhere in the file, so none was read.`);
    const given = readContent(roots).instances.map(({ instance, path, line }) => {
      const key = !readInstanceKey(instance) && path && keyInPath(path);
      const properties = key
        ? [{ name: KEY, type: 'string' as const, value: key }, ...instance.properties]
        : instance.properties;
      return { instance: { ...instance, properties }, line };
    });
    const graph = new Graph(given.map(({ instance }) => instance));
    const solutions = given.filter(({ instance }) => isA(instance, 'Solution'));
    if (solutions.length === 0)
      throw new StudioError(
        'bad-input',
        'It holds no PRS_Solution. To read other CIM instances, attach it to an incident.',
      );

    const used = new Set<CimInstance>();
    for (const { instance: solution, line } of solutions) {
      const { instances, missing } = graph.closure(solution);
      for (const instance of instances) used.add(instance);
      yield readOrSkip(line, () => {
        if (!readInstanceKey(solution)) throw new StudioError('bad-input', `It has no ${KEY}.`);
        if (missing[0] !== undefined) throw new StudioError('bad-input', `Its part ${missing[0]} is not in the file.`);
        const date = instances
          .map((instance) => textIn(instance, 'RevisionDate'))
          .find((text) => text && !parseCimTime(text));
        if (date)
          throw new StudioError('bad-input', `"${date}" is not a CIM datetime such as 20240501093000.000000+000.`);
        return documentFrom(instances, solution);
      });
    }
    const stray = given.filter(({ instance }) => !used.has(instance));
    if (stray[0])
      yield {
        line: stray[0].line,
        warning: `${countOf(stray.length, 'instance')} from here on belong to no solution, and were left out.`,
      };
  },
};
