// An ESLint formatter that prints totals only, so that printing reports is not what gets timed.
export default function totals(results) {
  const reports = results.reduce((sum, { messages }) => sum + messages.length, 0);
  return JSON.stringify({ files: results.length, reports });
}
