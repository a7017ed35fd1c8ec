export { type Existing, existing } from './existing.js'
export { type FoldOntoOptions, foldOnto } from './fold-onto.js'
