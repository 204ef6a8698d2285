/**
 * What is left of a name once case, spaces and separators are set aside. A plus, a point, and a hyphen between digits
 * stay, because they tell sources apart: `0133+476` from `0133-476`, and `HH 1-2` from `HH 12`.
 */
export const sourceKey = (name: string): string =>
  name
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[\s_]/g, '')
    .replace(/[\p{Pd}−]/gu, '-')
    .replace(/(?<!\d)-|-(?!\d)/g, '');

/** Whether two spellings name one source, as `CRL 618`, `CRL618` and `crl618` do. */
export const isSameSource = (one: string, other: string): boolean => sourceKey(one) === sourceKey(other);
