import { existsSync } from 'node:fs';
import { copyFile, mkdir, readFile, writeFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import * as assignmentApi from '../../harness/assignment/index.js';
import type { LoadedAssignment } from '../../harness/assignment/load-assignment.js';
import type { Selection } from '../../harness/assignment/selection.js';
import type { Answer } from '../../harness/data/answers.js';
import type { Workspace } from '../../harness/data/workspace.js';
import { kitSettings } from '../../harness/kit/kit-settings.js';
import { workFileOf } from '../../harness/kit/layout.js';
import { ownStarterFile, starterFile } from '../../harness/kit/starter-file.js';
import { writeHandout } from '../../harness/kit/write-kit.js';
import { requireNoSecret } from '../../harness/kit/write-own-kit.js';
import * as sdk from '../../index.js';
import { FeaturelabError, messageOf } from '../../system/errors.js';
import { shippedFile } from '../../system/shipped-file.js';
import { byteCount, notify, whileWaiting } from '../../system/terminal.js';
import { runOwnAssignment } from '../own-assignment.js';
import { SITE_VERSION, type Site } from '../site-format.js';
import { shortHash } from './cached-folder.js';
import { indexPage } from './index-page.js';
import { packed, runtimeFolder } from './runtime.js';
import { sitePages } from './site-pages.js';
import { siteTables } from './site-tables.js';

/** A page holds every table in memory, and each running task holds a copy of its own. */
const [AMPLE_TABLE_BYTES, MOST_TABLE_BYTES] = [100e6, 500e6];

/** The files of a site that is being written. Each name holds the file's hash, so no cache can serve an old one. */
class Assets {
  readonly sizes: Record<string, number> = {};
  readonly #folder: string;

  constructor(folder: string) {
    this.#folder = folder;
  }

  async add(name: string, content: string | Uint8Array): Promise<string> {
    const path = `assets/${name.replace('.', `-${shortHash(content)}.`)}`;
    await mkdir(join(this.#folder, 'assets'), { recursive: true });
    await writeFile(join(this.#folder, path), content);
    this.sizes[path] = Buffer.byteLength(content);
    return path;
  }
}

/** Writes the kit as a static site, into a new or empty folder. */
export async function writeSite(folder: string, selection: Selection): Promise<void> {
  if (selection.loaded) requireFitForBrowser(selection.loaded);
  await writeHandout(folder, selection, async (draft, workspace, answers) => {
    const assets = new Assets(draft);
    const assignment = await assignmentPart(selection, workspace, answers, assets);
    const runtime = await whileWaiting((onStep) => {
      onStep("Building the page's engine and editor, once");
      return runtimeFolder();
    });
    const copy = async (name: string): Promise<string> => assets.add(name, await readFile(join(runtime, name)));
    const files = {
      duckdb: await copy('duckdb.bin'),
      esbuild: await copy('esbuild.bin'),
      word2vec: await copy('word2vec.bin'),
      taskWorker: await copy('task-worker.bin'),
      languageWorker: await copy('language-worker.bin'),
      types: await copy('types.bin'),
    };
    const content: Site = {
      format: 'featurelab-site',
      version: SITE_VERSION,
      ...assignment,
      files,
      sizes: assets.sizes,
    };
    const site = await assets.add('site.json', JSON.stringify(content));
    const page = indexPage(selection.title, { site, script: await copy('page.js'), style: await copy('style.css') });
    await writeFile(join(draft, 'index.html'), page);
    const release = JSON.stringify({ id: shortHash(page), files: Object.keys(assets.sizes) });
    const serviceWorker = await readFile(join(runtime, 'service-worker.js'), 'utf8');
    await writeFile(join(draft, 'service-worker.js'), `const RELEASE = ${release};\n${serviceWorker}`);
    await copyFile(join(runtime, 'licences.txt'), join(draft, 'licences.txt'));
  });
}

/** A kit's starter names each statement's file, which the page shows by itself. */
const withoutFileNames = (starter: string): string => starter.replace(/: see tasks\/\w+\.md\./g, '');

function requireFitForBrowser(loaded: LoadedAssignment): void {
  requireNoSecret(loaded);
  // An import of all of zod would put its every part into a chunk that each command loads.
  const zod = createRequire(shippedFile('package.json'))('zod');
  try {
    runOwnAssignment(loaded.code, { featurelab: sdk, 'featurelab/assignment': assignmentApi, zod });
  } catch (error) {
    throw new FeaturelabError(
      `A page cannot load this assignment. ${messageOf(error).replace(/\.?$/, '.')} Use Node only inside openData and generateData, and import a .md or .json file in place of reading it.`,
    );
  }
}

async function assignmentPart(
  selection: Selection,
  workspace: Workspace,
  answers: Readonly<Record<string, Answer>>,
  assets: Assets,
): Promise<Omit<Site, 'format' | 'version' | 'files' | 'sizes'>> {
  const { assignment, loaded, tasks, title, scoring, settings } = selection;
  let tableBytes = 0;
  const { inputs, expected } = await siteTables(selection, workspace, async (stem, content) => {
    tableBytes += content.length;
    if (tableBytes > MOST_TABLE_BYTES)
      throw new FeaturelabError(
        `The tables take over ${byteCount(MOST_TABLE_BYTES)}, which is too much for a browser tab. Give the site a smaller dataset with --data.`,
      );
    return assets.add(`${stem}.bin`, await packed(content));
  });
  if (tableBytes > AMPLE_TABLE_BYTES)
    notify(
      `The tables take ${byteCount(tableBytes)} in each student's tab, and tasks will be slow. A smaller dataset suits a page better.`,
    );
  const isInKit = !existsSync(shippedFile('docs'));
  const alsoGraded = isInKit ? scoring.alsoGraded : kitSettings(selection, expected.size > 0).alsoGraded;
  return {
    name: assignment.name,
    title,
    workFile: workFileOf(title),
    starter: loaded
      ? ownStarterFile(tasks)
      : withoutFileNames(starterFile(tasks, 'The page checks this file as you type.')),
    ownAssignment: loaded?.code,
    scoring: { ...scoring, alsoGraded: alsoGraded && [...alsoGraded] },
    limits: settings.limits ?? {},
    tasks: tasks.map((task) => ({
      id: task.id,
      points: task.points,
      starter: withoutFileNames(ownStarterFile([task])),
      answer: answers[task.id] as Site['tasks'][number]['answer'],
      expectedTable: expected.get(task.id),
    })),
    tables: inputs,
    pages: await sitePages(selection, workspace, isInKit),
  };
}
