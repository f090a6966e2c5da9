/** A script's expression for a property of the document, which `<form name="title">` cannot hide. */
export function ofDocument(property: string): string {
  return `Reflect.get(Object.getPrototypeOf(document), '${property}', document)`;
}
