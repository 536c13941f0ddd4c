/** Every node of a tree that the bundler's `parse` gave. */
export function nodesIn(root) {
  const found = [];
  for (const pending = [root]; pending.length > 0;) {
    const node = pending.pop();
    if (node.type) found.push(node);
    for (const value of Object.values(node)) if (value && typeof value === 'object') pending.push(value);
  }
  return found;
}
