import { isObject } from '../../support/data.js'

// PostgreSQL keeps a named statement for as long as its connection lives, and clients choose the
// shapes of statements. So a text gets a name only when it comes again, and names run out.

const MOST_NAMES = 200
/** With those that a migration has made stale, which the connections still hold. */
const MOST_NAMES_EVER = 400
const LONGEST_TEXT = 20_000
/** The texts that came once are forgotten when they are this long together. */
const MOST_SEEN = 1_000_000

/** "Does not exist" and "already exists", of a prepared statement. */
const LOST = /^(26000|42P05)$/
/** A result or a parameter has another type than at first, or a type is gone. */
const MAY_BE_STALE = /^(0A000|42883|42804|42704|42846|22003|22P02|XX000)$/
const IN_FAILED_TRANSACTION = '25P02'

interface Named {
  readonly name: string
  readonly text: string
}

type Send<Result> = (text: string, name?: string) => Promise<Result>

/** The SQLSTATE of a driver's error, which Drizzle wraps. */
export function codeOf(error: unknown): string {
  const own = isObject(error) && isObject(error.cause) ? error.cause : error
  return isObject(own) ? String(own.code) : ''
}

export function isAfterFailure(error: unknown): boolean {
  return codeOf(error) === IN_FAILED_TRANSACTION
}

/** The names of the statements of one `tablesIn`. */
export class StatementNames {
  readonly #named = new Map<string, Named>()
  readonly #seen = new Set<string>()
  #seenLength = 0
  #issued = 0
  /** Behind a pooler, another process's name must never mean one of our statements. */
  #prefix: string | undefined

  #nameOf(text: string): Named | undefined {
    const known = this.#named.get(text)
    const isFull = this.#named.size >= MOST_NAMES || this.#issued >= MOST_NAMES_EVER
    if (known || isFull || text.length > LONGEST_TEXT) return known
    if (!this.#seen.delete(text)) {
      this.#seenLength += text.length
      if (this.#seenLength > MOST_SEEN) {
        this.#seen.clear()
        this.#seenLength = text.length
      }
      this.#seen.add(text)
      return undefined
    }
    this.#prefix ??= `twofold_${Math.random().toString(36).slice(2)}`
    const number = ++this.#issued
    // postgres.js goes by the text alone, so a new name needs a new text.
    const named = { name: `${this.#prefix}_${number}`, text: `${text} /* ${number} */` }
    this.#named.set(text, named)
    return named
  }

  run<Result>(text: string, send: Send<Result>): Promise<Result> {
    const named = this.#nameOf(text)
    if (!named) return send(text)
    return send(named.text, named.name).catch((error) => this.#heal(error, text, named, send))
  }

  /** Sends the text with no name. If that works the name was stale, and the text will get another. */
  async #heal<Result>(
    error: unknown,
    text: string,
    named: Named,
    send: Send<Result>,
  ): Promise<Result> {
    const code = codeOf(error)
    if (LOST.test(code)) {
      throw new Error(
        'The database has lost a prepared statement, as it does behind a pooler that has none. Take the option prepare off tablesIn, or turn them on in the pooler.',
        { cause: error },
      )
    }
    if (!MAY_BE_STALE.test(code)) throw error
    const forget = (): void => {
      if (this.#named.get(text) === named) this.#named.delete(text)
    }
    try {
      const result = await send(text)
      forget()
      return result
    } catch (again) {
      if (!isAfterFailure(again)) throw again
      // Only a new transaction can tell. Errors in data are common, and would use the names up.
      if (code.startsWith('22')) throw error
      forget()
      throw Object.assign(error as object, { retryTransaction: true })
    }
  }
}
