// What a person without a mouse does. Each fails if Tab does not lead to the control.

const MOST_STOPS = 250;

export async function tabTo(control) {
  await control.waitFor();
  for (let stops = 0; stops < MOST_STOPS; stops++) {
    const key = await control.evaluate((element) => {
      const { activeElement } = element.ownerDocument;
      if (element === activeElement) return undefined;
      const isBehind =
        activeElement.compareDocumentPosition(element) & element.DOCUMENT_POSITION_PRECEDING;
      return isBehind ? 'Shift+Tab' : 'Tab';
    });
    if (!key) return;
    await control.page().keyboard.press(key);
  }
  throw new Error(`Tab does not reach ${control}.`);
}

export async function press(control, key = 'Enter') {
  await control.and(control.page().locator(':not(:disabled)')).waitFor();
  await tabTo(control);
  await control.page().keyboard.press(key);
}

/** Replaces what a field holds. */
export async function type(control, text) {
  await press(control, 'ControlOrMeta+a');
  await control.page().keyboard.press('Delete');
  await control.page().keyboard.type(text);
}

/** Moves through a list's options with the arrow keys. */
export async function choose(select, caption) {
  await tabTo(select);
  for (let steps = 0; steps < MOST_STOPS; steps++) {
    const ahead = await select.evaluate(
      ({ options, selectedIndex }, wanted) =>
        [...options].findIndex(({ text }) => text === wanted) - selectedIndex,
      caption,
    );
    if (ahead === 0) return;
    await select.page().keyboard.press(ahead > 0 ? 'ArrowDown' : 'ArrowUp');
  }
  throw new Error(`${select} does not offer ${caption}.`);
}
