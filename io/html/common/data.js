// Reads the page's data, which page_writer.cpp wrote.
"use strict";

const DIGITS = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+-";
const DIGIT_VALUES = Uint8Array.from({ length: 128 }, (_, code) =>
  DIGITS.indexOf(String.fromCharCode(code)),
);

function readData() {
  const script = document.getElementById("data");
  script.remove();
  return JSON.parse(script.textContent);
}

/** The numbers of a column: five bits to a digit, lowest first, and a sixth if more follow. */
function unpack(column) {
  const numbers = new Uint32Array(column.length);
  let count = 0;
  for (let at = 0, shift = 0; at < column.length; at++) {
    const digit = DIGIT_VALUES[column.charCodeAt(at)];
    numbers[count] |= (digit & 31) << shift;
    shift = digit < 32 ? 0 : shift + 5;
    if (digit < 32) count++;
  }
  return numbers.slice(0, count);
}

function unpackAll(columns) {
  return Object.fromEntries(Object.entries(columns).map(([name, text]) => [name, unpack(text)]));
}

/** The text with escapes for the characters that would be invisible or reorder their neighbours. */
function visible(text) {
  return text.replace(/[\p{Cc}\p{Cf}\p{Zl}\p{Zp}]/gu, (character) => {
    const code = character.codePointAt(0).toString(16).toUpperCase();
    return code.length <= 2 ? `\\x${code.padStart(2, "0")}` : `\\u{${code}}`;
  });
}

/** The strings. A word is an array of indices into the alphabet. */
class Instance {
  #packed;
  #strings = [];

  constructor({ problem, noun, tokens, patterns, names, alphabet, lengths, strings }) {
    this.problem = problem;
    /** What a solution is called. */
    this.noun = noun;
    this.tokens = tokens;
    this.patterns = patterns.map(({ kind, symbols }) => ({ kind, symbols: unpack(symbols) }));
    this.names = names.map(visible);
    this.alphabet = alphabet;
    /** How each symbol is shown. */
    this.glyphs = alphabet.map((symbol) => (symbol === " " ? "␣" : visible(symbol)));
    this.lengths = unpack(lengths);
    this.count = names.length;
    this.shortest = this.lengths.reduce((a, b) => Math.min(a, b));
    this.longest = this.lengths.reduce((a, b) => Math.max(a, b));
    this.#packed = strings;
  }

  string(index) {
    return (this.#strings[index] ??= unpack(this.#packed[index]));
  }

  spell(word) {
    return Array.from(word, (symbol) => this.glyphs[symbol]).join(this.tokens ? " " : "");
  }

  /** The position after the next occurrence of a symbol, or 0 if there is none. */
  after(index, position, symbol) {
    return this.string(index).indexOf(symbol, position) + 1;
  }

  /** The earliest places, from 0, of as long a start of the word as the string holds. */
  embed(index, word) {
    const places = [];
    let position = 0;
    for (const symbol of word) {
      position = this.after(index, position, symbol);
      if (position === 0) break;
      places.push(position - 1);
    }
    return places;
  }

  /** Such as "string 2 (its name)". */
  mention(index) {
    return `string ${index + 1} (${this.names[index]})`;
  }

  describe() {
    const { count, shortest, longest, alphabet } = this;
    const lengths = numeral(shortest) + (shortest === longest ? "" : ` to ${numeral(longest)}`);
    const symbols = counted(alphabet.length, "distinct symbol");
    const patterns = this.patterns.map(
      ({ kind, symbols: word }) => `, ${kind === "required" ? "pattern" : kind} “${this.spell(word)}”`,
    );
    return `${counted(count, "string")} of length ${lengths}, ${symbols}${patterns.join("")}`;
  }
}
