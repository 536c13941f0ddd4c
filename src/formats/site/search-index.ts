export interface Section {
  /** Of its heading; 0 for the text above the first. */
  level: number;
  id: string;
  heading: string;
  text: string;
}

/** What the search knows of a page. */
export interface SearchPage {
  address: string;
  title: string;
  sections: Section[];
  /** In the order of the page, with each node's id and name. */
  diagrams: { title?: string; nodes: [string, string][] }[];
}

/** A script rather than JSON, which a page that is opened from disk may not fetch. */
export function searchScript(pages: readonly SearchPage[]): string {
  const index = pages.map(({ address, title, sections, diagrams }) => ({
    address,
    title,
    sections,
    diagrams,
  }));
  return `document.currentScript.pages = JSON.parse(${JSON.stringify(JSON.stringify(index))});\n`;
}
