import type { Severity } from '../alarm';
import type { Rule, Verdict } from '../rule';

function verdict(id: string, title: string, severity: Severity, problem: string | null): Verdict {
  const finding = { severity, text: problem ?? 'Writing works.', values: { problem } };
  return { id, rule: 'archive', title, longestDelayS: 0, finding: { ...finding, level: problem ? 'over' : 'clear' } };
}

export const archive: Rule = ({ storage }) =>
  storage
    ? [
        verdict('archive', 'Archive cannot be written', 'critical', storage.archive),
        verdict('archive/settings', 'Settings not saved', 'warning', storage.settings),
        verdict('archive/set-aside', 'New archive started', 'warning', storage.setAside),
      ]
    : [];
