import { z } from 'zod';
import { splitKey } from './client';
import { errorAnswer, type Endpoint } from './common';
import { ENDPOINTS, type EndpointKey } from './contract';

const BINARY = { type: 'string', format: 'binary' };
const BYTES = { 'application/octet-stream': { schema: BINARY } };
const FILES = {
  'multipart/form-data': { schema: { type: 'object', properties: { file: { type: 'array', items: BINARY } } } },
};
const UPLOADS: Partial<Record<EndpointKey, object>> = {
  'POST imports': { ...FILES, ...BYTES },
  'PUT builds/{id}/log': BYTES,
};

export function openApiDocument(): Record<string, unknown> {
  const paths: Record<string, Record<string, unknown>> = {};
  for (const key of Object.keys(ENDPOINTS) as EndpointKey[]) {
    const { method, template } = splitKey(key);
    (paths[template] ??= {})[method.toLowerCase()] = describeOperation(key, template);
  }
  const components = { securitySchemes: { token: { type: 'http', scheme: 'bearer' } } };
  return { openapi: '3.1.0', info: { title: 'Buildatlas', version: '1' }, paths, components };
}

function schemaOf(type: z.ZodType, io: 'input' | 'output'): z.core.JSONSchema.BaseSchema {
  const { $schema, ...schema } = z.toJSONSchema(type, { io });
  return schema;
}

function asJson(schema: unknown): Record<string, unknown> {
  return { 'application/json': { schema } };
}

function describeOperation(key: EndpointKey, template: string): Record<string, unknown> {
  const { needs, summary, request, answer, body = [] }: Endpoint = ENDPOINTS[key];
  const { properties = {}, required = [] } = schemaOf(request, 'input');
  const fields = Object.entries(properties);
  const jsonBody = {
    type: 'object',
    properties: Object.fromEntries(fields.filter(([name]) => body.includes(name))),
    required: body.filter((name) => required.includes(name)),
  };
  const content = UPLOADS[key] ?? (body.length > 0 ? asJson(jsonBody) : undefined);
  return {
    summary,
    security: needs === 'nothing' ? [] : [{ token: needs === 'sign-in' ? [] : [needs] }],
    parameters: fields
      .filter(([name]) => !body.includes(name))
      .map(([name, schema]) => ({
        name,
        in: template.includes(`{${name}}`) ? 'path' : 'query',
        required: required.includes(name),
        schema,
      })),
    requestBody: content && { required: true, content },
    responses: {
      '2XX': { description: 'The answer.', content: asJson(schemaOf(answer, 'output')) },
      default: { description: 'A refusal or a fault.', content: asJson(schemaOf(errorAnswer, 'output')) },
    },
  };
}
