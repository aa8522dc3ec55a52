const ROUNDS = Number(process.env.ROUNDS ?? 21);
const BATCH_MS = 12;
// Long enough for each batch to pay its share of a log's checkpoints.
const WRITE_BATCH_MS = 60;
const WARM_UP_MS = 400;

export function quantile(numbers, fraction) {
  const sorted = numbers.toSorted((a, b) => a - b);
  return sorted[Math.round((sorted.length - 1) * fraction)];
}

export const median = (numbers) => quantile(numbers, 0.5);
export const geometricMean = (numbers) =>
  Math.exp(numbers.reduce((sum, number) => sum + Math.log(number), 0) / numbers.length);

/** The median of the ratios within each round, with the lower and upper quartiles. */
export function ratioOf(times, rivalTimes) {
  const ratios = times.map((time, round) => time / rivalTimes[round]);
  return { median: median(ratios), low: quantile(ratios, 0.25), high: quantile(ratios, 0.75) };
}

/** Milliseconds for each call. Arguments are made beforehand, and a result is awaited only if it is a promise. */
async function timeBatch(call, argumentsOf, start, count) {
  const inputs = Array.from({ length: count }, (_, i) => argumentsOf(start + i));
  const began = performance.now();
  for (const input of inputs) {
    const result = call(...input);
    if (typeof result?.then === "function") await result;
  }
  return (performance.now() - began) / count;
}

/**
 * Times the contenders in turn, round after round, starting with another each round. Gives each one's time
 * per call in each round. A contender may be a list of ways to do the job, of which the fastest counts.
 */
export async function race(contenders, argumentsOf, { rounds = ROUNDS, warmUp = WARM_UP_MS, tidy } = {}) {
  const runners = Object.entries(contenders).flatMap(([name, ways]) =>
    [ways ?? []].flat().map((call) => ({ name, call, times: [] })),
  );
  for (const runner of runners) {
    let [calls, each] = [0, 0];
    for (const began = performance.now(); performance.now() - began < warmUp; calls = calls * 2 + 1)
      each = await timeBatch(runner.call, argumentsOf, calls, calls + 1);
    runner.count = Math.ceil((tidy ? WRITE_BATCH_MS : BATCH_MS) / each);
    await tidy?.();
  }
  for (let round = 0; round < rounds; round++) {
    for (const i of runners.keys()) {
      const runner = runners[(i + round) % runners.length];
      runner.times.push(await timeBatch(runner.call, argumentsOf, 1000 + round * 5000, runner.count));
      await tidy?.();
    }
  }
  const slowestFirst = runners.toSorted((a, b) => median(b.times) - median(a.times));
  return Object.fromEntries(slowestFirst.map(({ name, times }) => [name, times]));
}
