/** Applies `change` to a config that may be a promise of one, or a function that gives either. */
export function changeConfig<Config extends object>(
  config: Config,
  change: (config: object) => object,
): Config {
  if (typeof config === 'function') {
    const give = config as (...given: unknown[]) => object;
    return ((...given: unknown[]) => changeConfig(give(...given), change)) as Config;
  }
  if ('then' in config && typeof config.then === 'function')
    return Promise.resolve<object>(config).then((given) => changeConfig(given, change)) as Config;
  return change(config) as Config;
}
