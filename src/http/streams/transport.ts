import type { ExecutionResult, OperationDefinitionNode } from 'graphql'
import type { Policy, SupervisedArgs } from '../../request/supervise.js'
import type { Answer, Reply } from '../protocol/replies.js'

/** What `serverSentEvents` returns. */
export type StreamTransport = {
  readonly _tag: 'twofold.streams'
}

/** A subscription that is ready to open. */
export interface Subscribing {
  readonly policy: Policy
  readonly operation: OperationDefinitionNode
  readonly args: SupervisedArgs
  /** Makes what the client may see of a result. */
  readonly present: (result: ExecutionResult) => object
}

/** A transport as the server reads it. */
export interface TransportData extends StreamTransport {
  readonly mediaType: string
  /** A stream of one result. */
  single(result: object): Reply
  subscribe(subscribing: Subscribing): Promise<Answer>
}
