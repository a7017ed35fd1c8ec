// Makes every import of drizzle-orm, the library's and the tests', give the release in DRIZZLE.
const release = `drizzle-orm-${process.env.DRIZZLE}`
const integration = new URL('../integration/', import.meta.url).href

export function resolve(specifier, context, next) {
  const { parentURL = '' } = context
  const from = (parent) => ({ ...context, parentURL: parent })
  if (/^drizzle-orm\/(pg|sqlite)-core$/.test(specifier) && parentURL.startsWith(integration)) {
    return next(`${specifier.replace('drizzle-orm', '.')}.js`, from(import.meta.url))
  }
  if (/^drizzle-orm($|\/)/.test(specifier)) {
    return next(specifier.replace('drizzle-orm', release), from(import.meta.url))
  }
  const isDriver = /^[@a-z]/.test(specifier) && parentURL.includes(`/${release}/`)
  return next(specifier, isDriver ? from(integration) : context)
}
