// A file's bytes come through the script, so they reach a remote browser too, and on every driver.
import type { FileFacts, Verdict } from '../protocol.ts';
import { label } from '../tree.ts';
import { announceChange } from './fields.ts';

/** Throws for a number of files that a person could not choose. */
export function requireRoomFor(input: Element, count: number): void {
  if (count > 1 && !(input as HTMLInputElement).multiple)
    throw new Error(`${label(input)} takes one file, since it has no "multiple" attribute`);
}

export function decode(base64: string): Blob {
  const binary = atob(base64);
  const bytes = new Uint8Array(binary.length);
  for (let index = 0; index < binary.length; index++) bytes[index] = binary.charCodeAt(index);
  return new Blob([bytes]);
}

/** @param bytes of all the files, one after another */
export function setFiles(input: HTMLInputElement, files: FileFacts[], bytes: Blob): Verdict {
  if (!input.isConnected) return { missed: 'it was replaced' };
  // An app in a frame checks a file against its own `File`.
  const { DataTransfer, File } = input.ownerDocument.defaultView!;
  const transfer = new DataTransfer();
  let start = 0;
  for (const { name, size, type, lastModified } of files)
    transfer.items.add(
      new File([bytes.slice(start, (start += size))], name, { type, lastModified }),
    );
  if (start !== bytes.size) return { missed: 'a part of the files did not arrive' };
  input.files = transfer.files;
  announceChange(input);
  return {};
}
