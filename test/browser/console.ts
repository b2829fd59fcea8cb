import axe from 'axe-core';
import { eventually } from '../support/app.js';
import { launchChromium } from './chromium.js';

export const PHONE = { width: 360, height: 740 };
const DESKTOP = { width: 1280, height: 800 };

let browser;
let context;
const tabs = [];
const mishaps = [];

beforeAll(async () => {
  browser = await launchChromium();
  // A window is slow to open, so a blank tab keeps this one. The console stores nothing beyond a tab.
  context = await browser.newContext();
  context.setDefaultTimeout(20_000);
  await context.newPage();
});

afterAll(() => browser?.close());

// Every test also shows that its pages raised no error, kept to their CSP and asked no other host.
afterEach(async () => {
  for (const tab of tabs.splice(0)) await tab.close();
  expect(mishaps.splice(0)).toEqual([]);
});

/**
 * A tab that is watched for mishaps. Chromium logs each answer of 400 or more as an error, so a
 * test names the statuses that it means to cause in `refusals`.
 */
export async function newTab(
  api,
  { refusals = [], viewport = DESKTOP, colorScheme = 'light' } = {},
) {
  const page = await context.newPage();
  tabs.push(page);
  await page.setViewportSize(viewport);
  await page.emulateMedia({ colorScheme });
  page.on('pageerror', (error) => mishaps.push(error.message));
  page.on('console', (message) => {
    const status = Number(/responded with a status of (\d+)/.exec(message.text())?.[1]);
    if (message.type() === 'error' && !refusals.includes(status)) mishaps.push(message.text());
  });
  page.on('request', (request) => {
    if (new URL(request.url()).origin !== api.url) mishaps.push(`Asked for ${request.url()}`);
  });
  await page.addInitScript(`addEventListener('securitypolicyviolation', (event) =>
    console.error('Violates ' + event.violatedDirective))`);
  return page;
}

export async function openConsole(api, route = '', options?) {
  const page = await newTab(api, options);
  await page.goto(`${api.url}/console#/${route}`);
  return page;
}

export const button = (within, name) => within.getByRole('button', { name, exact: true });
export const field = (within, name) => within.getByRole('textbox', { name, exact: true });
export const card = (page, name) => page.getByRole('region', { name, exact: true });

/** Waits until the one element shows this text. */
export function expectText(locator, text) {
  return eventually(async () => expect(await locator.innerText()).toMatch(text));
}

/** Waits until the elements are exactly those with these texts. */
export function expectTexts(locator, texts) {
  return eventually(async () => expect(await locator.allInnerTexts()).toEqual(texts));
}

/** Opens the dialog of this button, and confirms it with its button of the same name. */
export async function confirm(page, verb) {
  await button(page, verb).click();
  await button(page.getByRole('dialog'), verb).click();
}

export async function typeInEditor(page, text) {
  if ((await page.locator('.cm-content').count()) === 0 && page.url().includes('policy')) {
    await button(page, 'YAML').click();
  }
  await page.locator('.cm-content').press('ControlOrMeta+a');
  await page.keyboard.insertText(text);
}

export function chooseFile(page, text) {
  const file = { name: 'products.csv', mimeType: 'text/csv', buffer: Buffer.from(text) };
  return page.getByLabel('Drop a catalogue file').setInputFiles(file);
}

export async function signIn(page, secret) {
  await page.getByLabel('API key').fill(secret);
  await button(page, 'Sign in').click();
}

export async function seriousViolations(page) {
  if (!(await page.evaluate('!!window.axe'))) await page.evaluate(axe.source);
  const { violations } = await page.evaluate(`axe.run({ resultTypes: ['violations'] })`);
  return violations
    .filter(({ impact }) => ['serious', 'critical'].includes(impact))
    .flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`));
}

export async function expectAccessible(page) {
  expect(await seriousViolations(page)).toEqual([]);
}
