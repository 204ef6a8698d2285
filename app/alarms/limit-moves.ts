// The one rule for a limit that has moved while the sky has not: see what the new limit would have said of the sky
// that the alarm stands on, and let `COURSES` choose what follows.
import { rankOf, type Severity } from './alarm';
import { isFreshVerdict, isOver, lastingLack, type Comparison, type Finding, type Verdict } from './verdict';

/**
 * - `usual`: the delays decide.
 * - `clear`, `ease`: at once.
 * - `wait`: the alarm is put by, as it is, until the telescope is on a source that it is true of.
 * - `keep`: as usual, but it keeps its severity.
 * - `end`: as usual, but its end is no recovery.
 */
export type Course = 'usual' | 'clear' | 'ease' | 'wait' | 'keep' | 'end';

/** By what moved the limit, and by whether that sky would be inside the new one, or only less far over it. */
const COURSES = {
  edit: { inside: 'clear', milder: 'ease' },
  slew: { inside: 'wait', milder: 'keep' },
  opacity: { inside: 'end' },
} as const satisfies Record<string, Record<string, Course>>;

/**
 * A risen NEFD must be this many times what would put the alarm at its limit, before that ends it. At 450 µm an error
 * of 0.01 in τ225 moves the NEFD by a third, and one reading of a slow meter outlasts the off-delay.
 */
const NEFD_DEADBAND_FACTOR = 2;

interface Terms {
  basis: string;
  slewKey: string | null;
}

/** The sky that an alarm stands on, and the terms under which it was found. It is saved with the alarm. */
export interface Grounds extends Terms {
  /** The latest value at `severity`. In a lull it is the worst, so that a small edit cannot clear the alarm. */
  value?: number;
  worst?: number;
  severity?: Severity;
  /** Of the NEFDs that opacity has given. */
  leastNefdJy?: number;
  lastNefdJy?: number;
}

export interface Ruling {
  /** What the alarm goes by. */
  finding: Finding | null;
  course: Course;
  /** The operator has just changed the question, so a value over the limit need not wait. */
  isEdited: boolean;
}

type Standing = { severity: Severity; quiet?: boolean };

function moverOf(before: Terms, now: Terms): 'edit' | 'slew' | null {
  if (before.basis === now.basis) return null;
  return before.slewKey !== null && now.slewKey !== null && before.slewKey !== now.slewKey ? 'slew' : 'edit';
}

const reaches = (finding: Finding | null, { severity }: Standing) =>
  isOver(finding) && rankOf((finding as Finding).severity) >= rankOf(severity);

/** Once opacity is lost, the last NEFD that it gave holds, unless the typed one is stricter. */
function findingOf(value: number | undefined, { nefd, findingAt }: Comparison, { lastNefdJy = Infinity }: Grounds) {
  if (!nefd?.isTyped || lastNefdJy >= nefd.jy) return findingAt(value);
  const finding = findingAt(value, lastNefdJy);
  return finding && { ...finding, text: `${finding.text} That is by the last NEFD from opacity.` };
}

function adopt(grounds: Grounds, terms: Terms, { nefd }: Comparison): void {
  const lastNefdJy = nefd?.isTyped ? grounds.lastNefdJy : nefd?.jy;
  const before = grounds.basis === terms.basis ? grounds.leastNefdJy : undefined;
  Object.assign(grounds, terms, { lastNefdJy, leastNefdJy: lastNefdJy && Math.min(before ?? Infinity, lastNefdJy) });
}

/** Follows one alarm's limit, ahead of its lifecycle. */
export class LimitMoves {
  grounds: Grounds | undefined;
  #last: (Terms & { course: Course }) | undefined;

  /** `standing` is the alarm, while it is active. */
  step(verdict: Verdict, standing: Standing | null): Ruling {
    const { comparison, slewKey } = verdict;
    if (!comparison) return { finding: verdict.finding, course: 'usual', isEdited: false };
    const terms = { basis: JSON.stringify(comparison.basis), slewKey };
    const isEdited = !!this.#last && moverOf(this.#last, terms) === 'edit';
    const grounds = (this.grounds = (standing && this.grounds) || { ...terms });
    let finding = comparison.nefd?.isTyped ? findingOf(comparison.value, comparison, grounds) : verdict.finding;
    const mover = standing && moverOf(grounds, terms);
    let course = standing && mover ? this.#courseAfter(mover, verdict, finding, standing) : 'usual';
    if (course && course !== 'wait' && course !== 'keep') {
      adopt(grounds, terms, comparison);
      const { value } = comparison;
      if (finding && value !== undefined && (!standing || reaches(finding, standing))) {
        const worst = standing && grounds.severity === finding.severity ? (grounds.worst ?? value) : value;
        Object.assign(grounds, { value, worst: Math.max(worst, value), severity: finding.severity });
      } else grounds.value = grounds.worst;
    }
    const { leastNefdJy } = grounds;
    if (course === 'usual' && finding?.level === 'clear' && comparison.nefd && leastNefdJy) {
      const isOverAt = (nefdJy: number) => isOver(comparison.findingAt(comparison.value, nefdJy));
      if (isOverAt(leastNefdJy)) course = COURSES.opacity.inside;
      if (!comparison.nefd.isTyped && isOverAt(Math.max(leastNefdJy, comparison.nefd.jy / NEFD_DEADBAND_FACTOR)))
        finding = { ...finding, level: 'near' };
    }
    // While nothing can be told, an alarm stays where it was, and the move is weighed once the readings are back.
    course ??= mover === 'slew' && this.#last?.course === 'wait' ? 'wait' : 'usual';
    this.#last = { ...terms, course };
    return { finding, course, isEdited };
  }

  #courseAfter(mover: 'edit' | 'slew', verdict: Verdict, finding: Finding | null, standing: Standing): Course | null {
    if (mover === 'slew' && (lastingLack(verdict) || (verdict.quiet && !standing.quiet))) return COURSES.slew.inside;
    if (reaches(finding, standing)) return 'usual';
    if (!finding || !isFreshVerdict(verdict)) return null;
    const grounds = this.grounds as Grounds;
    const earlier = findingOf(grounds.value, verdict.comparison as Comparison, grounds);
    if (!earlier || reaches(earlier, standing)) return 'usual';
    return COURSES[mover][isOver(earlier) || isOver(finding) ? 'milder' : 'inside'];
  }
}
