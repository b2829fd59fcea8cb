/** A reason not to start that the operator can mend. It is shown as one line, without a stack. */
export class StartupError extends Error {}
