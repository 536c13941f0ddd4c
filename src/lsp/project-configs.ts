import { DEFAULT_CONFIG_FILE, resolveConfig, type Config, type PartialConfig } from '../compiler/config';
import { readConfigText } from '../compiler/config-text';
import { messageOf } from '../model/message-of';
import { folderAbove, pathIn } from './addresses';

export interface ConfigHost {
  /** Undefined when there is no such file. */
  readFile(uri: string): Promise<string | undefined>;
  warn(message: string): void;
}

/** As the commands have it: Mermaid flowcharts are taken unless the config says otherwise. */
export const editorConfig = (stored: PartialConfig): Config =>
  resolveConfig(stored, resolveConfig({ parser: { mermaid: true } }));

/** Finds the config file nearest to a document: in its folder, or else in one above. */
export class ProjectConfigs {
  private readonly host: ConfigHost;
  private readonly byFolder = new Map<string, Promise<PartialConfig>>();
  /** So that a fault is told once, not each time that the file is read again. */
  private readonly told = new Set<string>();

  constructor(host: ConfigHost) {
    this.host = host;
  }

  /** A document that is not yet saved has no folder, and gets the defaults. */
  async of(uri: string): Promise<PartialConfig> {
    return URL.canParse('.', uri) ? this.inFolder(new URL('.', uri).href) : {};
  }

  forget(): void {
    this.byFolder.clear();
  }

  private inFolder(folder: string): Promise<PartialConfig> {
    const config = this.byFolder.get(folder) ?? this.read(folder);
    this.byFolder.set(folder, config);
    return config;
  }

  private async read(folder: string): Promise<PartialConfig> {
    const uri = folder + DEFAULT_CONFIG_FILE;
    try {
      const text = await this.host.readFile(uri);
      if (text !== undefined) return readConfigText(text, pathIn(uri), this.tell);
    } catch (error) {
      this.tell(`${messageOf(error)}. The defaults apply`);
      return {};
    }
    const above = folderAbove(folder);
    return above === undefined ? {} : this.inFolder(above);
  }

  private readonly tell = (message: string): void => {
    if (!this.told.has(message)) this.host.warn(message);
    this.told.add(message);
  };
}
