// Diagrams that no frame shows whole at a size that can be read.
const count = (length: number) => Array.from({ length }, (_, at) => at);

export const LONG_SEQUENCE = `sequenceDiagram
participant Client
participant Gateway
participant Store
${count(70)
  .map((at) => `${['Client->>Gateway', 'Gateway->>Store', 'Store-->>Client'][at % 3]}: Message ${at}`)
  .join('\n')}`;

/** Its start is written last. */
export const WIDE_FLOWCHART = `flowchart TB
${count(30)
  .map((at) => `Hub --> M${at}[Middle step ${at}] --> E${at}[The end of step ${at}] --> Sink`)
  .join('\n')}
Begin --> Hub`;

export const TALL_CLASSES = `classDiagram
${count(8)
  .map(
    (at) =>
      `class Shape${at} {\n${count(9)
        .map((row) => `+measure${row}(unit) float`)
        .join('\n')}\n}\nShape${at} --> Shape${at + 1}`,
  )
  .join('\n')}`;

export const FOLDERS = `flowchart LR
${count(6)
  .map(
    (area) =>
      `subgraph area${area}\n${count(4)
        .map(
          (at) =>
            `subgraph folder${area}_${at}\n${count(12)
              .map((file) => `f${area}_${at}_${file}`)
              .join('\n')}\nend`,
        )
        .join('\n')}\nend\nf${area}_0_0 --> f${(area + 1) % 6}_1_1`,
  )
  .join('\n')}`;
