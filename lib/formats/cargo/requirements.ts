/** Cargo's version requirements, such as `^1.2`, `~0.3.1` and `>=1, <3`. Pre-releases are compared by their numbers alone. */
const COMPARATOR = /^(\^|~|=|>=|<=|>|<)?\s*(\d+(?:\.\d+){0,2})?(\.?[*xX])?/;

export function meetsRequirement(version: string, requirement: string): boolean {
  const numbers = version.split(/[-+]/, 1)[0]!.split('.').map(Number);
  return requirement.split(',').every((comparator) => {
    const [, given, written, wildcard] = COMPARATOR.exec(comparator.trim())!;
    if (written === undefined) return true;
    const wanted = written.split('.').map(Number);
    const differsAt = wanted.findIndex((number, at) => number !== numbers[at]);
    const order = differsAt < 0 ? 0 : numbers[differsAt]! - wanted[differsAt]!;
    const operator = given ?? (wildcard ? '=' : '^');
    if (order === 0) return operator !== '>' && operator !== '<';
    if (operator === '~') return order > 0 && differsAt >= 2;
    if (operator === '^') return order > 0 && wanted.slice(0, differsAt).some((number) => number > 0);
    return operator.startsWith(order > 0 ? '>' : '<');
  });
}
