import { resolveConfig, type Config, type PartialConfig } from '../compiler/config';
import { copyData } from '../model/plain-data';

export abstract class Configured {
  protected config: Config;

  /** Merged deeply over `DEFAULT_CONFIG`. Throws on a wrong value. */
  constructor(config?: PartialConfig) {
    this.config = resolveConfig(config);
  }

  /** Merged deeply over the present config. */
  updateConfig(config: PartialConfig): void {
    this.config = resolveConfig(config, this.config);
  }

  /** A copy. */
  getConfig(): Config {
    return copyData(this.config);
  }
}
