/** A reason why the check cannot run at all. It is shown without a stack. */
export class CannotCheck extends Error {}
