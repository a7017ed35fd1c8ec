/** A problem that the user can mend, so the command prints its message and no stack. */
export class Refusal extends Error {}
