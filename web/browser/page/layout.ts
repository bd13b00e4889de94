// Where the parts of the page go.

import type { Site } from '../../site-format.js';
import { h, icon, iconButton } from './dom.js';
import type { ProgressView } from './progress-view.js';
import { split } from './split.js';
import { Tabs } from './tabs.js';
import { toggleTheme } from './theme.js';
import type { Work } from './work.js';

export const MODIFIER = /Mac|iP/.test(navigator.platform) ? '⌘' : 'Ctrl';

export function header(site: Site, work: Work, progress: ProgressView): HTMLElement {
  const picker: HTMLInputElement = h('input', {
    type: 'file',
    hidden: true,
    onchange: async () => {
      if (picker.files?.[0]) await work.open(picker.files[0]);
      picker.value = '';
    },
  });
  const skipToEditor = (event: Event): void => {
    event.preventDefault();
    work.editor.focus();
  };
  const title = `Download ${site.workFile}, the file to hand in`;
  return h(
    'header',
    {},
    h('a', { class: 'skip', href: '#', onclick: skipToEditor }, 'Skip to the code'),
    h('h1', { title: site.title }, site.title),
    progress.nav,
    progress.score,
    iconButton('moon', 'Switch between light and dark', toggleTheme),
    h('button', { onclick: () => picker.click(), title: 'Open a file that you downloaded' }, icon('open'), 'Open'),
    h('button', { onclick: () => work.download(), title }, icon('download'), 'Download'),
    picker,
  );
}

interface CodeControls {
  readonly toggle: HTMLElement;
  readonly problems: HTMLElement;
  onRun(): void;
  onCheckAll(): void;
}

export function codeCard(site: Site, work: Work, { toggle, problems, onRun, onCheckAll }: CodeControls): HTMLElement {
  return h(
    'section',
    { class: 'card', 'aria-label': 'Code' },
    h(
      'div',
      { class: 'bar' },
      h('span', { class: 'file' }, site.workFile),
      work.status,
      h('label', { class: 'switch' }, toggle, 'Run as I type'),
      h('button', { onclick: onCheckAll, title: `${MODIFIER}+Shift+Enter` }, 'Check all'),
      h('button', { class: 'primary', onclick: onRun, title: `${MODIFIER}+Enter` }, icon('play'), 'Run'),
    ),
    work.element,
    h(
      'div',
      { class: 'foot' },
      problems,
      h('span', { id: 'editor-help' }, `${MODIFIER}+Enter runs the task. Esc, then Tab, leaves the editor.`),
      h('button', { class: 'quiet', onclick: () => work.showVersions() }, icon('history'), 'Earlier versions'),
    ),
  );
}

interface ResultParts {
  readonly result: HTMLElement;
  readonly output: HTMLElement;
  readonly outputMark: HTMLElement;
  /** Shown beside the tabs. */
  readonly status: readonly HTMLElement[];
}

export function resultsCard({ result, output, outputMark, status }: ResultParts): HTMLElement {
  const tabs = new Tabs('Results', {
    result: { label: 'Result', content: result },
    output: { label: ['Output', outputMark], content: output },
  });
  return h(
    'section',
    { class: 'card', 'aria-label': 'Results' },
    h('div', { class: 'bar' }, tabs.list, ...status),
    tabs.panels,
  );
}

export function panes(reading: HTMLElement, code: HTMLElement, results: HTMLElement): HTMLElement {
  const right = split({ direction: 'rows', label: 'Height of the code', share: 52 }, code, results);
  return split({ direction: 'columns', label: 'Width of the reading', share: 38 }, reading, right);
}
