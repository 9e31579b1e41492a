import type { Handlers, OperationsOf } from '#shared/contract.ts';
import { StudioError } from '#shared/errors.ts';
import {
  deleteSchema,
  findClassNames,
  listSchemas,
  missingSuperclasses,
  putClass,
  storedClasses,
} from '../definitions/cim-class-store.ts';
import type { ExchangeContext } from '../exchange/context.ts';
import { ClassRepository } from '../formats/cim/class-repository.ts';
import { readClasses } from '../formats/cim/load-classes.ts';
import { answerRequest } from './requests.ts';

export function cimHandlers(exchange: ExchangeContext): Handlers<OperationsOf<'cim'>> {
  const { db } = exchange;
  const repository = () => new ClassRepository(storedClasses(db));
  return {
    async 'cim.load'({ paths }, options) {
      const classes = await readClasses(paths, options);
      return db.write(() => {
        for (const declared of classes) putClass(db, declared);
        const names = [...new Set(classes.map(({ name }) => name.toLowerCase()))];
        const stored = repository();
        const associations = names.filter((name) => stored.get(name)?.isAssociation).length;
        return { classes: names.length, associations, missing: missingSuperclasses(db) };
      });
    },

    'cim.schemas': () => listSchemas(db),

    'cim.classes': ({ text, limit }) => findClassNames(db, text, limit),

    'cim.class'({ name }) {
      const found = repository().get(name);
      if (!found) throw new StudioError('not-found', `No class ${name} is loaded.`);
      return found;
    },

    'cim.remove'({ name }) {
      if (!deleteSchema(db, name)) throw new StudioError('not-found', `No schema ${name} is loaded.`);
    },

    'cim.answer': (request, options) => answerRequest(exchange, request, options),
  };
}
