// The text of a range or a composite has its parts in the session's styles, and we cannot decode the
// binary form of every type. So under other settings, the defaults hold while that text is written.

const SETTINGS = [
  { name: 'DateStyle', wanted: 'ISO', test: "like 'ISO%'" },
  { name: 'IntervalStyle', wanted: 'postgres', test: "= 'postgres'" },
  { name: 'extra_float_digits', wanted: '1', test: "in ('1', '2', '3')" },
  { name: 'bytea_output', wanted: 'hex', test: "= 'hex'" },
]

const current = (name: string): string => `current_setting('${name}')`
const setting = (name: string, value: string): string => `set_config('${name}', ${value}, true)`

const ARE_DEFAULT = SETTINGS.map(({ name, test }) => `${current(name)} ${test}`).join(' and ')
const SAVED = SETTINGS.map(({ name }, at) => `${current(name)} as s${at}`).join(', ')
const SET = SETTINGS.map(({ name, wanted }) => setting(name, `'${wanted}'`)).join(', ')
const RESTORE = SETTINGS.map(({ name }, at) => setting(name, `twofold_saved.s${at}`)).join(', ')

// An array's items are worked out in their order:
//
//   (select (array[set_config(…), concat(_0.c0), set_config(…)])[5] from (select current_setting(…)))
export function textUnderDefaults(value: string): string {
  const text = `(array[${SET}, concat(${value}), ${RESTORE}])[${SETTINGS.length + 1}]`
  const changed = `(select ${text} from (select ${SAVED} offset 0) twofold_saved)`
  return `case when ${ARE_DEFAULT} then concat(${value}) else ${changed} end`
}
