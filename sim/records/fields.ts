import { z } from 'zod';
import { InputError, showPath } from '../../support/errors.js';
import { matchName } from '../../support/names.js';
import type { VectorKind } from '../engine/check/bench.js';

type Shape = z.core.JSONSchema.JSONSchema;
type Fields = Record<string, unknown>;
type Path = readonly (string | number)[];

const shapes = new WeakMap<VectorKind, Shape>();

function shapeOf(kind: VectorKind): Shape {
  const shape = shapes.get(kind) ?? z.toJSONSchema(kind.schema, { io: 'input', unrepresentable: 'any' });
  shapes.set(kind, shape);
  return shape;
}

const isObject = (value: unknown): value is Fields =>
  typeof value === 'object' && value !== null && !Array.isArray(value);
const variantsOf = (shape: Shape): Shape[] => (shape.oneOf ?? shape.anyOf)?.flatMap(variantsOf) ?? [shape];
const namesOf = (shape: Shape): readonly unknown[] => shape.enum ?? [shape.const];
const propertiesOf = (shape: Shape): Record<string, Shape> => (shape.properties ?? {}) as Record<string, Shape>;

/** Whether a value has a variant's type and, if it is an object, the constants that tell the variants apart. */
function fits(value: unknown, variant: Shape): boolean {
  if (!isObject(value)) return variant.type === (Array.isArray(value) ? 'array' : typeof value);
  const agrees = ([name, { const: constant }]: [string, Shape]): boolean =>
    constant === undefined ||
    (typeof value[name] === 'string' ? matchName(value[name], [constant]) : value[name]) === constant;
  return variant.type === 'object' && Object.entries(propertiesOf(variant)).every(agrees);
}

function tidy(value: unknown, whole: Shape, path: Path, onUnknown: (name: string) => void): unknown {
  const shape = variantsOf(whole).find((variant) => fits(value, variant));
  if (!shape) return value;
  if (typeof value === 'string') return matchName(value, namesOf(shape));
  if (Array.isArray(value)) {
    // Zod would look at every entry before the length.
    if (value.length > (shape.maxItems ?? Infinity)) {
      throw new InputError(`${showPath(path)}: has ${value.length} entries, above the limit of ${shape.maxItems}`);
    }
    const entry = (shape.items ?? {}) as Shape;
    return entry.type === 'integer' ? value : value.map((own, at) => tidy(own, entry, [...path, at], onUnknown));
  }
  if (!isObject(value) || !shape.properties) return value;
  const known: Record<string, Shape> = propertiesOf(shape);
  const kept: Fields = {};
  for (const [name, own] of Object.entries(value)) {
    if (Object.hasOwn(known, name)) kept[name] = tidy(own, known[name], [...path, name], onUnknown);
    else onUnknown([...path, name].filter((key) => typeof key === 'string').join('.'));
  }
  return kept;
}

/** A record as its schema wants it: named values in the schema's letter case, and without the fields that it lacks. */
export function tidyFields(kind: VectorKind, fields: unknown, onUnknown: (name: string) => void): unknown {
  return tidy(fields, shapeOf(kind), [], onUnknown);
}

/** The kind whose marker a record has. A field of the user's own may be another kind's marker: then the closer one. */
export function kindOf(fields: Fields, kinds: readonly VectorKind[]): VectorKind {
  const marked = kinds.filter(({ marker }) => marker !== undefined && Object.hasOwn(fields, marker));
  const knownTo = (kind: VectorKind): number =>
    Object.keys(fields).filter((name) =>
      variantsOf(shapeOf(kind)).some((own) => Object.hasOwn(propertiesOf(own), name)),
    ).length;
  if (marked.length > 0) return marked.reduce((best, kind) => (knownTo(kind) > knownTo(best) ? kind : best));
  const markers = kinds.flatMap(({ name, marker }) => (marker ? `'${marker}' (${name})` : [])).join(', ');
  throw new InputError(`not a known kind of record: it has none of the fields ${markers}`);
}
