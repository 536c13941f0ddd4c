import { existsSync } from 'node:fs';
import { DEFAULT_CONFIG_FILE, resolveConfig, type Config } from '../../compiler/config';
import type { ThemeName } from '../../model/palette';
import { MERMAID_CHOICES, type InputFlags } from '../flags';

export { DEFAULT_CONFIG_FILE };

export interface Settings {
  config: Config;
  /** The file that the config comes from, or would come from if it existed. */
  configFile: string;
  /** Only when the user chose one. */
  theme?: ThemeName;
  flags: InputFlags;
}

/** Flags over the config file, and that over the defaults. */
export async function loadSettings(flags: InputFlags): Promise<Settings> {
  const configFile = flags.config ?? DEFAULT_CONFIG_FILE;
  const hasFile = flags.config !== undefined || existsSync(configFile);
  const stored = hasFile ? (await import('./config-file')).readConfigFile(configFile) : {};
  const fromFlags = {
    layout: {
      algorithm: flags.layout,
      nodeSpacing: flags.spacing,
      aspect: flags.aspect,
      nesting: flags.nesting === false ? false : undefined,
    },
    visual: { theme: flags.theme, look: flags.look, detail: flags.detail },
    parser: {
      strict: flags.strict,
      mermaid: flags.mermaid && MERMAID_CHOICES[flags.mermaid],
      sources: flags.sources,
    },
  };
  // The command takes Mermaid flowcharts unless the config file says otherwise.
  const config = resolveConfig(
    fromFlags,
    resolveConfig(stored, resolveConfig({ parser: { mermaid: true } })),
  );
  return {
    config,
    configFile,
    theme: flags.theme ?? stored.visual?.theme,
    flags,
  };
}
