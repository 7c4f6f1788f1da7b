// These exist only inside a bundle that webpack has made. See driver.ts.
declare const __webpack_require__: unknown;
declare const __non_webpack_require__: NodeJS.Require;
