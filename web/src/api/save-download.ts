import { saveFile } from '../ui/save-file';

/** Saves a file that the API gave. */
export function saveDownload(file: {
  fileName: string;
  contentType: string;
  base64: string;
}): void {
  const bytes = Uint8Array.from(atob(file.base64), (byte) => byte.charCodeAt(0));
  saveFile(file.fileName, new Blob([bytes], { type: file.contentType }));
}
