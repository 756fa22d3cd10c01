import { secrecyOf } from '@/lib/secrets/names';
import { REDACTED } from '@/lib/secrets/values';
import type { Output } from '../format';
import type { Configuration } from './manifests';

const SETS_VARIABLES = /^(.{0,40}?#\(nop\) +|)(ENV|ARG) +(.*)$/s;
/** A `RUN` is recorded with the build arguments that it saw, unquoted: `RUN |2 A=x B=y z /bin/sh -c command`. */
const WITH_ARGUMENTS = /^((?:RUN )?\|\d+ )(.*?)( \/(?:usr\/)?bin\/\w*sh .*| # buildkit)?$/s;

/** A value may hold spaces, so it ends only where the next name starts. */
function pairsOf(text: string): [name: string, value: string][] {
  return text.split(/ (?=\w+=)/).map((pair) => [pair.split(/[= ]/, 1)[0]!, pair.replace(/^[^= ]*[= ]?/, '')]);
}

/**
 * By layer, with no value of the environment or of a secret argument. Undefined where the history does not match the
 * layers.
 */
export function instructionsOf(
  { config, history }: Configuration,
  layerCount: number,
  output: Output,
): (string | undefined)[] | undefined {
  for (const [name, value] of (config?.Env ?? []).flatMap(pairsOf)) output.sensitive(name, value);
  const instructions = (history ?? []).flatMap(({ created_by: given, empty_layer: isEmpty }) => {
    const cleaned = given && withoutValues(given, output);
    return isEmpty ? [] : [cleaned];
  });
  return instructions.length === layerCount ? instructions : undefined;
}

function withoutValues(instruction: string, output: Output): string {
  const clean = (text: string, hidesAll: boolean): string =>
    pairsOf(text)
      .map(([name, value]) => {
        output.sensitive(name, value);
        return `${name}=${hidesAll || secrecyOf(name) ? REDACTED : value}`;
      })
      .join(' ');
  const [, prefix, keyword, variables] = SETS_VARIABLES.exec(instruction) ?? [];
  if (variables !== undefined) return `${prefix}${keyword} ${clean(variables, true)}`;
  const [, start, given, command = ''] = WITH_ARGUMENTS.exec(instruction) ?? [];
  return given === undefined ? instruction : start + clean(given, false) + command;
}
