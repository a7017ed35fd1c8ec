import { readFileSync, rmSync, writeFileSync } from 'node:fs'

function isRunning(pid: number): boolean {
  // In a container, a restarted server often has the number of the one before.
  if (!(pid > 0) || pid === process.pid) return false
  try {
    return process.kill(pid, 0)
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM'
  }
}

/**
 * Makes this process the one user of a database file, and returns the function that ends that.
 * node-sqlite3-wasm locks with a directory, which a killed process leaves behind. A file with the
 * owner's process id tells such a lock from one in use.
 */
export function takeOver(file: string): () => void {
  const ownerFile = `${file}.pid`
  const claim = (): void => writeFileSync(ownerFile, `${process.pid}`, { flag: 'wx' })
  try {
    claim()
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'EEXIST') throw error
    const owner = Number(readFileSync(ownerFile, 'utf8'))
    if (isRunning(owner)) {
      throw new Error(`Process ${owner} is using it. If that is no server, delete ${ownerFile}.`)
    }
    rmSync(ownerFile)
    claim()
  }
  rmSync(`${file}.lock`, { recursive: true, force: true })
  return () => rmSync(ownerFile, { force: true })
}
