/** How one value leaves the database with nothing lost, and becomes what a row holds. */
export interface Cell {
  /**
   * The SQL that selects it. `value` is the name of a subquery's column, and may be repeated. With
   * `inJson` the SQL is an argument of `json_build_array` or `json_array`, and else a result's column.
   */
  select(value: string, inJson: boolean): string
  /**
   * Takes what the driver or `JSON.parse` made of either form. It is not called for null. With the
   * Drizzle database, a value of a type that we do not know gets the form that its driver gives it.
   */
  read(given: unknown, database?: object): unknown
  /** For a value that may be large: cheap SQL for about its number of bytes. */
  readonly sizeOf?: ((value: string) => string) | undefined
}
