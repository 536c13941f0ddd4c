// A folder of manifests is read as a text that lists its files. Hosts import this without the YAML parser.

export const FOLDER_KIND = 'MerfolkFolder';

/** The names that Kustomize looks for in a folder. */
export const KUSTOMIZATION_FILES = ['kustomization.yaml', 'kustomization.yml', 'Kustomization'];

export const isKustomizationFile = (path = ''): boolean =>
  KUSTOMIZATION_FILES.includes(path.split(/[/\\:]/).at(-1)!);

/** `paths` are from the folder, with slashes. Each has a line, so that an error in reading one shows which. */
export const folderText = (paths: readonly string[]): string =>
  `kind: ${FOLDER_KIND}\nfiles:\n${paths.map((path) => `- ${JSON.stringify(path)}\n`).join('')}`;
