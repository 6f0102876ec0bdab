// Records what each test did in the browser, and how it ended.
import console from 'node:console';
import fs from 'node:fs';

/** A worker's browser is launched for whichever test comes first. */
function actionsIn(steps) {
  return steps.flatMap(({ category, title, params, error, steps: inner }) => {
    if (category !== 'pw:api' && category !== 'expect') return actionsIn(inner);
    return title === 'Launch browser' ? [] : [{ title, ...params, failed: !!error }];
  });
}

export default class StepsReporter {
  /** By the folder that a test is in. */
  results = {};

  onTestEnd(test, { status, steps, error }) {
    const [, , file] = test.titlePath();
    const result = { title: test.title, status, error: error?.message, actions: actionsIn(steps) };
    (this.results[file.split(/[\\/]/)[0]] ??= []).push(result);
  }

  onError(error) {
    console.error(error.message);
  }

  onEnd() {
    fs.writeFileSync('steps.json', JSON.stringify(this.results));
  }
}
