/** Prints a figure beside its target. A miss makes the command fail, once it has printed the rest. */
export function report(what, figure, target, isMet) {
  console.log(`${isMet ? 'ok    ' : 'MISSED'} ${what}: ${figure} (target: ${target})`);
  if (!isMet) process.exitCode = 1;
}
