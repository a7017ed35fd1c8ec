import { join } from 'node:path'
import { buildSync } from 'esbuild'
import { start, tool } from './commands.js'
import { newFolder, project } from './projects.js'

function workerd(alias: Record<string, string>) {
  buildSync({
    absWorkingDir: project(),
    entryPoints: ['worker.js'],
    outfile: 'worker.min.js',
    bundle: true,
    minify: true,
    format: 'esm',
    conditions: ['workerd', 'worker'],
    alias,
  })
  const binary = tool('@cloudflare/workerd-linux-64/bin/workerd')
  return start(project(), [binary, 'serve', 'workerd.capnp', '--control-fd=1'])
}

function bun() {
  const binary = tool('@oven/bun-linux-x64/bin/bun')
  return start(project(), [binary, '--no-install', 'serve-bun.js'], {
    BUN_RUNTIME_TRANSPILER_CACHE_PATH: '0',
  })
}

function deno() {
  const flags = ['--cached-only', '--no-prompt', '--allow-net=127.0.0.1', '--allow-env=NODE_ENV']
  return start(project(), [tool('@deno/linux-x64-glibc/deno'), 'run', ...flags, 'serve-deno.js'], {
    DENO_DIR: newFolder('deno'),
  })
}

function node() {
  const adapter = tool(join('@hono', 'node-server', 'dist', 'index.mjs'))
  return start(project(), [process.execPath, 'serve-node.js', adapter])
}

/** Each serves fixtures/worker.js, and prints its port as JSON. */
export const runtimes = [
  { name: 'workerd', major: 16, hasNode: false, serve: () => workerd({}) },
  {
    name: 'workerd',
    major: 17,
    hasNode: false,
    serve: () => workerd({ graphql: tool('graphql-17/index.mjs') }),
  },
  { name: 'Bun', major: 16, hasNode: true, serve: bun },
  { name: 'Deno', major: 16, hasNode: true, serve: deno },
  { name: `Node ${process.version}`, major: 16, hasNode: true, serve: node },
]
