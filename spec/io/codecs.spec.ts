import { expect } from 'chai';
import fc from 'fast-check';
import { loadCodec } from '../../lib/io/codecs/codecs';
import { decodeHybrid } from '../../lib/io/parquet/decode/hybrid';
import { copyOut, place, reserve, withArena, wordsOut } from '../../lib/io/scratch';

const repeats = fc
  .array(fc.tuple(fc.uint8Array({ minLength: 1, maxLength: 400, size: 'max' }), fc.nat(200)), {
    maxLength: 6,
  })
  .map((runs) =>
    Buffer.concat(runs.map(([unit, times]) => Buffer.alloc(unit.length * times, unit))),
  );

describe('codecs', () => {
  for (const name of ['snappy', 'lz4_raw', 'lz4_frame'] as const) {
    it(`${name} unpacks what it packs`, async () => {
      const { pack, unpack } = await loadCodec(name);
      const property = fc.asyncProperty(repeats, async (bytes) => {
        const packed = await pack(bytes);
        const unpacked = withArena((arena) =>
          copyOut(arena, unpack(arena, place(arena, packed), bytes.length)),
        );
        expect(bytes.equals(unpacked)).to.equal(true);
      });
      await fc.assert(property, { seed: 2 });
      expect((await pack(Buffer.alloc(1e5, 'abc'))).length).to.be.below(5000);
    });
  }

  it('snappy unpacks ascending integers', async () => {
    const { pack, unpack } = await loadCodec('snappy');
    const bytes = Buffer.from(BigInt64Array.from({ length: 3000 }, (_, at) => BigInt(at)).buffer);
    const packed = await pack(bytes);
    expect(Buffer.from(packed).includes('0d0800', 'hex')).to.equal(true);
    const unpacked = withArena((arena) =>
      copyOut(arena, unpack(arena, place(arena, packed), bytes.length)),
    );
    expect(bytes.equals(unpacked)).to.equal(true);
  });

  it('snappy stays within its output, whichever byte is damaged', async () => {
    const { pack, unpack } = await loadCodec('snappy');
    const bytes = Buffer.from(
      BigInt64Array.from({ length: 99 }, (_, at) => BigInt(at * at)).buffer,
    );
    const packed = await pack(bytes);
    const damage = fc.property(fc.nat(packed.length - 1), fc.nat(255), (at, byte) =>
      withArena((arena) => {
        const input = place(arena, packed.with(at, byte));
        const target = reserve(arena, bytes.length);
        const after = place(arena, Buffer.alloc(256, 7));
        try {
          unpack(arena, input, bytes.length, () => target);
        } catch (error) {
          expect(error.errorClass).to.equal('FAILED_READ_FILE.NO_HINT');
        }
        expect(Buffer.alloc(256, 7).equals(copyOut(arena, after))).to.equal(true);
      }),
    );
    fc.assert(damage, { seed: 2, numRuns: 2000 });
  });

  it('unpacks bits of every width', () => {
    for (let width = 0; width <= 31; width++) {
      const values = Array.from({ length: 21 }, (_, at) => ((at + 1) * 0x9e3779b1) % 2 ** width);
      const bits = values.reduceRight((sum, value) => (sum << BigInt(width)) | BigInt(value), 0n);
      const groups = Array.from({ length: 3 * width }, (_, at) =>
        Number((bits >> BigInt(8 * at)) & 0xffn),
      );
      const unpacked = withArena((arena) => {
        const input = place(arena, Uint8Array.of(2 * 3 + 1, ...groups));
        return wordsOut(arena, decodeHybrid(arena, input, 21, { width, greatest: 2 ** width - 1 }));
      });
      expect([...unpacked], `${width} bits`).to.eql(values);
    }
  });
});
