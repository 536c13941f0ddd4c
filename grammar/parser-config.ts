import type { IParserConfig } from 'chevrotain';

/** Checking the grammar itself takes time at start-up, so only a test asks for it. */
export const parserConfig = (maxLookahead: number, checkGrammar: boolean): IParserConfig => ({
  maxLookahead,
  skipValidations: !checkGrammar,
  // Each dialect puts its errors into words itself, from the token where they stand.
  errorMessageProvider: {
    buildMismatchTokenMessage: () => '',
    buildNotAllInputParsedMessage: () => '',
    buildNoViableAltMessage: () => '',
    buildEarlyExitMessage: () => '',
  },
});
