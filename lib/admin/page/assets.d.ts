// The build writes this module from the files beside it. The page is then part of the code, so it is still
// there when an application bundles the package.

/** The text of page.html. It holds no data: the script fills it in, always as text. */
export const MARKUP: string;
/** The text of style.css. */
export const STYLE: string;
/** script/main.mjs and the modules that it imports, joined into one script. */
export const SCRIPT: string;
