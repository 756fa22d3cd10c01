/** One value for the whole process. Next bundles modules more than once, and loads them again on each hot reload. */
export function processWide<Value>(name: string, create: () => Value): Value {
  const values = globalThis as Record<symbol, unknown>;
  return (values[Symbol.for(`buildatlas.${name}`)] ??= create()) as Value;
}
