import type { AppliedDirective } from '../../describe/applied-directive.js'
import type { Ctx } from '../../describe/call.js'
import type { Application } from '../../fold/directives/model.js'
import { requiresDirective } from './directives.js'
import { type FieldSet, isFieldSet, type ValuesIn } from './field-set.js'

type AnyCtx = Ctx<unknown, unknown, unknown>

/** What `requires` returns: a directive, which also gives its field the values. */
export interface Requirement<Values> extends AppliedDirective<'FIELD_DEFINITION'> {
  /** The values for one call of a resolver, a method or the field's own middleware. */
  of(ctx: AnyCtx): Values
  /** The values for each source of a `batch`, in their order. */
  ofEach(ctx: AnyCtx): readonly Values[]
}

/** A requirement as the fold reads it. */
export interface RequirementData extends Application {
  readonly fields: FieldSet
}

export const RECEIVED: unique symbol = /* @__PURE__ */ Symbol.for('twofold.required')

/** What a call of a field has under `RECEIVED`. */
export interface Received {
  readonly fields: FieldSet
  readonly isBatch: boolean
  readonly values: unknown
}

/**
 * Makes a field depend on external fields of its entity, which the gateway then fetches first.
 * `withArgs` gives such a field arguments, and `byType` selects from an interface or union.
 *
 * @example
 * const weighed = requires({ weight: float })
 * query(float, { directives: [weighed], resolve: (_, __, ctx) => weighed.of(ctx).weight * 2 })
 */
export function requires<Fields extends FieldSet>(fields: Fields): Requirement<ValuesIn<Fields>>
export function requires(fields: FieldSet): unknown {
  if (!isFieldSet(fields)) {
    throw new TypeError('requires needs a record of codecs, such as { weight: float }.')
  }

  function valuesOf(ctx: { readonly [RECEIVED]?: Received }, isBatch: boolean): unknown {
    const received = ctx?.[RECEIVED]
    if (received?.fields !== fields) {
      throw new TypeError(
        'This ctx has no values of this requires. List it in the directives of the field, and fold with foldSubgraph.',
      )
    }
    if (received.isBatch === isBatch) return received.values
    throw new TypeError('Read required values with ofEach(ctx) in a batch, and of(ctx) elsewhere.')
  }

  return Object.freeze({
    // `foldSubgraph` writes the field set anew for each type, in the schema's names.
    ...requiresDirective({ fields: Object.keys(fields).join(' ') }),
    fields,
    of: (ctx: object): unknown => valuesOf(ctx, false),
    ofEach: (ctx: object): unknown => valuesOf(ctx, true),
  })
}
