/** The body of an asynchronous script that answers with the expression's value, or with that of its promise. */
export function awaitingScript(expression: string): string {
  return `var done = arguments[arguments.length - 1], value = ${expression}
    ; value && value.then ? value.then(done, function () { done(null); }) : done(value);`;
}
