import { type AttributeValue, attributeKey, attributeNameKey } from '#shared/attributes.ts';
import { getOrCreate, groupBy } from '#shared/collections.ts';
import { LIMITS } from '#shared/limits.ts';
import { CUSTOMER_ATTRIBUTE, namesOtherCustomer } from '#shared/roles.ts';
import { dateInterval, parseRange } from '#shared/value-ranges.ts';
import { formatCount } from '#shared/wording.ts';
import type { Catalogue } from '../../vocabulary/catalogue.ts';
import { DATE_FIELDS, makeRangeTest } from '../criteria.ts';
import { anyOf, between, type Clause, noneOf } from './clauses.ts';
import { ClusterError } from './cluster.ts';
import type { AttributeField, Layout } from './layout.ts';

/** A value as the index holds it. */
export interface Written {
  field: string;
  value: string;
}

export interface ListedField extends AttributeField {
  values: string[];
  isComplete: boolean;
}

const holdingAny = (written: Written[]): Clause =>
  anyOf(
    [...groupBy(written, ({ field }) => field)].map(([field, held]) => ({
      terms: { [field]: held.map(({ value }) => value) },
    })),
  );

/** Any value but these, as the ranges between them. So it also finds those that have not been listed yet. */
function holdingOtherThan(field: string, values: string[]): Clause[] {
  if (values.length === 0) return [{ exists: { field } }];
  const sorted = [...values].sort((a, b) => Buffer.compare(Buffer.from(a), Buffer.from(b)));
  return [undefined, ...sorted].map((gt, index) => ({ range: { [field]: { gt, lt: sorted[index] } } }));
}

/**
 * The index holds values as their source wrote them, and they are translated here, so editing the catalogue needs no
 * new index.
 */
export class IndexValues {
  private readonly meanings = new Map<string, { common: AttributeValue; written: Written[] }>();

  constructor(
    readonly fields: ListedField[],
    private readonly layout: Layout,
    private readonly source: string,
    readonly catalogue: Catalogue,
  ) {
    for (const { name, field, values } of fields)
      for (const value of values)
        for (const common of this.commonOf({ name, value }))
          getOrCreate(this.meanings, attributeKey(common), () => ({ common, written: [] })).written.push({
            field,
            value,
          });
  }

  commonOf(written: AttributeValue): AttributeValue[] {
    return this.catalogue.describe(written.name) ? this.catalogue.expand([written], this.source) : [written];
  }

  /** One that is not listed, being rare or new, is looked for as it is spelt. */
  writtenAs(common: AttributeValue): Written[] {
    return (
      this.meanings.get(attributeKey(common))?.written ??
      this.fieldsOf(common.name).map(({ field }) => ({ field, value: common.value }))
    );
  }

  holdingValue(common: AttributeValue): Clause {
    return holdingAny(this.writtenAs(common));
  }

  /** Its value may be a range. */
  holding(criterion: AttributeValue): Clause {
    const isWithin = makeRangeTest(this.catalogue, criterion);
    if (!isWithin) return this.holdingValue(criterion);
    const date = DATE_FIELDS[criterion.name];
    if (date) return between(this.layout.dates[date], ...dateInterval(parseRange(criterion.value)));
    if (this.fieldsOf(criterion.name).some(({ isComplete }) => !isComplete))
      throw new ClusterError(
        `${criterion.name} has more than ${formatCount(LIMITS.valuesPerOpenSearchField)} values, too many for a range.`,
      );
    return holdingAny(this.writtenWhere(({ name, value }) => name === criterion.name && isWithin(value)));
  }

  /** The documents that name no other customer. With none given, those that name no customer at all. */
  openTo(customer: string): Clause {
    const fields = this.fieldsOf(CUSTOMER_ATTRIBUTE);
    const isOther = (value: AttributeValue) => namesOtherCustomer(value, customer);
    const isOwn = (written: AttributeValue) => !this.commonOf(written).some(isOther);
    const derived = this.writtenWhere(isOther).filter(({ field }) => !fields.some((own) => own.field === field));
    return noneOf([
      ...fields.flatMap(({ name, field, values }) =>
        holdingOtherThan(
          field,
          [...new Set([...values, customer])].filter((value) => value && isOwn({ name, value })),
        ),
      ),
      holdingAny(derived),
    ]);
  }

  private writtenWhere(isWanted: (common: AttributeValue) => boolean): Written[] {
    return [...this.meanings.values()].flatMap(({ common, written }) => (isWanted(common) ? written : []));
  }

  private fieldsOf(name: string): ListedField[] {
    return this.fields.filter(
      (field) => attributeNameKey(this.catalogue.describe(field.name)?.name ?? field.name) === attributeNameKey(name),
    );
  }
}
