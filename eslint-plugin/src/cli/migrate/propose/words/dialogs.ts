// What a dialog that a trace shows is called.
import type { Region, SeenElement } from '../../../traces/sightings/sightings.js';
import { COOKIE_BANNER, isAboutCookies } from './part-words.js';
import { wordsOfToken } from './element.js';
import { pascalCase, phrase, wordsIn } from '../../text/words.js';

const SAYS_DIALOG =
  /^(dialog|modal|popup|window|wrapper|container|overlay|box|content|root|button|link|open|show|trigger|\d+)$/;
const VERB = /^(add|create|new|edit|delete|remove|rename|share|invite|import|export|upload|move|assign)$/;
const MAX_WORDS = 4;

function tokenWords(token: string | undefined): string[] {
  return wordsOfToken(token ?? '').filter((word) => !SAYS_DIALOG.test(word));
}

/** `views` are the times that it was seen, and `opener` is what the test clicked to bring it up. */
export function dialogName(views: Region[], opener: SeenElement | undefined): string {
  const [{ id, testId, classes, label, heading }] = views as [Region];
  if (isAboutCookies([id, testId, label, heading, ...classes].join(' '))) return COOKIE_BANNER;
  const titles = views.map((view) => wordsIn(view.label ?? view.heading ?? ''));
  // What differs from one time to the next is the name of a record.
  const title = (titles[0] ?? []).filter(
    (word) => titles.every((other) => other.includes(word)) && !SAYS_DIALOG.test(word),
  );
  const ofOpener = [opener?.testId, opener?.id, ...(opener?.classes ?? [])].map(tokenWords);
  const purpose = ofOpener.find((words) => words.length > 1 && VERB.test(words[0] ?? ''));
  const names = [
    purpose && !purpose.some((word) => title.includes(word)) ? purpose : [],
    title.length <= MAX_WORDS ? title : [],
    tokenWords(testId),
    wordsIn(opener?.label ?? ''),
    title,
    tokenWords(id),
  ];
  return pascalCase([...phrase(names.find(({ length }) => length > 0) ?? [], MAX_WORDS), 'dialog']);
}
