export type { CorsOptions } from './cors.js'
export type { GraphiQLAsset, GraphiQLOptions } from './graphiql.js'
export { createHandler, type Handler } from './handler.js'
export type { HandlerOptions } from './options.js'
