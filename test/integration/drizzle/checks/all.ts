import type { Checks } from '../support/test-database.js'
import { valueChecks } from '../values/all.js'
import { batchChecks } from './batches.js'
import { headStartChecks } from './head-starts.js'
import { joinChecks } from './joins.js'
import { nameChecks } from './names.js'
import { pagingChecks } from './paging.js'
import { shopChecks } from './shop.js'

/** What must hold on every database. `rounds` is the number of random cases. */
export function checksOf(rounds: number): Checks {
  return {
    ...shopChecks,
    ...batchChecks,
    ...nameChecks,
    ...pagingChecks(rounds),
    ...joinChecks(rounds),
    ...headStartChecks,
    ...valueChecks(Math.ceil(rounds / 36)),
  }
}
