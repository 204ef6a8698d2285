// Why a band's verdict cannot be relied on. Only `evaluateSky` finds these; every screen and report goes by them.

/** From the most telling. `label` is for a gauge, and `cause` says what held for some share of the time. */
export const DOUBTS = {
  'target-set': { label: 'Target has set', cause: 'target below the horizon' },
  closed: { label: 'CLOSED: sky too opaque', cause: 'closed by opacity' },
  'no-seeing': { label: 'Noise unknown', cause: 'no seeing data' },
  'too-large': { label: 'Disc too large: no limit', cause: 'disc too large' },
  'no-flux': { label: 'No flux for this band', cause: 'no flux set' },
  'held-seeing': { label: 'Seeing is not fresh', cause: 'seeing not fresh' },
  'uncertain-target': { label: 'Target is uncertain', cause: 'target uncertain' },
  'disputed-target': { label: 'Target is disputed', cause: 'target disputed' },
  'lost-elevation': { label: 'Elevation is lost', cause: 'elevation lost' },
  'no-opacity': { label: 'No opacity data', cause: 'opacity lost' },
  'held-opacity': { label: 'Opacity is not fresh', cause: 'opacity not fresh' },
} as const;

export type Doubt = keyof typeof DOUBTS;
export const DOUBT_NAMES = Object.keys(DOUBTS) as Doubt[];

type ByDoubt<Value> = Partial<Record<Doubt, Value>>;

/** The result is in the order of `DOUBTS`, and leaves out what `convert` gives nothing for. */
export function mapDoubts<From, To>(values: ByDoubt<From>, convert: (value: From) => To | undefined): ByDoubt<To> {
  const result: ByDoubt<To> = {};
  for (const doubt of DOUBT_NAMES) {
    const value = doubt in values ? convert(values[doubt] as From) : undefined;
    if (value !== undefined) result[doubt] = value;
  }
  return result;
}

/** Those that come of a fault, where the others come of the sky or the source. */
export const FAULT_DOUBTS: Doubt[] = ['uncertain-target', 'disputed-target', 'lost-elevation', 'no-opacity'];
