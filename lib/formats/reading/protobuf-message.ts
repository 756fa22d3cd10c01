/** One description of a message reads both its binary form and its JSON. Fields that it does not name are dropped. */
import { ParseError } from '../parse-error';
import { integer, text, type FieldType, type OnOdd } from './protobuf-types';
import { damaged, DELIMITED, VARINT, WireReader } from './protobuf-wire';

type Field = readonly [number: number, type: FieldType<unknown>, repeated?: 'repeated'];
type ValueOfField<Of extends Field> =
  Of[1] extends FieldType<infer Value> ? (Of[2] extends 'repeated' ? readonly Value[] : Value | undefined) : never;
type ValueOfFields<Fields extends Record<string, Field>> = { [Name in keyof Fields]: ValueOfField<Fields[Name]> };

export interface MessageType<Value> extends FieldType<Value> {
  decode(bytes: Buffer): Value;
  parse(json: unknown, line?: number, onOdd?: OnOdd): Value;
}
export type ValueOf<Type> = Type extends MessageType<infer Value> ? Value : never;

const NONE: readonly unknown[] = [];

/** `fields` maps each name, as JSON spells it, to its number and type. */
export function message<const Fields extends Record<string, Field>>(
  fields: Fields,
): MessageType<ValueOfFields<Fields>> {
  type Value = ValueOfFields<Fields>;
  const slots = Object.entries(fields).map(([name, [number, type, repeated]]) => ({ name, number, type, repeated }));
  const slotsByNumber: (typeof slots)[number][] = [];
  for (const slot of slots) slotsByNumber[slot.number] = slot;
  const blank = Object.fromEntries(slots.map(({ name, repeated }) => [name, repeated && NONE]));

  function readUntil(reader: WireReader, end: number): Value {
    const value: Record<string, unknown> = { ...blank };
    while (reader.at < end) {
      const tag = reader.varint();
      const wireType = tag & 7;
      const slot = slotsByNumber[tag >>> 3];
      const isPacked = slot?.repeated && slot.type.wireType === VARINT && wireType === DELIMITED;
      if (!slot || (wireType !== slot.type.wireType && !isPacked)) reader.skip(wireType);
      else if (!slot.repeated) value[slot.name] = slot.type.read(reader);
      else {
        let list = value[slot.name] as unknown[];
        if (list === NONE) value[slot.name] = list = [];
        if (!isPacked) list.push(slot.type.read(reader));
        else for (const last = reader.endOfValue(); reader.at < last;) list.push(slot.type.read(reader));
      }
    }
    if (reader.at !== end) throw damaged();
    return value as Value;
  }

  function fromJson(json: unknown, line: number | undefined, onOdd?: OnOdd): Value | undefined {
    if (typeof json !== 'object' || json === null || Array.isArray(json)) return undefined;
    const value: Record<string, unknown> = { ...blank };
    for (const { name, type, repeated } of slots) {
      const given = (json as Record<string, unknown>)[name];
      if (given === undefined || given === null) continue;
      const odd = (): undefined => misshapen(`the field "${name}"`, line, onOdd);
      const read = (item: unknown): unknown => type.fromJson(item, line, onOdd) ?? odd();
      if (!repeated) value[name] = read(given);
      else value[name] = (itemsOf(given) ?? odd() ?? NONE).map(read).filter((item) => item !== undefined);
    }
    return value as Value;
  }

  return {
    wireType: DELIMITED,
    read: (reader) => readUntil(reader, reader.endOfValue()),
    fromJson,
    decode: (bytes) => readUntil(new WireReader(bytes), bytes.length),
    parse: (json, line, onOdd) =>
      fromJson(json, line, onOdd) ?? misshapen('this record', line, onOdd) ?? (blank as Value),
  };
}

/** A map is a list of entries in the binary form, and an object in JSON. */
function itemsOf(json: NonNullable<unknown>): unknown[] | undefined {
  if (Array.isArray(json)) return json as unknown[];
  return typeof json === 'object' ? Object.entries(json).map(([key, value]: unknown[]) => ({ key, value })) : undefined;
}

function misshapen(subject: string, line: number | undefined, onOdd: OnOdd | undefined): undefined {
  const fault = ParseError.malformed(`${subject} has a type that the format does not allow`, line);
  if (!onOdd) throw fault;
  onOdd(fault);
}

const secondsAndNanos = message({ seconds: [1, integer], nanos: [2, integer] });

function milliseconds(parse: (json: string) => number): FieldType<number> {
  return {
    wireType: DELIMITED,
    read(reader) {
      const { seconds = 0, nanos = 0 } = secondsAndNanos.read(reader);
      return seconds * 1000 + Math.floor(nanos / 1e6);
    },
    fromJson(json, line) {
      const value = parse(text.fromJson(json, line) ?? '');
      return Number.isFinite(value) ? value : undefined;
    },
  };
}

export const timestampMs = milliseconds(Date.parse);
export const durationMs = milliseconds((seconds) => Math.floor(Math.round(parseFloat(seconds) * 1e6) / 1000));
