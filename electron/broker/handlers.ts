import type { Handlers, OperationsOf } from '#shared/contract.ts';
import { StudioError } from '#shared/errors.ts';
import { listSchemas, missingSuperclasses, putClass, storedClasses } from '../definitions/cim-class-store.ts';
import type { Desk } from '../exchange/desk.ts';
import { ClassRepository } from '../formats/cim/class-repository.ts';
import { readClasses } from '../formats/cim/load-classes.ts';
import { answerRequest } from './requests.ts';

export function cimHandlers(desk: Desk): Handlers<OperationsOf<'cim'>> {
  const { db } = desk;
  const repository = () => new ClassRepository(storedClasses(db));
  return {
    async 'cim.load'({ paths }, options) {
      const classes = await readClasses(paths, options);
      return db.write(() => {
        for (const declared of classes) putClass(db, declared);
        const [names, stored] = [[...new Set(classes.map(({ name }) => name.toLowerCase()))], repository()];
        const associations = names.filter((name) => stored.get(name)?.isAssociation).length;
        return { classes: names.length, associations, missing: missingSuperclasses(db) };
      });
    },

    'cim.schemas': () => listSchemas(db),

    'cim.classes': ({ text, limit }) =>
      db
        .all<{ name: string }>(
          'SELECT name FROM cim_classes WHERE instr(lower(name), lower(?)) ORDER BY name LIMIT ?',
          text,
          limit,
        )
        .map(({ name }) => name),

    'cim.class'({ name }) {
      const found = repository().get(name);
      if (!found) throw new StudioError('not-found', `No class ${name} is loaded.`);
      return found;
    },

    'cim.remove'({ name }) {
      if (!db.run('DELETE FROM cim_classes WHERE schema = ?', name).changes)
        throw new StudioError('not-found', `No schema ${name} is loaded.`);
    },

    'cim.answer': (request, options) => answerRequest(desk, request, options),
  };
}
