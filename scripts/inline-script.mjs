// Makes a script safe to name by its hash in a Content-Security-Policy.

/**
 * A browser hashes a script as it reads it: with LF line ends, and in whatever charset the host declares.
 * @param {string} script
 * @returns {string}
 */
export function asHashed(script) {
  return script.replace(/\r\n?/g, "\n").replace(/[\u0080-\uffff]/g, (mark) => `\\u${mark.charCodeAt(0).toString(16).padStart(4, "0")}`);
}
