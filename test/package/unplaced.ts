const PLACED = new Set(
  `transform boundingBox faces anchor waypoints bounds nameOffset labelPosition lifeline tethers fragments lot group
  groups points graphics width height`.split(/\s+/),
);

/** Graph JSON without what a release is free to improve: all that a layout decides, and how icons are drawn. */
export const unplaced = (json: unknown) =>
  JSON.parse(
    JSON.stringify(json, (key, value) =>
      // In metadata, the camera is the author's text.
      PLACED.has(key) || (key === 'camera' && typeof value !== 'string') ? undefined : value,
    ),
  );
