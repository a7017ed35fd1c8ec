// `count` types of 10 fields, in our style and in Pothos's. The library is a parameter, so that a
// process or a bundle has only the one that it measures.

export const STRINGS = ['a', 'b', 'c', 'd']
export const INTS = ['e', 'f', 'g']

/** The types form a tree, with an edge back to each parent. */
export function links(index, count) {
  return { left: (2 * index + 1) % count, right: (2 * index + 2) % count, up: index >> 1 }
}

export const fromKeys = (keys, make) => Object.fromEntries(keys.map((key) => [key, make(key)]))
export const range = (count, make) => Array.from({ length: count }, (_, index) => make(index))

export function twofoldTypes({ int, nullable, obj, query, string }, count) {
  const types = range(count, (index) =>
    obj(`T${index}`).fields(() => {
      const { left, right, up } = links(index, count)
      return {
        ...fromKeys(STRINGS, () => query(string)),
        ...fromKeys(INTS, () => query(int)),
        left: query(types[left]),
        right: query(nullable(types[right])),
        up: query(types[up], { args: { steps: int }, resolve: (source) => source }),
      }
    }),
  )
  return types[0]
}

export function pothosTypes(builder, count) {
  const types = range(count, (index) => builder.objectRef(`T${index}`))
  types.forEach((type, index) => {
    const { left, right, up } = links(index, count)
    type.implement({
      fields: (t) => ({
        ...fromKeys(STRINGS, (key) => t.exposeString(key)),
        ...fromKeys(INTS, (key) => t.exposeInt(key)),
        left: t.expose('left', { type: types[left] }),
        right: t.expose('right', { type: types[right], nullable: true }),
        up: t.field({
          type: types[up],
          args: { steps: t.arg.int({ required: true }) },
          resolve: (source) => source,
        }),
      }),
    })
  })
  return types[0]
}
