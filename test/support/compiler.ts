import { join, relative } from 'node:path'
import ts from 'typescript'

export const ROOT = join(import.meta.dirname, '..', '..')

/** Type-checks files as a strict user's project would, and gives each error as `file:line: text`. */
export function typeErrors(files: string[], options: ts.CompilerOptions = {}) {
  const { config } = ts.readConfigFile(join(ROOT, 'tsconfig.json'), ts.sys.readFile)
  const project = ts.parseJsonConfigFileContent(config, ts.sys, ROOT).options
  const program = ts.createProgram(files, {
    ...project,
    lib: ['lib.es2023.d.ts', 'lib.dom.d.ts', 'lib.dom.iterable.d.ts'],
    types: ['node'],
    typeRoots: [join(ROOT, 'node_modules', '@types')],
    ...options,
  })
  return files.flatMap((path) => {
    const file = program.getSourceFile(path)
    if (!file) throw new Error(`There is no ${path}.`)
    const found = [
      ...program.getSyntacticDiagnostics(file),
      ...program.getSemanticDiagnostics(file),
    ]
    return found.map(({ start = 0, messageText }) => {
      const line = file.getLineAndCharacterOfPosition(start).line + 1
      return `${relative(ROOT, path)}:${line}: ${ts.flattenDiagnosticMessageText(messageText, '\n')}`
    })
  })
}
