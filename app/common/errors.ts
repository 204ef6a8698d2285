import type { ZodError } from 'zod';

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

export const isNoSuchFile = (error: unknown): boolean => (error as { code?: string } | null)?.code === 'ENOENT';

/** One line that names each key at fault, as `bands[1].nefdJy: …`. */
export function describeIssues(error: ZodError): string {
  const describe = (issue: ZodError['issues'][number]): string => {
    const unknownKey = issue.code === 'unrecognized_keys';
    const key = [...issue.path, ...(unknownKey ? issue.keys.slice(0, 1) : [])]
      .map((part) => (typeof part === 'number' ? `[${part}]` : `.${String(part)}`))
      .join('')
      .replace(/^\./, '');
    const problem = unknownKey ? 'unknown key' : issue.message;
    return key ? `${key}: ${problem}` : problem;
  };
  return error.issues.slice(0, 3).map(describe).join('; ');
}
