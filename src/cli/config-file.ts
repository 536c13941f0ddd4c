import { readFileSync } from 'node:fs';
import { parse, printParseErrorCode, type ParseError } from 'jsonc-parser/lib/esm/main.js';
import { Locator } from '../../grammar/locator';
import { didYouMean } from '../../grammar/nearest';
import { resolveConfig, type PartialConfig } from '../compiler/config';
import { configSchema, type ConfigSchema } from '../compiler/config-schema';
import { cleanText } from '../compiler/source';
import { messageOf } from '../model/message-of';
import { isRecord } from '../model/plain-data';
import { decode } from './decode';
import { Failure, onFile } from './failure';
import { warn } from './terminal';

function warnOfUnknownKeys(file: string, value: unknown, { properties }: ConfigSchema, prefix = ''): void {
  if (!properties || !isRecord(value)) return;
  for (const [key, inner] of Object.entries(value)) {
    if (Object.hasOwn(properties, key)) warnOfUnknownKeys(file, inner, properties[key], `${prefix}${key}.`);
    else
      warn(
        `${file}: ${prefix}${key} is not a setting. ${didYouMean(key, Object.keys(properties)) ?? 'It is ignored.'}`,
      );
  }
}

function readText(file: string): string {
  const bytes = onFile('read', file, () => readFileSync(file));
  try {
    return cleanText(decode(bytes, file).text);
  } catch (error) {
    throw new Failure(messageOf(error));
  }
}

/** JSON that may have comments and trailing commas. */
export function readConfigFile(file: string): PartialConfig {
  const text = readText(file);
  const errors: ParseError[] = [];
  const value: unknown = parse(text, errors, { allowTrailingComma: true, allowEmptyContent: true });
  if (errors.length > 0) {
    const [{ offset, error }] = errors;
    const { line, column } = new Locator(text).span(offset, offset);
    const cause = printParseErrorCode(error)
      .replace(/\B[A-Z]/g, ' $&')
      .toLowerCase();
    throw new Failure(`${file}:${line}:${column}: this is not valid JSON: ${cause}`);
  }
  if (value === undefined) warn(`${file} is empty, so the defaults apply`);
  warnOfUnknownKeys(file, value, configSchema);
  const config = (value ?? {}) as PartialConfig;
  try {
    resolveConfig(config);
  } catch (error) {
    throw new Failure(`${file}: ${messageOf(error)}`);
  }
  return config;
}
