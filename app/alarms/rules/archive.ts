import type { Severity } from '../alarm';
import { defineRule } from '../rule';
import type { RuleVerdict } from '../verdict';

function verdict(id: string, title: string, severity: Severity, problem: string | null): RuleVerdict {
  const finding = { severity, text: problem ?? 'Writing works.', values: { problem } };
  return { id, title, faultDelayS: 0, finding: { ...finding, level: problem ? 'over' : 'clear' } };
}

export const archive = defineRule({
  name: 'archive',
  label: 'Archive',
  advice: 'Check the disk and the folder’s permissions. Monitoring goes on.',
  isShared: false,
  needs: [],
  limits: {},
  evaluate: ({ storage }) =>
    storage
      ? [
          verdict('archive', 'Archive cannot be written', 'critical', storage.archive),
          verdict('archive/settings', 'Settings not saved', 'warning', storage.settings),
          verdict('archive/set-aside', 'Archive replaced', 'warning', storage.setAside),
          verdict('archive/log', 'Archive log keeps growing', 'warning', storage.log ?? null),
        ]
      : [],
});
