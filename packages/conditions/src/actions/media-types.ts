import { extname } from 'node:path';

const NAMED_BY_EXTENSION = {
  application: 'json pdf rtf wasm zip',
  audio: 'aac flac ogg wav',
  font: 'otf ttf woff woff2',
  image: 'apng avif bmp gif heic jpeg png tiff webp',
  text: 'css csv html xml',
  video: 'mp4 mpeg webm',
};

const OFFICE = 'application/vnd.openxmlformats-officedocument';
const OPEN_DOCUMENT = 'application/vnd.oasis.opendocument';

const OTHERS = new Map(
  Object.entries({
    doc: 'application/msword',
    docx: `${OFFICE}.wordprocessingml.document`,
    eml: 'message/rfc822',
    epub: 'application/epub+zip',
    gz: 'application/gzip',
    htm: 'text/html',
    ico: 'image/vnd.microsoft.icon',
    ics: 'text/calendar',
    jpg: 'image/jpeg',
    js: 'text/javascript',
    m4a: 'audio/x-m4a',
    md: 'text/markdown',
    mov: 'video/quicktime',
    mp3: 'audio/mpeg',
    ods: `${OPEN_DOCUMENT}.spreadsheet`,
    odt: `${OPEN_DOCUMENT}.text`,
    ppt: 'application/vnd.ms-powerpoint',
    pptx: `${OFFICE}.presentationml.presentation`,
    svg: 'image/svg+xml',
    tar: 'application/x-tar',
    tif: 'image/tiff',
    tsv: 'text/tab-separated-values',
    txt: 'text/plain',
    xls: 'application/vnd.ms-excel',
    xlsx: `${OFFICE}.spreadsheetml.sheet`,
  }),
);

/** The media type for a file's extension. As in a browser, it is empty for an unknown one. */
export function mediaTypeOf(fileName: string): string {
  const extension = extname(fileName).slice(1).toLowerCase();
  const kind = Object.entries(NAMED_BY_EXTENSION).find(([, all]) =>
    all.split(' ').includes(extension),
  );
  return kind ? `${kind[0]}/${extension}` : (OTHERS.get(extension) ?? '');
}
