import type { Member } from '../../syntax/members.js';
import { memoize } from '../../syntax/memo.js';
import { callsWithin } from '../../syntax/module.js';
import { contains, type Call } from '../../syntax/nodes.js';
import { designSubjectsIn } from '../page-objects/design-subjects.js';
import { memberAround } from '../page-objects/members.js';
import type { PageObject } from '../page-objects/recognition.js';
import type { SourceFile } from '../source-file.js';
import { assertionAt } from './expectations.js';

export interface WrittenAssertion {
  call: Call;
  pageObject: PageObject;
  /** Absent in a constructor or a factory's own body. */
  member: Member | undefined;
}

/** The assertions written in a file's page objects. One inside another's callback is part of that one. */
export const assertionsInPageObjects = memoize((file: SourceFile): WrittenAssertion[] =>
  designSubjectsIn(file).flatMap((pageObject) => {
    const found: WrittenAssertion[] = [];
    for (const call of callsWithin(pageObject.declaration)) {
      const previous = found.at(-1);
      if (previous && contains(previous.call, call)) continue;
      if (assertionAt(call, file.env)) found.push({ call, pageObject, member: memberAround(call, pageObject) });
    }
    return found;
  }),
);
