// Makes every import of these drivers give the release in this folder.
const DRIVER = /^(postgres|pg|@libsql\/client)($|\/)/

export function resolve(specifier, context, next) {
  return next(
    specifier,
    DRIVER.test(specifier) ? { ...context, parentURL: import.meta.url } : context,
  )
}
