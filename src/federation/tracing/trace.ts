import type { GraphQLFormattedError } from 'graphql'
import { type Bytes, messageField, numberField, textField } from './protobuf.js'

// A trace, and its form as the message `Trace` of Apollo's reports.proto.

/** One call of a resolver. Times are in milliseconds from the start of the trace. */
export interface FieldCall {
  readonly fieldName: string
  readonly type: string
  readonly parentType: string
  readonly start: number
  end: number | undefined
}

/** A place in the response: the root, a field, or an item of a list. */
export interface TraceNode {
  call?: FieldCall
  errors?: GraphQLFormattedError[]
  children?: Map<string | number, TraceNode>
}

export interface Trace {
  /** By `Date.now()`. */
  readonly startedAt: number
  readonly milliseconds: number
  readonly root: TraceNode
}

const TRACE = { endTime: 3, startTime: 4, durationNs: 11, root: 14 }
const TIMESTAMP = { seconds: 1, nanos: 2 }
const ERROR = { message: 1, location: 2, json: 4 }
const LOCATION = { line: 1, column: 2 }
const NODE = {
  responseName: 1,
  index: 2,
  type: 3,
  startTime: 8,
  endTime: 9,
  error: 11,
  child: 12,
  parentType: 13,
  originalFieldName: 14,
}

const NANOSECONDS = 1e6

function timestamp(milliseconds: number): Bytes {
  return (
    numberField(TIMESTAMP.seconds, Math.floor(milliseconds / 1000)) +
    numberField(TIMESTAMP.nanos, Math.floor((milliseconds % 1000) * NANOSECONDS))
  )
}

function errorMessage(error: GraphQLFormattedError): Bytes {
  let bytes = textField(ERROR.message, error.message)
  for (const { line, column } of error.locations ?? []) {
    const location = numberField(LOCATION.line, line) + numberField(LOCATION.column, column)
    bytes += messageField(ERROR.location, location)
  }
  return bytes + textField(ERROR.json, JSON.stringify(error))
}

function nodeMessage(trace: Trace, node: TraceNode, key?: string | number): Bytes {
  const { call, errors = [], children = [] } = node
  let bytes = ''
  if (typeof key === 'string') bytes += textField(NODE.responseName, key)
  if (typeof key === 'number') bytes += numberField(NODE.index, key)
  if (call) {
    if (call.fieldName !== key) bytes += textField(NODE.originalFieldName, call.fieldName)
    bytes += textField(NODE.type, call.type) + textField(NODE.parentType, call.parentType)
    bytes += numberField(NODE.startTime, call.start * NANOSECONDS)
    // The response did not wait for a call that has no end.
    bytes += numberField(NODE.endTime, (call.end ?? trace.milliseconds) * NANOSECONDS)
  }
  for (const error of errors) bytes += messageField(NODE.error, errorMessage(error))
  for (const [childKey, child] of children) {
    bytes += messageField(NODE.child, nodeMessage(trace, child, childKey))
  }
  return bytes
}

/** The value of `extensions.ftv1`. */
export function encodeTrace(trace: Trace): string {
  const { startedAt, milliseconds, root } = trace
  return btoa(
    messageField(TRACE.startTime, timestamp(startedAt)) +
      messageField(TRACE.endTime, timestamp(startedAt + milliseconds)) +
      numberField(TRACE.durationNs, milliseconds * NANOSECONDS) +
      messageField(TRACE.root, nodeMessage(trace, root)),
  )
}
