import { UPLOAD_CHUNK_BYTES } from '../../app/import/limits';
import { call } from '../station/call';

function base64Of(blob: Blob): Promise<string> {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve((reader.result as string).replace(/^[^,]*,/, ''));
    reader.onerror = () =>
      reject(new Error('The file could not be read. If it is still being written, choose a copy.'));
    reader.readAsDataURL(blob);
  });
}

/** It is harmless if this fails: the station also drops uploads by itself. */
export function discardUpload(id: string): void {
  call('discardUpload', { id }).catch(() => undefined);
}

/** Sends a file to the station, and returns the id by which commands refer to it. Progress runs from 0 to 1. */
export async function uploadFile(
  file: File,
  onProgress?: (fraction: number) => void,
  signal?: AbortSignal,
): Promise<string> {
  const { id } = await call('beginUpload', { name: file.name, sizeBytes: file.size });
  try {
    for (let offsetBytes = 0; offsetBytes < file.size; offsetBytes += UPLOAD_CHUNK_BYTES) {
      const chunk = file.slice(offsetBytes, offsetBytes + UPLOAD_CHUNK_BYTES);
      await call('appendUpload', { id, offsetBytes, base64: await base64Of(chunk) });
      signal?.throwIfAborted();
      onProgress?.((offsetBytes + chunk.size) / file.size);
    }
    return id;
  } catch (error) {
    discardUpload(id);
    throw error;
  }
}
