import { defineConfig, type Options } from 'tsup'
import { copyLiterals } from './tsup.literals.js'

const library: Options = {
  entry: {
    index: 'src/index.ts',
    http: 'src/http/index.ts',
    node: 'src/node/index.ts',
    ws: 'src/ws/index.ts',
    existing: 'src/existing/index.ts',
    envelop: 'src/envelop/index.ts',
    relay: 'src/relay/index.ts',
    drizzle: 'src/drizzle/index.ts',
    federation: 'src/federation/index.ts',
  },
  format: ['esm', 'cjs'],
  target: 'es2022',
  platform: 'neutral',
  dts: true,
  clean: ['!cli/**'],
  // In CJS too, so that the entries share one copy of each class and of the cached plans.
  splitting: true,
  // The only build of fp-ts that Node's ESM loader accepts cannot be tree-shaken, so the few
  // functions we use are inlined from its ES6 build.
  noExternal: [/^fp-ts/],
  esbuildOptions(options) {
    options.alias = { 'fp-ts/lib/Either.js': 'fp-ts/es6/Either.js' }
  },
  esbuildPlugins: [copyLiterals],
  treeshake: true,
  plugins: [
    {
      // No chunk has a side effect, and users' bundlers would warn of each import that is for one.
      name: 'drop-bare-imports',
      renderChunk: (code) => ({ code: code.replace(/^import "\.\/chunk-\w+\.js";\n/gm, '') }),
    },
  ],
}

// A build of its own, so that the command shares no chunk with the library.
const command: Options = {
  entry: { main: 'src/scaffold/main.ts' },
  outDir: 'dist/cli',
  format: 'esm',
  target: 'node20',
  platform: 'node',
  clean: true,
  noExternal: library.noExternal,
  esbuildOptions: library.esbuildOptions,
}

export default defineConfig([library, command])
