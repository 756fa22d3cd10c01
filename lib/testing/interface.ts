/** All that a program can rely on, as lines of text: routes with their fields, commands with their flags, and formats. */
import { openApiDocument } from '@/lib/api/openapi';
import { createProgram } from '@/lib/cli/program';
import { FORMATS } from '@/lib/formats/registry';

/** One word for each field and each type or value that it may have. */
function fieldsOf(schema, path: string): string[] {
  const {
    anyOf,
    oneOf,
    properties,
    items,
    type,
    enum: values = 'const' in schema ? [schema.const] : undefined,
  } = schema;
  if (anyOf ?? oneOf) return (anyOf ?? oneOf).flatMap((member) => fieldsOf(member, path));
  if (properties)
    return Object.entries(properties).flatMap(([name, field]) => fieldsOf(field, path ? `${path}.${name}` : name));
  if (items) return fieldsOf(items, `${path}[]`);
  return (
    values?.map((value) => `${path}=${String(value).replaceAll(' ', '_')}`) ??
    [type ?? 'any'].flat().map((one) => `${path}:${one}`)
  );
}

function describeOperation(route: string, { parameters, requestBody, responses, security }) {
  const body = requestBody?.content['application/json']?.schema;
  return {
    [`${route} takes`]: [
      ...parameters.flatMap(({ name, schema }) => fieldsOf(schema, name)),
      ...(body ? fieldsOf(body, '') : []),
    ],
    [`${route} requires`]: [
      ...parameters.flatMap(({ name, required }) => (required ? name : [])),
      ...(body?.required ?? []),
      ...security.map(({ token }) => `role:${token[0] ?? 'any'}`),
    ],
    [`${route} gives`]: fieldsOf(responses['2XX'].content['application/json'].schema, ''),
  };
}

function describeCommand(command, name: string) {
  const { options, registeredArguments: given, commands } = command;
  return Object.assign(
    {
      [`${name} takes`]: [
        ...given.map(({ variadic }, at) => `argument${at + 1}${variadic ? '...' : ''}`),
        ...options.flatMap(({ long, short, required, envVar, argChoices = [] }) => [
          long + (required ? '=' : ''),
          ...[short, envVar].filter(Boolean),
          ...argChoices.map((choice) => `${long}=${choice}`),
        ]),
      ],
      [`${name} requires`]: [
        ...given.flatMap(({ required }, at) => (required ? `argument${at + 1}` : [])),
        ...options.flatMap(({ long, mandatory }) => (mandatory ? long : [])),
      ],
    },
    ...commands.map((child) => describeCommand(child, `${name} ${child.name()}`)),
  );
}

export function describeInterface(): Record<string, string> {
  const operations = Object.entries(openApiDocument().paths).flatMap(([path, methods]) =>
    Object.entries(methods).map(([method, operation]) =>
      describeOperation(`${method.toUpperCase()} ${path}`, operation),
    ),
  );
  const all = Object.assign(
    { 'an import takes': FORMATS.map(({ id }) => id) },
    ...operations,
    describeCommand(createProgram(), 'buildatlas'),
  );
  return Object.fromEntries(Object.entries(all).map(([subject, words]) => [subject, [...new Set(words)].join(' ')]));
}

/** What a program written against `released` would trip over in `current`. */
export function breakingChanges(released: Record<string, string>, current: Record<string, string>): string[] {
  return Object.entries(released).flatMap(([subject, text]) => {
    if (!(subject in current)) return `gone: ${subject}`;
    const [was, is] = [text, current[subject]].map((words) => words.split(' ').filter(Boolean));
    const lost = was.filter((word) => !is.includes(word));
    const gained = is.filter((word) => !was.includes(word));
    if (subject.endsWith(' requires')) return gained.map((word) => `${subject} now also ${word}`);
    // A field that was there may not take on another type, such as null.
    const isRetyped = (word) => word.includes(':') && was.some((old) => old.split(/[:=]/)[0] === word.split(':')[0]);
    const retyped = subject.endsWith(' gives') ? gained.filter(isRetyped) : [];
    return [
      ...lost.map((word) => `${subject} no longer ${word}`),
      ...retyped.map((word) => `${subject} now also ${word}`),
    ];
  });
}
