export { type Connection, type ConnectionArgs, connectionArgs, connectionOf } from './connection.js'
export { type GlobalId, globalId, globalIdOf, Node, toGlobalId } from './node.js'
export { arrayPage, type KeyRange, keysetPage } from './pages.js'
