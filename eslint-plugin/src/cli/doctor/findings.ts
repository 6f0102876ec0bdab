/** Something that keeps the plugin from seeing or from reporting, and what to do about it. */
export interface Finding {
  /** A `problem` ends `doctor` with exit code 1. */
  level: 'problem' | 'note';
  /** A fixed name, for programs. */
  cause: string;
  explanation: string;
  cure: string;
  files: string[];
}

export function note(cause: string, explanation: string, cure: string): Finding {
  return { level: 'note', cause, explanation, cure, files: [] };
}

/** One finding for each explanation, with all of its files. Problems come first. */
export function mergeFindings(findings: Finding[]): Finding[] {
  const merged = new Map<string, Finding>();
  for (const finding of findings) {
    const known = merged.get(finding.explanation);
    if (!known) merged.set(finding.explanation, { ...finding, files: [...finding.files] });
    else known.files.push(...finding.files);
    if (known && finding.level === 'problem') known.level = 'problem';
  }
  return [...merged.values()].sort((one, other) => Number(one.level === 'note') - Number(other.level === 'note'));
}
