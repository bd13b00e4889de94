import type { Task } from '../../../harness/assignment/assignment.js';
import { h } from './dom.js';
import type { Runs } from './runs.js';
import { recall, remember } from './storage.js';

/** The pause in typing after which the current task runs, and the further pause after which the others do. */
const [TYPING_PAUSE_MS, OTHERS_PAUSE_MS] = [700, 1500];

interface ScheduleOptions {
  readonly runs: Runs;
  readonly tasks: readonly Task[];
  /** Whether "Run as I type" starts off, whatever the student last chose. */
  readonly startsOff: boolean;
  current(): Task;
  onError(error: unknown): void;
}

/** Decides when tasks run. With "Run as I type", the current task runs first, and then the rest that are out of date. */
export class Schedule {
  /** The "Run as I type" switch. */
  readonly toggle = h('input', { type: 'checkbox', role: 'switch', onchange: () => this.#onToggle() });
  readonly #options: ScheduleOptions;
  #timer: number | undefined;

  constructor(options: ScheduleOptions) {
    this.#options = options;
    this.toggle.checked = !options.startsOff && recall('runs-by-itself') !== 'false';
  }

  async runNow(tasks: readonly Task[], othersPause = OTHERS_PAUSE_MS): Promise<void> {
    const { runs, tasks: all, onError } = this.#options;
    this.clear();
    const isWhole = await runs.run(tasks).catch(onError);
    const stale = all.filter((task) => runs.stateOf(task).isStale);
    if (isWhole && stale.length > 0 && this.toggle.checked)
      this.#timer = window.setTimeout(() => this.runNow(stale), othersPause);
  }

  runSoon(pause = 0, othersPause = OTHERS_PAUSE_MS): void {
    this.clear();
    if (this.toggle.checked)
      this.#timer = window.setTimeout(() => this.runNow([this.#options.current()], othersPause), pause);
  }

  /** `isOwn` is false for an edit that came from another tab. */
  afterEdit(isOwn: boolean): void {
    this.clear();
    // The editor is in the middle of an update, which the views must not interrupt.
    queueMicrotask(() => this.#options.runs.cancel());
    if (isOwn) this.runSoon(TYPING_PAUSE_MS);
  }

  /** Forgets the runs that have not begun. */
  clear(): void {
    clearTimeout(this.#timer);
  }

  #onToggle(): void {
    remember('runs-by-itself', `${this.toggle.checked}`);
    this.runSoon();
  }
}
