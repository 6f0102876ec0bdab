// A suite in areas of 250 files: 100 page objects behind one fixtures file, a base page, a component and specs.
import { writeFiles } from '../write-files.js';

const AREA_FILES = 250;
const PAGE_SHARE = 0.4;
const FIELDS = ['name', 'email', 'city', 'phone', 'note', 'code'];

const capital = (word: string): string => word.charAt(0).toUpperCase() + word.slice(1);
const times = (count: number, make: (index: number) => string): string =>
  Array.from({ length: count }, (_, index) => make(index)).join('\n');

const BASE_PAGE = `import { expect, type Locator, type Page } from '@playwright/test';

export abstract class BasePage {
  constructor(protected readonly page: Page) {}

  protected async visit(url: string): Promise<void> {
    await this.page.goto(url);
  }

  protected async assertText(locator: Locator, text: string): Promise<void> {
    await expect(locator).toHaveText(text);
  }
}
`;

const TOAST = `import { expect, type Locator } from '@playwright/test';

export class Toast {
  constructor(private readonly root: Locator) {}

  async verifyMessage(text: string): Promise<void> {
    await expect(this.root).toContainText(text);
  }
}
`;

function pageObject(area: number, index: number): string {
  const id = `form-${area}-${index}`;
  const each = (make: (field: string, Field: string) => string): string =>
    FIELDS.map((field) => make(field, capital(field))).join('\n');
  const check = index % 20 === 0 ? 'await this.summary.isVisible();' : 'await expect(this.summary).toBeVisible();';
  return `import { expect, type Locator, type Page } from '@playwright/test';
import { Toast } from '../components/Toast';
import { BasePage } from './BasePage';

export class Form${index}Page extends BasePage {
  readonly toast: Toast;
  readonly summary: Locator;
  private readonly saveButton: Locator;
${each((field) => `  private readonly ${field}Input: Locator;`)}

  constructor(page: Page) {
    super(page);
    this.toast = new Toast(page.getByRole('status'));
    this.summary = page.locator('#${id} .summary');
    this.saveButton = page.getByRole('button', { name: 'Save' });
${each((field) => `    this.${field}Input = page.getByTestId('${id}-${field}');`)}
  }

  async open(): Promise<void> {
    await this.visit('/${id}');
  }

  async save(): Promise<void> {
    await this.saveButton.click();
    await this.page.waitForURL(/saved/);
  }

  async verifySaved(): Promise<void> {
    ${check}
  }
${each(
  (field, Field) => `
  async change${Field}(value: string): Promise<void> {
    await this.${field}Input.fill(value);
    await this.${field}Input.press('Tab');
  }

  async verify${Field}(value: string): Promise<void> {
    await this.assertText(this.${field}Input, value);
  }`,
)}
}
`;
}

function fixtures(area: number, pages: number): string {
  return `import { test as base } from '@playwright/test';
${times(pages, (index) => `import { Form${index}Page } from '@areas/area${area}/pages/Form${index}Page';`)}

interface Pages {
${times(pages, (index) => `  form${index}: Form${index}Page;`)}
}

export const test = base.extend<Pages>({
${times(pages, (index) => `  form${index}: async ({ page }, use) => {\n    await use(new Form${index}Page(page));\n  },`)}
});

export { expect } from '@playwright/test';
`;
}

const FAULTS = ['await page.waitForTimeout(500);', "await page.locator('.banner > .close').click();"];

/** Eight tests on three page objects. One test in sixteen has a fault. */
function spec(index: number, pages: number): string {
  const [first, ...others] = [0, 37, 71].map((offset) => `form${(index + offset) % pages}`);
  const test = (at: number): string => {
    const [second, field] = [others[at % 2], capital(FIELDS[at % FIELDS.length] as string)];
    const fault = at === 0 ? FAULTS[index % 4] : undefined;
    return `
  test('keeps change ${at}', async ({ ${[...new Set([first, second, 'page'])].join(', ')} }) => {
    const value = \`value \${${at} + Date.now()}\`;
    await ${first}.change${field}(value);${fault ? `\n    ${fault}` : ''}
    await ${first}.save();
    await ${first}.toast.verifyMessage('Saved');
    await test.step('see it on the next form', async () => {
      await ${second}.open();
      await ${second}.verify${field}(value);
    });${at % 3 === 0 ? '\n    await expect(page).toHaveURL(/form/);' : ''}
  });`;
  };
  return `import { expect, test } from '../fixtures';

test.describe('Journey ${index}', () => {
  test.beforeEach(async ({ ${first} }) => {
    await ${first}.open();
  });
${times(8, test)}
});
`;
}

export function generateSuite(root: string, fileCount: number): string {
  const write = (name: string, text: string): void => writeFiles(root, { [name]: text });
  write('package.json', '{}');
  write('tsconfig.json', JSON.stringify({ compilerOptions: { paths: { '@areas/*': ['./areas/*'] } } }));
  for (let area = 0; area * AREA_FILES < fileCount; area++) {
    const size = Math.min(AREA_FILES, fileCount - area * AREA_FILES);
    const pages = Math.ceil(size * PAGE_SHARE);
    const folder = `areas/area${area}`;
    write(`${folder}/pages/BasePage.ts`, BASE_PAGE);
    write(`${folder}/components/Toast.ts`, TOAST);
    write(`${folder}/fixtures.ts`, fixtures(area, pages));
    for (let index = 0; index < pages; index++) write(`${folder}/pages/Form${index}Page.ts`, pageObject(area, index));
    for (let index = 0; index < Math.max(1, size - pages - 3); index++) {
      write(`${folder}/tests/journey${index}.spec.ts`, spec(index, pages));
    }
  }
  return root;
}
