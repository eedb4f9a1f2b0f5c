import { BinaryReader, BinaryWriter, WireType } from '@bufbuild/protobuf/wire';
import { ENUMS, MESSAGES, type Message, type MessageName, type Scalars } from './schema';

export interface FieldLayout {
  readonly name: string;
  readonly number: number;
  readonly type: string;
  readonly repeated: boolean;
}

type Fields = Record<string, unknown>;

const WIRE_TYPES: Record<keyof Scalars, WireType> = {
  bool: WireType.Varint,
  int32: WireType.Varint,
  int64: WireType.Varint,
  float: WireType.Bit32,
  double: WireType.Bit64,
  string: WireType.LengthDelimited,
  bytes: WireType.LengthDelimited,
};

const enums: Partial<Record<string, Record<string, number>>> = ENUMS;
const layouts = new Map<string, readonly FieldLayout[]>();

function isScalar(type: string): type is keyof Scalars {
  return type in WIRE_TYPES;
}

export function fieldsOf(message: string): readonly FieldLayout[] {
  let fields = layouts.get(message);
  if (!fields) {
    fields = Object.entries<string>(MESSAGES[message as MessageName]).map(([name, declaration]) => {
      const [number, type] = declaration.split(/[ []/);
      return { name, number: Number(number), type, repeated: declaration.endsWith('[]') };
    });
    layouts.set(message, fields);
  }
  return fields;
}

function writeValue(writer: BinaryWriter, { number, type }: FieldLayout, value: unknown): void {
  const choices = enums[type];
  if (choices) writer.tag(number, WireType.Varint).int32(choices[value as string]);
  else if (isScalar(type)) writer.tag(number, WIRE_TYPES[type])[type](value as never);
  else write(writer.tag(number, WireType.LengthDelimited).fork(), type, value as Fields).join();
}

function write(writer: BinaryWriter, name: string, message: Fields): BinaryWriter {
  for (const field of fieldsOf(name)) {
    const value = message[field.name];
    if (value === undefined) continue;
    for (const each of field.repeated ? (value as unknown[]) : [value])
      writeValue(writer, field, each);
  }
  return writer;
}

function readValue(reader: BinaryReader, type: string): unknown {
  const choices = enums[type];
  if (!choices) return isScalar(type) ? reader[type]() : read(type, reader.bytes());
  const number = reader.int32();
  return Object.keys(choices).find((choice) => choices[choice] === number);
}

function read(name: string, bytes: Uint8Array): Fields {
  const [reader, fields] = [new BinaryReader(bytes), fieldsOf(name)];
  const message: Fields = {};
  while (reader.pos < reader.len) {
    const [number, wireType] = reader.tag();
    const field = fields.find((each) => each.number === number);
    if (!field) reader.skip(wireType, number);
    else if (!field.repeated) message[field.name] = readValue(reader, field.type);
    else ((message[field.name] ??= []) as unknown[]).push(readValue(reader, field.type));
  }
  return message;
}

/** Lists are never packed, since the schema has no list of numbers. */
export function encode<Name extends MessageName>(name: Name, message: Message<Name>): Uint8Array {
  return write(new BinaryWriter(), name, message).finish();
}

/** Fields that the schema does not declare are passed over. */
export function decode<Name extends MessageName>(name: Name, bytes: Uint8Array): Message<Name> {
  return read(name, bytes) as Message<Name>;
}
