/** A Python with PySpark and the packages in requirements.txt, which the suite's set-up installs. */
export function python() {
  const path = process.env.FEATURELAB_TEST_PYTHON;
  if (path) return path;
  throw new Error('Run this test with `npm run test:integration`.');
}
