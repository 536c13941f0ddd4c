import { InvalidArgumentError, Option, type Command } from 'commander';
import { SOURCES, type SourceName } from '../../grammar/sources';
import { ALGORITHMS } from '../../layouts/types';
import type { Config } from '../compiler/config';
import { isSource, type Sources } from '../document/languages';
import { PNG_WIDTH } from '../formats/check-options';
import { languageTag } from '../formats/html/language-tag';
import { ASPECT_EXPECTED, parseAspect } from '../model/aspect';
import { DETAIL_EXPECTED, parseDetail, type DetailLevel } from '../model/detail';
import { LOOK_CHOICES, type LookChoice } from '../model/look';
import { THEMES, type ThemeName } from '../model/palette';
import { isFolder } from './input/inputs';

/** What `--mermaid` makes of `parser.mermaid`. */
export const MERMAID_CHOICES = { all: 'all', flowcharts: true, none: false } as const;

/** The flags of every command that reads diagrams. */
export interface InputFlags {
  mermaid?: keyof typeof MERMAID_CHOICES;
  sources?: Sources;
  config?: string;
  strict?: boolean;
  root?: string;
  diagram?: string;
  nesting?: boolean;
  layout?: Config['layout']['algorithm'];
  look?: LookChoice;
  aspect?: number;
  spacing?: number;
  theme?: ThemeName;
  detail?: DetailLevel;
  focus?: string;
  depth?: number;
  flow?: string;
}

/** The flags of a folder as a site. */
export interface SiteFlags {
  repoUrl?: string;
  lang?: string;
}

export function positiveNumber(text: string): number {
  const value = Number(text);
  if (!(value > 0 && Number.isFinite(value))) throw new InvalidArgumentError('It must be a number above 0.');
  return value;
}

export function wholeNumber(text: string): number {
  if (!/^\d+$/.test(text)) throw new InvalidArgumentError('It must be a whole number from 0.');
  return Number(text);
}

export function pngWidth(text: string): number {
  const { least, most } = PNG_WIDTH;
  if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
  throw new InvalidArgumentError(`It must be a whole number from ${least} to ${most}.`);
}

function detailLevel(text: string): DetailLevel {
  const level = parseDetail(text);
  if (level === undefined) throw new InvalidArgumentError(`It must be ${DETAIL_EXPECTED}.`);
  return level;
}

function aspectRatio(text: string): number {
  const aspect = parseAspect(text);
  if (aspect === undefined) throw new InvalidArgumentError(`It must be ${ASPECT_EXPECTED}.`);
  return aspect;
}

function sourceList(text: string): Sources {
  if (text === 'all' || text === 'none') return text === 'all' ? text : [];
  const names = text.split(',').map((name) => name.trim() as SourceName);
  if (names.every(isSource)) return names;
  throw new InvalidArgumentError(
    `It must be all, none, or any of ${SOURCES.join(', ')} with commas between.`,
  );
}

function repositoryUrl(text: string): string {
  if (/^https?:\/\//i.test(text) && URL.canParse(text)) return text;
  throw new InvalidArgumentError('It must be a web address, such as https://github.com/OWNER/NAME.');
}

function language(text: string): string {
  const tag = languageTag(text);
  if (tag === undefined) throw new InvalidArgumentError('It must be a language tag, such as de or pt-BR.');
  return tag;
}

export function existingFolder(path: string): string {
  if (!isFolder(path)) throw new InvalidArgumentError('There is no such folder.');
  return path;
}

export function withFocusFlags(command: Command): Command {
  return command
    .option('--focus <node>', 'only this node and what is near it')
    .option('--depth <steps>', 'how near that is (default: 1)', wholeNumber)
    .addOption(new Option('--flow <name>', 'only this flow path, with its steps numbered').conflicts('focus'))
    .hook('preAction', () => {
      const { focus, depth } = command.opts<InputFlags>();
      if (depth !== undefined && focus === undefined) command.error('error: --depth needs --focus');
    });
}

export function withInputFlags(command: Command): Command {
  return command
    .option('--diagram <number|title>', 'only this diagram of a file, counted from 1')
    .option('--no-nesting', 'let no connection put a node inside another')
    .addOption(
      new Option('--mermaid <kinds>', 'which Mermaid fences of markdown are compiled').choices(
        Object.keys(MERMAID_CHOICES),
      ),
    )
    .option(
      '--sources <names>',
      `what else folders and markdown give: ${SOURCES.join()}, all or none (default: none)`,
      sourceList,
    )
    .option('--strict', 'count warnings as errors')
    .option(
      '--root <folder>',
      'the folder that imports, models and images may not leave (default: the current one)',
      existingFolder,
    )
    .option('--config <file>', 'the config file (default: merfolk.config.json, if there is one)');
}

export function withLayoutFlags(command: Command): Command {
  return command
    .addOption(new Option('--layout <name>', 'how nodes are placed').choices([...ALGORITHMS, 'none']))
    .addOption(new Option('--look <name>', 'on the ground, in storeys or upright').choices(LOOK_CHOICES))
    .option(
      '--aspect <width:height>',
      'the shape that a layout fits and a picture has, such as 16:9',
      aspectRatio,
    )
    .option('--spacing <distance>', 'centre to centre, for nodes of size 1', positiveNumber)
    .option(
      '--detail <levels|all>',
      'how many levels of containers are open (default: what can be read)',
      detailLevel,
    );
}

export const withThemeFlag = (command: Command): Command =>
  command.addOption(
    new Option(
      '--theme <name>',
      'the colours around the diagram; with auto, an svg follows its reader',
    ).choices(THEMES),
  );

export const withSiteFlags = (command: Command): Command =>
  command
    .option('--repo-url <url>', 'for a site: the repository, for links that leave the folder', repositoryUrl)
    .option('--lang <tag>', 'for a site: its language (default: its first page’s, or en)', language);

/** Those of them that were given, as they are typed. */
export const siteFlagsIn = ({ repoUrl, lang }: SiteFlags): string[] =>
  [repoUrl && '--repo-url', lang && '--lang'].flatMap((flag) => flag || []);
