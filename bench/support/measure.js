import assert from 'node:assert/strict'
import { execFileSync } from 'node:child_process'

export function median(values) {
  return values.toSorted((one, other) => one - other)[values.length >> 1]
}

export function assertSameResults(resultsByName) {
  const [[, expected], ...others] = Object.entries(resultsByName)
  assert.equal(expected.errors, undefined)
  for (const [name, result] of others) {
    assert.equal(JSON.stringify(result), JSON.stringify(expected), `${name} gives another result`)
  }
}

/** Takes one sample of each subject in turn, so that noise falls on all, and gives the samples. */
export async function interleave(subjects, rounds, sample) {
  const samples = Object.fromEntries(Object.keys(subjects).map((name) => [name, []]))
  for (let round = 0; round < rounds; round++) {
    for (const [name, subject] of Object.entries(subjects))
      samples[name].push(await sample(subject))
  }
  return samples
}

export function mapValues(object, map) {
  return Object.fromEntries(Object.entries(object).map(([key, value]) => [key, map(value, key)]))
}

async function microsecondsPerCall(call, milliseconds) {
  const start = performance.now()
  let calls = 0
  do {
    for (const end = calls + 8; calls < end; calls++) {
      const result = call()
      if (result instanceof Promise) await result
    }
  } while (performance.now() - start < milliseconds)
  return ((performance.now() - start) * 1000) / calls
}

/** The median microseconds of one call of each subject, once their results have proved equal. */
export async function race(subjects) {
  assertSameResults(
    mapValues(await interleave(subjects, 1, (call) => call()), ([result]) => result),
  )
  await interleave(subjects, 3, (call) => microsecondsPerCall(call, 100))
  return mapValues(await interleave(subjects, 15, (call) => microsecondsPerCall(call, 50)), median)
}

/** Runs a script in a fresh process, and gives the JSON that it prints. */
export function inFreshProcess(script, ...parameters) {
  return JSON.parse(execFileSync(process.execPath, [script, ...parameters.map(String)]))
}
