import type { Locator, Page } from '@playwright/test';
import { AddToCartBox } from '../components/AddToCartBox';
import { Header } from '../components/Header';

const ADD_TO_CART_BOX = '#wnd-modal-wrapper';

/** Finds the parts that several pages share. Pages hold one of these instead of extending a base class. */
export class SiteLayout {
  constructor(private readonly page: Page) {}

  get header(): Header {
    return new Header(this.page.getByRole('banner'));
  }

  get addToCartBox(): AddToCartBox {
    return new AddToCartBox(this.page.locator(ADD_TO_CART_BOX));
  }

  /** Facets are links named "Label (count)". */
  facetLink(label: string): Locator {
    return this.page.getByRole('link', { name: `${label} (` });
  }
}
