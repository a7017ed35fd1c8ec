export { type ConnectionArgs, connectionArgs } from './connections/arguments.js'
export { arrayPage } from './connections/array.js'
export { connectionOf, edgeOf } from './connections/connection.js'
export { type KeyRange, keysetPage, keysetPages } from './connections/keyset.js'
export type { Connection, Counted, Edge } from './connections/page.js'
export {
  type GlobalId,
  globalId,
  globalIdOf,
  Node,
  nodeBy,
  toGlobalId,
} from './nodes/global-ids.js'
export { nodeFields, nodeLoader } from './nodes/node-fields.js'
