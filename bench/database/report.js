import { atLeast, atMost, figure, table } from '../support/report.js'
import { SUBJECTS } from './options.js'
import { WORKS } from './works.js'

/** Prints a row for each work, with a cell for each subject. */
function tableOfWorks(title, found, cell) {
  const subjects = Object.keys(Object.values(found)[0])
  table(title, [
    ['Work', ...subjects.map((subject) => SUBJECTS[subject])],
    ...Object.entries(found).map(([work, row]) => [
      WORKS[work].title,
      ...subjects.map((subject) => cell(row[subject], work, subject)),
    ]),
  ])
}

/** Each work that we and a peer both did, with our figure and the peers'. */
function comparisons(found, unit) {
  return Object.entries(found).flatMap(([work, { ours, postgraphile, pothos }]) => {
    const peers = [postgraphile, pothos].filter(Boolean).map((peer) => peer[unit])
    return ours && peers.length ? [{ ...WORKS[work], ours: ours[unit], peers }] : []
  })
}

export function reportThroughput(found) {
  tableOfWorks('On PostgreSQL: requests a second, on 16 connections', found, ({ rate }) => rate)
  tableOfWorks("Microseconds of the server's CPU for each request", found, ({ cpu }) => cpu)
  for (const { title, target, ours, peers } of comparisons(found, 'rate'))
    atLeast(`${title}, over the faster peer`, ours / Math.max(...peers), target)
}

export function reportLatency(found, delay) {
  tableOfWorks(
    `Milliseconds for one request, with ${delay} ms more for each round trip to the database`,
    found,
    ({ milliseconds }) => milliseconds,
  )
  tableOfWorks(
    'Statements, and the round trips that they take',
    found,
    ({ statements, roundTrips }) => `${statements} in ${roundTrips}`,
  )
  for (const { title, query, ours, peers } of comparisons(found, 'milliseconds')) {
    if (query.startsWith('mutation')) continue
    atMost(`${title}, time over the faster peer's`, ours / Math.min(...peers), 1)
  }
  for (const [work, { ours }] of Object.entries(found)) {
    const { title, roundTrips } = WORKS[work]
    if (ours && roundTrips) atMost(`${title}, round trips`, ours.roundTrips, roundTrips)
  }
}

export function reportGrowth(before, after) {
  tableOfWorks(
    'With ten times the rows: requests a second, and how many times as long each takes',
    after,
    ({ rate }, work, subject) => `${figure(rate)} (${figure(before[work][subject].rate / rate)}×)`,
  )
}
