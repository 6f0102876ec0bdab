import { isCoveredBy } from '../analysis/index.js';
import { designSubjectsIn, mainPageObject } from '../analysis/page-objects/index.js';
import { isSpec, pageObjectsInSpec } from '../analysis/specs/index.js';
import { isExported } from '../syntax/exports.js';
import { startOf } from '../syntax/nodes.js';
import { createRule } from './support/create-rule.js';
import { inspect } from './support/inspect.js';
import { listOption, optionsSchema } from './support/options.js';

type Options = [{ directories: string[] }];

export default createRule<Options, 'second' | 'inSpec' | 'misplaced'>({
  name: 'one-page-object-per-file',
  meta: {
    type: 'suggestion',
    docs: { description: 'Require each page object to have a file of its own', preset: 'strict' },
    schema: optionsSchema({ directories: listOption('Globs of the folders where page objects must live.') }),
    defaultOptions: [{ directories: [] }],
    messages: {
      second:
        '`{{name}}` shares its file with `{{first}}`, which makes it harder to find. Move it to a file of its own.',
      inSpec: '`{{name}}` is declared in a spec, where other specs cannot use it. Move it to a file of its own.',
      misplaced:
        '`{{name}}` lives outside the page-object folders, where nobody will look for it. Move it to {{directories}}.',
    },
  },
  create(context, [{ directories }]) {
    return inspect(context, function* (file) {
      if (designSubjectsIn(file).length === 0) return;
      if (isSpec(file)) {
        for (const { name, nameNode: node, declaration } of designSubjectsIn(file).filter((each) =>
          pageObjectsInSpec(file).includes(each),
        )) {
          yield { node, messageId: 'inSpec', data: { name }, about: [declaration] };
        }
        return;
      }
      const all = designSubjectsIn(file).toSorted(
        (one, other) => startOf(one.declaration) - startOf(other.declaration),
      );
      const exported = all.filter(({ declaration, name }) => isExported(file.module, declaration, name));
      const first = mainPageObject(exported, file);
      for (const { name, nameNode: node } of exported.filter((other) => other !== first))
        yield { node, messageId: 'second', data: { name, first: first?.name ?? '' } };
      const main = first ?? all[0];
      if (main && directories.length > 0 && !isCoveredBy(directories, file)) {
        const folders = directories.map((glob) => `\`${glob}\``).join(' or ');
        yield { node: main.nameNode, messageId: 'misplaced', data: { name: main.name, directories: folders } };
      }
    });
  },
});
