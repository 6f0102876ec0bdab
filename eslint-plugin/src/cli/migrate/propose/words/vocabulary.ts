// The English and the CSS that names are made of.

export const wordSet = (list: string): ReadonlySet<string> => new Set(list.trim().split(/\s+/));

function table(list: string): ReadonlyMap<string, string[]> {
  const entries = list.split(',').map((entry) => entry.match(/\w+/g) ?? []);
  return new Map(entries.map(([key = '', ...words]) => [key, words]));
}

/** The words for HTML tags, ARIA roles and the usual abbreviations. */
export const TAGS = table(`a: link, b: bold text, strong: bold text, em: italic text, i: icon, p: paragraph, img: image,
  li: item, ul: list, ol: list, tr: row, td: cell, th: header cell, tbody: table body, thead: table head, tfoot: table footer,
  h1: heading, h2: heading, h3: heading, h4: heading, h5: heading, h6: heading, nav: navigation, div:, span:, iframe: frame,
  svg: icon, pre: code block, html: document, aside: sidebar, main: main content, blockquote: quote, hr: divider, dd: value,
  dt: term, body: page body, head: document head, textarea: input`);

export const ROLES = table(`textbox: field, searchbox: search field, spinbutton: field, img: image, listitem: item,
  menuitem: menu item, menuitemcheckbox: menu item, menuitemradio: menu item, treeitem: tree item, tabpanel: tab panel,
  tablist: tab list, alertdialog: dialog, columnheader: column header, rowheader: row header, gridcell: cell,
  radiogroup: radio group, contentinfo: footer, complementary: sidebar, progressbar: progress bar, combobox: dropdown,
  banner: header, region: section, main: main content, listbox: option list, rowgroup: table body, generic:, presentation:`);

export const ABBREVIATIONS = table(`btn: button, tbl: table, msg: message, qty: quantity, img: image,
  desc: description, txt: text, lbl: label, pwd: password, dlg: dialog, chk: checkbox, ddl: dropdown,
  lnk: link, err: error, cnt: count, num: number, amt: amount, addr: address, hdr: header, pic: picture, inp: input,
  prev: previous, del: delete, textbox: field, iframe: frame, datepicker: date picker`);

/** What an element is, which ends its name. */
export const KINDS =
  wordSet(`button link input field textarea checkbox radio select dropdown switch toggle slider tab option icon
  image heading label message text row cell table list item card dialog modal popup popover tooltip menu form frame editor badge
  panel banner alert tag picker spinner`);

/** Kinds that hold other elements, and that a user would point at. */
export const HOLDERS = /^(row|card|item|dialog|modal|popup|menu|table|form|editor|panel|picker|frame|box|\w*bar)$/;

/** What is done by a click. */
export const VERBS =
  wordSet(`add apply accept approve archive assign back buy cancel choose clear close collapse confirm continue copy create
  delete disable discard dismiss download duplicate edit enable expand export go hide import install invite load login logout manage
  merge move next open pay pin previous print publish refresh register reject reload remove rename reply reset resolve restore retry
  run save send set share show skip start stop submit toggle undo update upload verify view`);

/** Words of a class that only hold or lay out something else. */
export const WRAPPERS =
  wordSet(`wrapper wrap container inner outer holder content contents control column columns col body main
  area box block base root component element layout group details field section view app page shell js`);

/** What a class says about an element's state, which starts its name. */
export const STATES =
  wordSet(`active selected checked disabled open opened closed expanded collapsed hidden visible focused current
  error danger success warning info invalid primary secondary done empty last first enabled loading`);

/** How or why something is tested, which no screen is called by. */
export const ABOUT_TESTING =
  wordSet(`spec test e2e pom flat should suite feature case playwright ui src a11y accessibility advanced basic
  behavior behaviour bug critical crud edge example flow full functional functionality happy integration invalid journey keyboard misc
  mobile negative network offline only path performance positive regression responsive sanity scenario setup simple slow smoke snapshot
  teardown global valid validation verify visual workflow`);

/** Classes that only say how an element looks, and generated ones. */
export const STYLING =
  /^((css|sc|col|[mp][trblxy]?|[whzd]|gap|flex|grid|bg|font|text|justify|items|rounded|shadow|border|cursor)(-.*)?|.*-(\d+|xs|sm|md|lg|xl|tiny|small|large|bold)|has-text-.*|relative|absolute|fixed|block|form-(control|group))$/;
