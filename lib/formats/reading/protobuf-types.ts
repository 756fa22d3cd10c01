/** The scalar types of Protocol Buffers, each read from the binary form and from JSON to the same value. */
import type { ParseError } from '../parse-error';
import { DELIMITED, VARINT, type WireReader } from './protobuf-wire';

/** Called for a field of the wrong type, which is then skipped. Without this callback, such a field is an error. */
export type OnOdd = (fault: ParseError) => void;

export interface FieldType<Value> {
  wireType: number;
  read(reader: WireReader): Value;
  /** Undefined where the JSON is of another type. */
  fromJson(json: unknown, line: number | undefined, onOdd?: OnOdd): Value | undefined;
}

export const text: FieldType<string> = {
  wireType: DELIMITED,
  read: (reader) => reader.text(),
  fromJson: (json) => (typeof json === 'string' ? json : undefined),
};

/** A `bytes` field that holds text. JSON has it in base64. */
export const textInBytes: FieldType<string> = {
  ...text,
  fromJson: (json) => (typeof json === 'string' ? Buffer.from(json, 'base64').toString() : undefined),
};

/** JSON has 64-bit numbers as strings. */
export const integer: FieldType<number> = {
  wireType: VARINT,
  read: (reader) => reader.varint(),
  fromJson(json) {
    const value = typeof json === 'string' ? Number(json) : json;
    return Number.isInteger(value) ? (value as number) : undefined;
  },
};

export const flag: FieldType<boolean> = {
  wireType: VARINT,
  read: (reader) => reader.varint() !== 0,
  fromJson: (json) => (typeof json === 'boolean' ? json : undefined),
};

/** Returns the name of a value, or its number as text where the name is not listed. */
export function enumeration(names: Record<number, string>): FieldType<string> {
  const nameOf = (number: number): string => names[number] ?? String(number);
  return {
    wireType: VARINT,
    read: (reader) => nameOf(reader.varint()),
    fromJson: (json, line) => (typeof json === 'number' ? nameOf(json) : text.fromJson(json, line)),
  };
}

export function converted<From, To>(type: FieldType<From>, convert: (value: From) => To): FieldType<To> {
  return {
    wireType: type.wireType,
    read: (reader) => convert(type.read(reader)),
    fromJson(json, line) {
      const value = type.fromJson(json, line);
      return value === undefined ? undefined : convert(value);
    },
  };
}
