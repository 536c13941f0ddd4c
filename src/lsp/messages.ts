// What an editor's extension and the server say to each other beyond the protocol.

/** The `initializationOptions`. */
export interface ServerOptions {
  /** The extension chooses the languages that it formats. The server still answers, but announces no formatter. */
  hasOwnFormatter?: boolean;
}

/** Takes `{uri}`, and gives `ImportedTexts`. */
export const IMPORTED_TEXTS = 'merfolk/importedTexts';

/** Sent, once the editor has asked for any, when the texts that it was given may have changed. */
export const TEXTS_CHANGED = 'merfolk/textsChanged';

export interface ImportedTexts {
  /** That of the file that was asked about. */
  name: string;
  /** All that it may import, itself too if a fence imports another. */
  files: { name: string; uri: string; realName: string; text?: string; cause?: string }[];
}
