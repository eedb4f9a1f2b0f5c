import type { Column } from '../column';
import { invoke, type ColumnOrName } from './invoke';

/**
 * How many bits are set in an integer widened to 64 bits, or in a BOOLEAN.
 *
 * @example
 * df.select(bit_count('flags'));
 */
export function bit_count(col: ColumnOrName): Column {
  return invoke('bit_count', col);
}

/**
 * The bit of an integer at a position counted from 0 at the low end.
 *
 * @example
 * df.select(bit_get('flags', 2));
 */
export function bit_get(col: ColumnOrName, pos: ColumnOrName | number): Column {
  return invoke('bit_get', col, pos);
}

/**
 * Another name for {@link bit_get}.
 *
 * @example
 * df.select(getbit('flags', 2));
 */
export function getbit(col: ColumnOrName, pos: ColumnOrName | number): Column {
  return invoke('getbit', col, pos);
}

/**
 * An integer with every bit flipped.
 *
 * @example
 * df.select(bitwise_not('flags'));
 */
export function bitwise_not(col: ColumnOrName): Column {
  return invoke('~', col);
}

/**
 * Moves the bits of an INT or BIGINT up. The count wraps at the width of the type.
 *
 * @example
 * df.select(shiftleft('flags', 4));
 */
export function shiftleft(col: ColumnOrName, numBits: ColumnOrName | number): Column {
  return invoke('shiftleft', col, numBits);
}

/**
 * Moves the bits of an INT or BIGINT down, keeping its sign.
 *
 * @example
 * df.select(shiftright('flags', 4));
 */
export function shiftright(col: ColumnOrName, numBits: ColumnOrName | number): Column {
  return invoke('shiftright', col, numBits);
}

/**
 * Moves the bits of an INT or BIGINT down, with zeros coming in at the top.
 *
 * @example
 * df.select(shiftrightunsigned('flags', 4));
 */
export function shiftrightunsigned(col: ColumnOrName, numBits: ColumnOrName | number): Column {
  return invoke('shiftrightunsigned', col, numBits);
}

/**
 * The bits that are set in every value of a group.
 *
 * @example
 * df.groupBy('day').agg(bit_and('flags'));
 */
export function bit_and(col: ColumnOrName): Column {
  return invoke('bit_and', col);
}

/**
 * The bits that are set in any value of a group.
 *
 * @example
 * df.groupBy('day').agg(bit_or('flags'));
 */
export function bit_or(col: ColumnOrName): Column {
  return invoke('bit_or', col);
}

/**
 * The bits that are set in an odd number of the values of a group.
 *
 * @example
 * df.groupBy('day').agg(bit_xor('flags'));
 */
export function bit_xor(col: ColumnOrName): Column {
  return invoke('bit_xor', col);
}

/**
 * The binary digits of a BIGINT, in two's complement, without leading zeros.
 *
 * @example
 * df.select(bin('flags'));
 */
export function bin(col: ColumnOrName): Column {
  return invoke('bin', col);
}

/**
 * The octal digits of a BIGINT, as `conv(col, 10, 8)` gives them. Spark does not have it.
 *
 * @example
 * df.select(oct('mode'));
 */
export function oct(col: ColumnOrName): Column {
  return invoke('oct', col);
}

/**
 * The hexadecimal digits of a BIGINT, or of the bytes of a string or binary value.
 *
 * @example
 * df.select(hex('flags'));
 */
export function hex(col: ColumnOrName): Column {
  return invoke('hex', col);
}

/**
 * The bytes that hexadecimal digits spell, or NULL if any character is not one.
 *
 * @example
 * df.select(unhex('digest'));
 */
export function unhex(col: ColumnOrName): Column {
  return invoke('unhex', col);
}

/**
 * Rewrites an unsigned 64-bit number in another base. A negative `toBase` signs it.
 *
 * @example
 * df.select(conv('digits', 16, 2));
 */
export function conv(
  col: ColumnOrName,
  fromBase: ColumnOrName | number,
  toBase: ColumnOrName | number,
): Column {
  return invoke('conv', col, fromBase, toBase);
}

/**
 * Which bitmap an id belongs in: 1 for the ids 1 to 32,768.
 *
 * @example
 * df.groupBy(bitmap_bucket_number('user'));
 */
export function bitmap_bucket_number(col: ColumnOrName): Column {
  return invoke('bitmap_bucket_number', col);
}

/**
 * An id's position in the bitmap of its bucket, from 0 to 32,767.
 *
 * @example
 * df.select(bitmap_bit_position('user'));
 */
export function bitmap_bit_position(col: ColumnOrName): Column {
  return invoke('bitmap_bit_position', col);
}

/**
 * How many bits are set in a binary value.
 *
 * @example
 * df.select(bitmap_count('users'));
 */
export function bitmap_count(col: ColumnOrName): Column {
  return invoke('bitmap_count', col);
}

/**
 * A 4,096-byte bitmap with a bit set for each position in a group.
 *
 * @example
 * df.groupBy('day').agg(bitmap_construct_agg(bitmap_bit_position('user')));
 */
export function bitmap_construct_agg(col: ColumnOrName): Column {
  return invoke('bitmap_construct_agg', col);
}

/**
 * The union of a group's bitmaps, each cut or padded to 4,096 bytes. Zeros for none.
 *
 * @example
 * df.groupBy('day').agg(bitmap_or_agg('users'));
 */
export function bitmap_or_agg(col: ColumnOrName): Column {
  return invoke('bitmap_or_agg', col);
}

/**
 * The intersection of a group's bitmaps. All ones for none.
 *
 * @example
 * df.groupBy('day').agg(bitmap_and_agg('users'));
 */
export function bitmap_and_agg(col: ColumnOrName): Column {
  return invoke('bitmap_and_agg', col);
}

/**
 * The bits set in an odd number of a group's bitmaps. Spark does not have it.
 *
 * @example
 * df.groupBy('day').agg(bitmap_xor_agg('users'));
 */
export function bitmap_xor_agg(col: ColumnOrName): Column {
  return invoke('bitmap_xor_agg', col);
}

/**
 * The bits set in both of two bitmaps, of at most 4,096 bytes each.
 *
 * @example
 * df.select(bitmap_and('monday', 'tuesday'));
 */
export function bitmap_and(left: ColumnOrName, right: ColumnOrName): Column {
  return invoke('bitmap_and', left, right);
}

/**
 * The bits set in either of two bitmaps, of at most 4,096 bytes each.
 *
 * @example
 * df.select(bitmap_or('monday', 'tuesday'));
 */
export function bitmap_or(left: ColumnOrName, right: ColumnOrName): Column {
  return invoke('bitmap_or', left, right);
}

/**
 * The bits set in exactly one of two bitmaps, of at most 4,096 bytes each.
 *
 * @example
 * df.select(bitmap_xor('monday', 'tuesday'));
 */
export function bitmap_xor(left: ColumnOrName, right: ColumnOrName): Column {
  return invoke('bitmap_xor', left, right);
}

/**
 * The bits set in the first of two bitmaps but not the second, of at most 4,096 bytes each.
 *
 * @example
 * df.select(bitmap_andnot('monday', 'tuesday'));
 */
export function bitmap_andnot(left: ColumnOrName, right: ColumnOrName): Column {
  return invoke('bitmap_andnot', left, right);
}
