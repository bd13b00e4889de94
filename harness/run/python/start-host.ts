import type { ChildProcess } from 'node:child_process';
import { release } from 'node:os';
import { dirname, join } from 'node:path';
import { MachineError } from '../../judge/fault.js';
import { createInbox } from '../sandbox/inbox.js';
import { type Limits, MOST_THREADS } from '../sandbox/limits.js';
import { machineMemoryMb } from '../sandbox/machine-memory.js';
import type { Cell, Sandbox } from '../sandbox/sandbox.js';
import { startProgram } from '../sandbox/start.js';
import { coresFor, javaCommand, type Size, sparkSettings } from './java-command.js';
import { sparkRuntime } from './runtime.js';
import { DRIVER_FOLDER } from './tools.js';

/** For the JVM beyond its heap and for Python, and then for the Python workers of each core. */
const [OVERHEAD_MB, CORE_MB] = [1024, 512];
const LEAST_MACHINE_MB = 1400;
/** Spark keeps each shuffle's files until the task ends. */
const SCRATCH_FACTOR = 4;
/** Spark starts a worker for each core and each UDF. */
const MOST_PROCESSES = 64;

export interface StartedHost {
  readonly child: ChildProcess;
  readonly cell: Cell;
  /** A folder that the host can read and not write. Tables are put there as tasks need them. */
  readonly inbox: string;
}

/** A task's limits, widened by what Spark itself needs. */
export function withSparkAllowance(limits: Omit<Limits, 'memoryMb'>, size: Size): Limits {
  const { memoryMb } = size;
  return {
    ...limits,
    memoryMb: memoryMb + OVERHEAD_MB + CORE_MB * coresFor(size),
    scratchMb: SCRATCH_FACTOR * memoryMb,
    processes: MOST_PROCESSES,
  };
}

/** Starts driver/featurelab_driver/host.py in a new cell. `folder` is new and empty. */
export async function startHost(sandbox: Sandbox, folder: string, size: Size): Promise<StartedHost> {
  if (machineMemoryMb() < LEAST_MACHINE_MB)
    throw new MachineError(`Spark needs a machine with 2 GB of memory, and this one has ${machineMemoryMb()} MB.`);
  const runtime = await sparkRuntime();
  const inbox = await createInbox(folder);
  const cell = await sandbox.cell(folder, [inbox], withSparkAllowance({ timeoutSeconds: 0 }, size), runtime);
  const { pathOf, scratch } = cell;
  const [python, javaHome] = [pathOf(runtime.python.program), pathOf(runtime.javaHome)];
  const driver = join(sandbox.packageRoot, DRIVER_FOLDER);
  const settings = {
    java: javaCommand({ javaHome, sparkHome: pathOf(runtime.sparkHome), driver, scratch }, size),
    // Elsewhere the kernel would count the user's other programs too.
    mostThreads: sandbox.level === 'bubblewrap' && countsThreadsByNamespace() ? 2 * MOST_THREADS : undefined,
  };
  // A program finds its own libraries through /proc, which a sandbox may lack, or by a path that has moved.
  const libraryFolders = [join(javaHome, 'lib'), ...runtime.libraries.map((file) => dirname(pathOf(file)))];
  const child = startProgram(cell, [python, '-S', '-m', 'featurelab_driver.host', JSON.stringify(settings)], {
    ...(sandbox.level !== 'process' && { LD_LIBRARY_PATH: [...new Set(libraryFolders)].join(':') }),
    PATH: dirname(pathOf(runtime.chmod)),
    LC_ALL: 'C.UTF-8',
    PYTHONPATH: [driver, ...runtime.packages.map(pathOf)].join(':'),
    PYSPARK_PYTHON: python,
    FEATURELAB_SPARK_SETTINGS: JSON.stringify(sparkSettings(size)),
    PYTHONHASHSEED: '0',
    PYTHONUTF8: '1',
    PYTHONUNBUFFERED: '1',
    PYTHONSAFEPATH: '1',
    PYTHONNOUSERSITE: '1',
    PYTHONDONTWRITEBYTECODE: '1',
    PYARROW_IGNORE_TIMEZONE: '1',
    SPARK_LOCAL_IP: '127.0.0.1',
    SPARK_LOCAL_HOSTNAME: '127.0.0.1',
    // A process that has started threads cannot safely fork.
    OPENBLAS_NUM_THREADS: '1',
    OBJC_DISABLE_INITIALIZE_FORK_SAFETY: 'YES',
  });
  return { child, cell, inbox };
}

/** Linux does so from 5.14 on. */
function countsThreadsByNamespace(): boolean {
  const [major = 0, minor = 0] = release().split('.').map(Number);
  return major > 5 || (major === 5 && minor >= 14);
}
