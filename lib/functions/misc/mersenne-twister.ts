const [WORDS, MIDDLE] = [624, 397];

/** The state of MT19937 for a key of the seed's two halves, high first, as Commons Math seeds it. */
function seededState(seed: bigint): Int32Array {
  const key = [seed >> 32n, seed].map((half) => Number(BigInt.asIntN(32, half)));
  const state = new Int32Array(WORDS);
  const mixed = (at: number, factor: number): number =>
    Math.imul(state[at - 1] ^ (state[at - 1] >>> 30), factor);
  state[0] = 19650218;
  for (let at = 1; at < WORDS; at++) state[at] = mixed(at, 1812433253) + at;
  for (let turn = 0; turn < 2 * WORDS - 1; turn++) {
    const at = 1 + (turn % (WORDS - 1));
    state[at] =
      turn < WORDS
        ? (state[at] ^ mixed(at, 1664525)) + key[turn % 2] + (turn % 2)
        : (state[at] ^ mixed(at, 1566083941)) - at;
    if (at === WORDS - 1) state[0] = state[at];
  }
  state[0] = 1 << 31;
  return state;
}

/** Gives 32 random bits at each call. */
export function mersenneTwister(seed: bigint): () => number {
  const state = seededState(seed);
  let at = 0;
  return () => {
    const next = (at + 1) % WORDS;
    const joined = (state[at] & (1 << 31)) | (state[next] & 0x7fffffff);
    state[at] = state[(at + MIDDLE) % WORDS] ^ (joined >>> 1) ^ (joined & 1 ? 0x9908b0df : 0);
    let bits = state[at] ^ (state[at] >>> 11);
    bits ^= (bits << 7) & 0x9d2c5680;
    bits ^= (bits << 15) & 0xefc60000;
    at = next;
    return bits ^ (bits >>> 18);
  };
}
