// Connects the editor, the runs and the views.

import type { Task } from '../../../harness/assignment/assignment.js';
import type { TaskReport } from '../../../harness/judge/report.js';
import { notCheckedHere, verdictOf } from '../../../harness/reports/verdict.js';
import { messageOf } from '../../../system/errors.js';
import type { Site } from '../../site-format.js';
import { withStarter } from '../editor/imports.js';
import { connect } from '../editor/language.js';
import { Checker } from '../run/checker.js';
import { type Child, fill, h, icon, iconButton } from './dom.js';
import { Downloads } from './downloads.js';
import { codeCard, header, MODIFIER, panes, resultsCard } from './layout.js';
import { ProgressView } from './progress-view.js';
import { Reading } from './reading.js';
import { outputView, resultView } from './result-view.js';
import { Runs } from './runs.js';
import { Schedule } from './schedule.js';
import { recall, remember } from './storage.js';
import { taskAt, taskStart } from './task-places.js';
import { Work } from './work.js';

export class App {
  /** Resolves when all is downloaded and tasks can run, or when that has failed. */
  readonly started: Promise<unknown>;
  readonly #site: Site;
  readonly #tasks: readonly Task[];
  readonly #work: Work;
  readonly #runs: Runs;
  readonly #schedule: Schedule;
  readonly #reading: Reading;
  readonly #progress: ProgressView;
  readonly #result = h('div', { class: 'result' });
  readonly #output = h('div');
  readonly #outputMark = h('span', { class: 'dot', role: 'img', 'aria-label': ', not empty', hidden: true });
  readonly #activity = h('span', { class: 'activity' });
  readonly #announcer = h('div', { class: 'unseen', role: 'status' });
  readonly #notice = h('div', { class: 'notice', role: 'alert' });
  readonly #problems = h('button', { class: 'quiet', onclick: () => this.#work.editor.listProblems(), hidden: true });
  readonly #stop = h('button', { onclick: () => this.#stopRuns(), hidden: true }, icon('stop'), 'Stop');
  #current: Task;
  /** What the result panel shows in place of a report, until tasks can run. */
  #waiting: HTMLElement | undefined;
  #shown: unknown;

  constructor(site: Site, tasks: readonly Task[]) {
    this.#site = site;
    this.#tasks = tasks;
    this.#current = tasks.find(({ id }) => `#${id}` === location.hash) ?? (tasks[0] as Task);

    const bar = h('progress', { 'aria-label': 'Download', value: 0 });
    this.#waiting = h(
      'div',
      { class: 'empty' },
      h('p', {}, 'Loading the engine and the data. You can read and type meanwhile.'),
      bar,
    );
    const downloads = new Downloads(site.sizes, (value, max) => Object.assign(bar, { max, value }));
    const checker = Checker.start(site, downloads);
    const languageWorker = startLanguageWorker(site, downloads);

    this.#work = new Work(site, {
      ask: connect(languageWorker),
      columns: () => this.#columns(),
      onProblems: (count) => this.#showProblems(count),
      onEdit: (_, isOwn) => this.#schedule.afterEdit(isOwn),
      onCursor: (at) => this.#select(taskAt(this.#work.editor.text, at, tasks) ?? this.#current, false),
      notify: (text) => this.#notify(text),
    });
    this.#runs = new Runs({ checker, text: () => this.#work.editor.text, onChange: (report) => this.#update(report) });
    // Code that fills the memory takes the tab with it. Running it again at once would leave no time to mend it.
    const hasCrashed = recall(`running:${site.name}`) === 'true';
    this.#schedule = new Schedule({
      runs: this.#runs,
      tasks,
      startsOff: hasCrashed,
      current: () => this.#current,
      onError: (error) => this.#notify(messageOf(error)),
    });
    this.#reading = new Reading(site, tasks, checker, (task) => this.#choose(task));
    this.#progress = new ProgressView(tasks, (task) => this.#choose(task));
    fill(document.body, header(site, this.#work, this.#progress), this.#main(), this.#announcer);
    this.#reading.showTask(this.#current, true);
    if (this.#current !== tasks[0]) this.#scrollToTask();

    if (hasCrashed)
      this.#notify(
        'A tab was still running your code when this one opened, or it crashed. So “Run as I type” is off. Your work is saved.',
      );
    addEventListener('pagehide', () => remember(`running:${site.name}`, 'false'));
    addEventListener('keydown', (event) => this.#onKey(event));
    this.#update();
    this.started = Promise.all([checker, languageWorker]).then(
      () => {
        this.#waiting = undefined;
        this.#update();
        if (!this.#runs.isBusy) this.#schedule.runSoon(0, 0);
      },
      (error) => {
        const reload = h('button', { onclick: () => location.reload() }, 'Reload');
        this.#waiting = h(
          'div',
          { class: 'empty', role: 'alert' },
          h('p', {}, `${messageOf(error)} Tasks cannot run until it loads.`),
          reload,
        );
        this.#update();
      },
    );
  }

  #main(): HTMLElement {
    const code = codeCard(this.#site, this.#work, {
      toggle: this.#schedule.toggle,
      problems: this.#problems,
      onRun: () => this.#schedule.runNow([this.#current]),
      onCheckAll: () => this.#schedule.runNow(this.#tasks),
    });
    const results = resultsCard({
      result: this.#result,
      output: this.#output,
      outputMark: this.#outputMark,
      status: [this.#activity, this.#stop],
    });
    return h('main', {}, this.#notice, panes(this.#reading.element, code, results));
  }

  #onKey(event: KeyboardEvent): void {
    if (!event.ctrlKey && !event.metaKey) return;
    if (event.key !== 'Enter' && event.key !== 's') return;
    event.preventDefault();
    void this.#schedule.runNow(event.shiftKey ? this.#tasks : [this.#current]);
  }

  #notify(text: string): void {
    fill(
      this.#notice,
      h('p', {}, text),
      iconButton('cross', 'Dismiss', () => fill(this.#notice)),
    );
  }

  #columns(): string[] {
    const { tables, tableColumns = [] } = this.#current;
    const given = this.#site.tables.filter(({ name }) => Object.hasOwn(tables, name));
    return [...new Set([...given.flatMap(({ columns }) => columns.map(([name]) => name)), ...tableColumns])];
  }

  #showProblems(count: number): void {
    this.#problems.hidden = false;
    this.#problems.dataset.tone = count > 0 ? 'red' : 'dim';
    this.#problems.textContent = `${count || 'No'} type error${count === 1 ? '' : 's'}`;
  }

  #choose(task: Task): void {
    this.#select(task, true);
    this.#reading.showTask(task, true);
    this.#scrollToTask();
  }

  #select(task: Task, runsAtOnce: boolean): void {
    if (task === this.#current) return;
    this.#current = task;
    history.replaceState(null, '', `#${task.id}`);
    this.#reading.showTask(task, false);
    this.#update();
    const { isStale, isRunning } = this.#runs.stateOf(task);
    if (runsAtOnce && isStale && !isRunning) this.#schedule.runSoon();
  }

  #scrollToTask(): void {
    const start = taskStart(this.#work.editor.text, this.#current);
    if (start !== undefined) this.#work.editor.scrollTo(start);
  }

  #stopRuns(): void {
    this.#schedule.clear();
    this.#runs.stop();
    this.#work.editor.focus();
  }

  #update(arrived?: TaskReport): void {
    const { report, isStale, isRunning } = this.#runs.stateOf(this.#current);
    const { isBusy } = this.#runs;
    remember(`running:${this.#site.name}`, `${isBusy && !this.#waiting}`);
    this.#progress.update(this.#current, (task) => this.#runs.stateOf(task));
    this.#stop.hidden = !isBusy;
    const staleness = report && isStale ? 'Not up to date' : '';
    this.#activity.textContent = isRunning ? 'Running…' : isBusy ? 'Checking the other tasks…' : staleness;
    this.#result.setAttribute('aria-busy', `${isRunning}`);
    this.#result.dataset.stale = `${isStale}`;
    this.#work.editor.markFailedLine(isStale ? undefined : report?.place?.line);
    if (arrived?.id === this.#current.id) {
      const { title, score, maxScore, message = '', hints } = arrived;
      fill(
        this.#announcer,
        `${title}: ${verdictOf(arrived).word}, ${score} of ${maxScore} points. ${hints[0] ?? message}`,
      );
    }

    // Drawing the same report again would lose the focus and the scroll position in it.
    const shown = this.#waiting ?? report ?? `${isRunning}`;
    if (shown === this.#shown) return;
    this.#shown = shown;
    const invitation = isRunning ? 'Running the task…' : `Press Run, or ${MODIFIER}+Enter, to check this task.`;
    fill(this.#result, this.#waiting ?? (report ? this.#reportView(report) : h('p', { class: 'empty' }, invitation)));
    fill(this.#output, outputView(report?.output));
    this.#outputMark.hidden = !report?.output;
  }

  #reportView(report: TaskReport): Child {
    const { alsoGraded = [] } = this.#site.scoring;
    return [
      resultView(report, {
        goTo: ({ line, column }) => this.#work.editor.focusAt(line, column),
        next: this.#nextStep(report),
      }),
      report.status === 'passed' &&
        alsoGraded.length > 0 &&
        h('p', { class: 'muted small' }, notCheckedHere(alsoGraded)),
    ];
  }

  #nextStep({ id, status, notStarted, mistake }: TaskReport): Child {
    const { editor } = this.#work;
    const button = (label: Child, onclick: () => void): HTMLElement => h('button', { onclick }, label);
    if (status === 'missing' && !notStarted && !mistake && taskStart(editor.text, this.#current) === undefined)
      return button('Add its starter', () => {
        editor.replaceText(withStarter(editor.text, this.#site.tasks.find((task) => task.id === id)?.starter ?? ''));
        this.#scrollToTask();
        editor.focus();
      });
    if (status !== 'passed') return undefined;
    const next = this.#tasks[this.#tasks.indexOf(this.#current) + 1];
    if (!next) return button([icon('download'), 'Download to hand in'], () => this.#work.download());
    return button([`Next: ${next.title}`, icon('forward')], () => {
      this.#choose(next);
      editor.focus();
    });
  }
}

async function startLanguageWorker({ files }: Site, downloads: Downloads): Promise<Worker> {
  const [url, types] = await Promise.all([downloads.scriptUrl(files.languageWorker), downloads.bytes(files.types)]);
  const worker = new Worker(url);
  worker.postMessage(types, [types.buffer]);
  return worker;
}
