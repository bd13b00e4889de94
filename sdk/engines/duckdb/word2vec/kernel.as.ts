// Skip-gram with hierarchical softmax, in AssemblyScript. The caller lays out the memory and passes addresses.
// A vector is padded with zeros to a whole number of 64-byte blocks, each of four SIMD lanes of four floats.
// Nothing here is fused or approximate, so every machine computes the same bits.

const BLOCK: usize = 64;
const MAX_SCORE: f32 = 6;
const SIGMOID_SIZE: i32 = 1024;
const ROUNDING_OFFSET: f32 = 8388608.0 + <f32>SIGMOID_SIZE / 2;
const LONGEST_PATH: i32 = 64;

const sigmoid: usize = memory.data((SIGMOID_SIZE + 1) * 4, 16);
const gradients: usize = memory.data(LONGEST_PATH * 4, 16);

let wordVectors: usize = 0;
let nodeVectors: usize = 0;
let wordTouched: usize = 0;
let pathStarts: usize = 0;
let pathSteps: usize = 0;
let wordPredicted: usize = 0;
let stride: usize = 0;
let windowSize: i32 = 0;
let randomState: u32 = 1;

/** The first address that the caller may use. */
export function freeAddress(): usize {
  return (__heap_base + BLOCK - 1) & ~(BLOCK - 1);
}

export function prepare(
  words: usize,
  nodes: usize,
  touched: usize,
  predicted: usize,
  starts: usize,
  steps: usize,
  vectorBytes: usize,
  window: i32,
  seed: u32,
): void {
  wordVectors = words;
  nodeVectors = nodes;
  wordTouched = touched;
  wordPredicted = predicted;
  pathStarts = starts;
  pathSteps = steps;
  stride = vectorBytes;
  windowSize = window;
  randomState = seed | 1;
  for (let index = 0; index <= SIGMOID_SIZE; index++) {
    const score: f64 = ((2.0 * <f64>index) / <f64>SIGMOID_SIZE - 1.0) * <f64>MAX_SCORE;
    store<f32>(sigmoid + 4 * index, <f32>(1.0 / (1.0 + Math.exp(-score))));
  }
}

/** Trains on the whole sentences between two addresses. A negative token ends a sentence. */
export function train(from: usize, to: usize, rate: f32): void {
  let start = from;
  while (start < to) {
    let length: i32 = 0;
    while (load<i32>(start + 4 * length) >= 0) length++;
    if (length > 1) trainSentence(start, length, rate);
    start += 4 * (length + 1);
  }
}

function trainSentence(tokens: usize, length: i32, rate: f32): void {
  for (let position = 0; position < length; position++) {
    const word = load<i32>(tokens + 4 * position);
    const firstStep = pathSteps + 4 * load<i32>(pathStarts + 4 * word);
    const endStep = pathSteps + 4 * load<i32>(pathStarts + 4 * word, 4);
    const reach = 1 + randomBelow(windowSize);
    const last = min(length - 1, position + reach);
    store<u8>(wordPredicted + word, 1);
    for (let other = max(0, position - reach); other <= last; other++) {
      if (other === position) continue;
      const neighbour = load<i32>(tokens + 4 * other);
      const context = wordVectors + stride * neighbour;
      store<u8>(wordTouched + neighbour, 1);
      // The nodes of a path are all different, so every gradient can be found before any vector moves.
      // That leaves the processor independent work, where one loop would wait on each sigmoid in turn.
      findGradients(context, firstStep, endStep, rate);
      for (let offset: usize = 0; offset < stride; offset += BLOCK) moveBlock(context, offset, firstStep, endStep);
    }
  }
}

function findGradients(context: usize, firstStep: usize, endStep: usize, rate: f32): void {
  const nodes = nodeVectors;
  const bytes = stride;
  const c0 = v128.load(context);
  const c1 = v128.load(context, 16);
  const c2 = v128.load(context, 32);
  const c3 = v128.load(context, 48);
  let gradient = gradients;
  for (let at = firstStep; at < endStep; at += 4) {
    const step = load<i32>(at);
    const node = nodes + bytes * (step >> 1);
    let sum = inline.always(blockProduct(node, c0, c1, c2, c3));
    for (let offset = BLOCK; offset < bytes; offset += BLOCK) {
      const rest = context + offset;
      const part = inline.always(
        blockProduct(node + offset, v128.load(rest), v128.load(rest, 16), v128.load(rest, 32), v128.load(rest, 48)),
      );
      sum = f32x4.add(sum, part);
    }
    sum = f32x4.add(sum, f32x4.shuffle(sum, sum, 2, 3, 0, 1));
    const score = f32x4.extract_lane(f32x4.add(sum, f32x4.shuffle(sum, sum, 1, 0, 3, 2)), 0);
    let value: f32 = 0;
    if (abs(score) < MAX_SCORE) {
      // Adding 2^23 leaves the rounded index in the low bits, which is cheaper than a checked conversion.
      const scaled: f32 = score * (<f32>SIGMOID_SIZE / (2 * MAX_SCORE)) + ROUNDING_OFFSET;
      const index = reinterpret<i32>(scaled) & 0x7ff;
      const target: i32 = 1 - (step & 1);
      value = (<f32>target - load<f32>(sigmoid + 4 * index)) * rate;
    }
    store<f32>(gradient, value);
    gradient += 4;
  }
}

function blockProduct(node: usize, c0: v128, c1: v128, c2: v128, c3: v128): v128 {
  return f32x4.add(
    f32x4.add(f32x4.mul(c0, v128.load(node)), f32x4.mul(c1, v128.load(node, 16))),
    f32x4.add(f32x4.mul(c2, v128.load(node, 32)), f32x4.mul(c3, v128.load(node, 48))),
  );
}

/** Moves one block of the context vector, and of each node on the path, towards each other. */
function moveBlock(context: usize, offset: usize, firstStep: usize, endStep: usize): void {
  const nodes = nodeVectors + offset;
  const bytes = stride;
  const block = context + offset;
  const c0 = v128.load(block);
  const c1 = v128.load(block, 16);
  const c2 = v128.load(block, 32);
  const c3 = v128.load(block, 48);
  let m0 = c0;
  let m1 = c1;
  let m2 = c2;
  let m3 = c3;
  let gradient = gradients;
  for (let at = firstStep; at < endStep; at += 4) {
    const node = nodes + bytes * (load<i32>(at) >> 1);
    const g = v128.load32_splat(gradient);
    m0 = f32x4.add(m0, inline.always(moveLane(node, g, c0)));
    m1 = f32x4.add(m1, inline.always(moveLane(node + 16, g, c1)));
    m2 = f32x4.add(m2, inline.always(moveLane(node + 32, g, c2)));
    m3 = f32x4.add(m3, inline.always(moveLane(node + 48, g, c3)));
    gradient += 4;
  }
  v128.store(block, m0);
  v128.store(block, m1, 16);
  v128.store(block, m2, 32);
  v128.store(block, m3, 48);
}

/** Moves four floats of a node, and gives the matching move for the context. */
function moveLane(address: usize, gradient: v128, context: v128): v128 {
  const node = v128.load(address);
  v128.store(address, f32x4.add(node, f32x4.mul(gradient, context)));
  return f32x4.mul(gradient, node);
}

function randomBelow(bound: i32): i32 {
  randomState ^= randomState << 13;
  randomState ^= randomState >> 17;
  randomState ^= randomState << 5;
  return <i32>((<u64>randomState * <u64>bound) >> 32);
}
