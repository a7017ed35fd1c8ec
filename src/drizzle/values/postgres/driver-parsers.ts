type Parse = (text: string) => unknown
type Parsers = (oid: number) => Parse | undefined

/** What pg's `Client` and `Pool`, PGlite, and postgres.js show of their parsers. */
interface Client {
  readonly getTypeParser?: Parsers
  readonly Client?: new (options: unknown) => Client
  readonly parsers?: Readonly<Record<number, Parse>>
  readonly options?: { readonly parsers?: Readonly<Record<number, Parse>> }
}

/** By the dialect, which a database shares with its transactions, whose clients may show nothing. */
const PARSERS = new WeakMap<object, Parsers>()

const INTERVAL_ARRAY = 1187

/** Drizzle keeps the drivers from parsing dates, times and intervals, and arrays of numerics. */
export const LEFT_AS_TEXT = new Set([1082, 1083, 1114, 1115, 1182, 1184, 1185, 1186, 1187, 1231])

function parsersIn(client: Client | undefined): Parsers | undefined {
  // A pool has no parsers of its own. This client never connects.
  if (client?.Client) return parsersIn(new client.Client(client.options))
  const ofPostgresJs = client?.parsers ? undefined : client?.options?.parsers
  if (!client?.getTypeParser && !client?.parsers && !ofPostgresJs) return undefined
  return (oid) => {
    if (LEFT_AS_TEXT.has(oid) && !(ofPostgresJs && oid === INTERVAL_ARRAY)) return undefined
    return client?.getTypeParser?.(oid) ?? (client?.parsers ?? ofPostgresJs)?.[oid]
  }
}

/** The function with which the driver of a database reads a type. Users may have set their own. */
export function driverParserOf(database: object | undefined, oid: number): Parse | undefined {
  const { dialect, session } = (database ?? {}) as {
    dialect?: object
    session?: { client?: Client }
  }
  if (!dialect) return undefined
  const parsers = PARSERS.get(dialect) ?? parsersIn(session?.client)
  if (parsers) PARSERS.set(dialect, parsers)
  return parsers?.(oid)
}
