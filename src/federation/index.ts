export type { Tracing } from '../http/options.js'
export {
  authenticated,
  composeDirective,
  cost,
  inaccessible,
  interfaceObject,
  listSize,
  override,
  policy,
  provides,
  requiresScopes,
  shareable,
  tag,
} from './describe/directives.js'
export { type Entity, entityOf } from './describe/entity-of.js'
export { external } from './describe/external.js'
export { type Requirement, requires } from './describe/requires.js'
export { byType, type RequiredPart, withArgs } from './describe/selections.js'
export { foldSubgraph, type SubgraphOptions } from './fold-subgraph.js'
export { federatedTracing } from './tracing/federated-tracing.js'
