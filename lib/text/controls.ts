/** Imported text must not be able to control the terminal that shows it. */

/** Tabs and line feeds stay. */
export function replaceControls(text: string): string {
  return text.replace(/[\0-\x08\x0b-\x1f\x7f-\x9f]/g, '\ufffd');
}

/** For JSON, which escapes the other control characters itself. */
export function escapeControls(json: string): string {
  return json.replace(/[\x7f-\x9f]/g, (control) => `\\u00${control.charCodeAt(0).toString(16)}`);
}
