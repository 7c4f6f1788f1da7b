// A message names its writer, its number and its size, so a line shows by itself whether it is whole.

/** The text of one event, of about `size` bytes. Every third has characters of several bytes. */
exports.messageOf = (writer, number, size) => {
  const filling = number % 3 === 0 ? 'ü€'.repeat(size / 5) : 'x'.repeat(size);
  return `${writer}:${number}:${size}:${filling};`;
};
