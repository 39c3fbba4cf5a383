// Read and judge a practice answer, as screening.exercises.judge does. The right values, the known mistakes
// and their messages come from the Python key: see practice.py. A browser test checks that the judges agree.
"use strict";

const Answers = (() => {
  class Unreadable extends Error {}

  const PLAIN = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/;
  const THOUSANDS = /^[+-]?[1-9]\d{0,2}([, '_])\d{3}(\1\d{3})*(\.\d+)?$/;
  // NFKC would join these to the digit before them: 10² would become 102, and 1½ would become 11/2.
  const POWER_OR_MIXED_FRACTION = /\p{Nd}[²³¹⁰⁴-⁹₀-₉¼-¾⅐-⅟]/u;
  const OVER = /\s*(?:\/|\bin\b|\bout of\b|\bof\b|\bper\b)\s*/;
  const PERCENT = /\s*(%|per ?cent)$/;
  const NOT_A_NUMBER = "Give a number, such as 0.25, or a calculation, such as 30 / (30 + 90).";

  // `commaGroups` says what 1,085 means; null is "could be either". Gives null for what is not a number.
  function decimal(text, commaGroups) {
    if (THOUSANDS.test(text)) {
      const doubtful = /^[+-]?\d+,\d{3}$/.test(text);
      if (doubtful && commaGroups === null) {
        const [whole, fraction] = [text.replace(",", ""), text.replace(",", ".")];
        throw new Unreadable(`The comma could mark thousands or decimals. Write ${whole} or ${fraction}.`);
      }
      if (commaGroups || !doubtful) text = text.replace(/[, '_]/g, "");
    }
    text = text.replaceAll(",", ".");
    return PLAIN.test(text) ? Number(text) : null;
  }

  // Evaluate arithmetic, as Python would in a notebook: + - * / **, brackets, and names of given numbers.
  function calculate(text, names) {
    if (text.includes(",")) throw new Unreadable("In a calculation, use decimal points and no commas.");
    const tokens = text.match(/(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?|[a-z_][\w.]*|\*\*|\S/g) ?? [];
    const known = new Map(Object.entries(names).map(([name, value]) => [name.toLowerCase(), value]));
    const take = (...wanted) => wanted.includes(tokens[0]) && tokens.shift();
    function sum() {
      let value = product();
      for (let sign; (sign = take("+", "-")); ) value += sign === "+" ? product() : -product();
      return value;
    }
    function product() {
      let value = power();
      for (let sign; (sign = take("*", "×", "/", "÷")); ) {
        const next = power();
        if ("/÷".includes(sign) && next === 0) throw new Unreadable("This divides by zero.");
        value = "/÷".includes(sign) ? value / next : value * next;
      }
      return value;
    }
    function power() {
      if (take("-")) return -power();
      if (take("√", "sqrt")) return Math.sqrt(power());
      const base = single();
      return take("**", "^") ? base ** power() : base;
    }
    function single() {
      const token = tokens.shift() ?? "";
      if (token === "(") {
        const value = sum();
        if (take(")")) return value;
      } else if (PLAIN.test(token)) return Number(token);
      else if (known.has(token)) return known.get(token);
      throw new Unreadable(NOT_A_NUMBER);
    }
    const value = sum();
    if (tokens.length) throw new Unreadable(NOT_A_NUMBER);
    return value;
  }

  // The number as written, and whether a per cent sign followed it.
  function parse(answer, typed, names) {
    if (POWER_OR_MIXED_FRACTION.test(typed)) {
      throw new Unreadable("A power or a mixed fraction cannot be read. Write decimals, such as 1.5.");
    }
    let text = typed.normalize("NFKC").replaceAll("−", "-").replaceAll("⁄", "/").trim().toLowerCase();
    text = text.replace(/^["“](.*)["”]$/, "$1").trim();
    for (const unit of [answer.unit, answer.unit.replaceAll(",", "")]) {
      if (unit && text.endsWith(unit.toLowerCase())) text = text.slice(0, -unit.length).trim();
    }
    const isPercentage = PERCENT.test(text);
    text = text.replace(PERCENT, "");
    const sides = text.split(OVER);
    let number = null;
    if (sides.length === 2) {
      const [top, bottom] = sides.map((side) => decimal(side, true));
      if (bottom === 0) throw new Unreadable("This divides by zero.");
      if (top !== null && bottom !== null) number = top / bottom;
    } else {
      number = decimal(text, answer.kind === "proportion" ? false : answer.places === 0 || null);
    }
    // Refuse "1 - 5%", which would otherwise be read as (1 - 5)%.
    if (number === null && isPercentage) throw new Unreadable("In a calculation, write 5% as 0.05.");
    number ??= calculate(text, names);
    if (!Number.isFinite(number)) throw new Unreadable("This is not a finite number.");
    return { number, isPercentage };
  }

  function read(answer, typed, names = {}) {
    if (answer.kind === "ordering" && new Set(typed.filter(Boolean)).size < typed.length) {
      throw new Unreadable("Each option is needed exactly once.");
    }
    if (answer.options) return typed;
    const { number, isPercentage } = parse(answer, typed, names);
    if (answer.kind === "proportion") {
      const value = isPercentage || number > 1 + 1e-9 ? number / 100 : number;
      if (value >= -1e-9 && value <= 1 + 1e-9) return value;
      throw new Unreadable("A proportion lies between 0 and 1, or between 0% and 100%.");
    }
    if (!isPercentage || answer.unit.includes("percent") || answer.unit === "%") return number;
    if (answer.unit || !answer.places) throw new Unreadable("A per cent sign does not fit here.");
    return number / 100;
  }

  function fits(answer, value, wanted) {
    if (!answer.options) return Math.abs(value - wanted) <= answer.tolerance;
    if (answer.kind === "ordering") return `${value.filter((letter) => wanted.includes(letter))}` === `${wanted}`;
    return wanted.every((one, place) => one === null || one === (value[place] ?? false));
  }

  function resembles(answer, typed, mistake, names) {
    try {
      if (answer.kind !== "proportion") return fits(answer, read(answer, typed, names), mistake);
      // A mistake need not be a proportion (odds of 2.5), so try both readings of a bare number.
      const { number, isPercentage } = parse(answer, typed, names);
      const readings = isPercentage ? [number / 100] : number > 1 ? [number, number / 100] : [number];
      return readings.some((reading) => fits(answer, reading, mistake));
    } catch (error) {
      if (error instanceof Unreadable) return false;
      throw error;
    }
  }

  const digits = (value, places) => (value + 0).toLocaleString("en", { maximumFractionDigits: places });

  function echo(answer, value) {
    if (answer.options) return "";
    const shown = digits(value, answer.places + 2);
    if (answer.kind === "proportion") return `${shown} (${digits(100 * value, answer.places)}%)`;
    return `${shown} ${answer.unit}`.trim();
  }

  function remark(answer, value) {
    const { kind, right, places } = answer;
    if (kind === "matching") {
      const wrong = right.flatMap((letter, place) => (letter === value[place] ? [] : [place + 1]));
      return `Look again at item${wrong.length > 1 ? "s" : ""} ${wrong.join(", ")}.`;
    }
    if (kind === "choices") {
      const faults = [
        value.some((ticked, place) => ticked && !right[place]) && "At least one that you ticked does not belong.",
        right.some((wanted, place) => wanted && !value[place]) && "At least one that belongs is missing.",
      ];
      return faults.filter(Boolean).join(" ");
    }
    if (answer.options || !places) return "";
    if (kind === "proportion" && value > right && right > 0 && fits(answer, value / 100, right)) {
      const meant = `${Number(value.toPrecision(6))}%`;
      return `If you meant ${meant}, write ${meant}: a bare number up to 1 is a proportion.`;
    }
    if (value && Math.abs(value - answer.too_round) <= 1e-9 * Math.abs(value)) return "This may be rounded too far.";
    if (Math.abs(value - right) <= Math.min(4 * answer.tolerance, 0.1 * Math.abs(right))) {
      return "You are very close. Keep every digit while you calculate, and round only at the end.";
    }
    return "";
  }

  function mark(answer, typed, names) {
    const isBlank = answer.options ? !typed.some(Boolean) : ["", "...", "…"].includes(typed.trim());
    if (isBlank) return { answer, status: "blank", given: "", note: "" };
    try {
      const value = read(answer, typed, names);
      const isRight = fits(answer, value, answer.right);
      const note = isRight ? "" : remark(answer, value);
      return { answer, status: isRight ? "right" : "wrong", given: echo(answer, value), note };
    } catch (error) {
      if (error instanceof Unreadable) return { answer, status: "unreadable", given: "", note: error.message };
      throw error;
    }
  }

  // `typed` has, for each answer's name, its text or its list of letters or ticks.
  // `given` and `note` in the result are plain text. Each of `causes` has HTML from the key.
  function judge(variant, typed) {
    const parts = new Map(variant.answers.map((a) => [a.name, mark(a, typed[a.name], variant.names)]));
    const causes = variant.mistakes.flatMap(({ gives, errs, says }) => {
      const isMade = Object.entries(gives).every(([name, value]) => {
        const { status, answer } = parts.get(name);
        return status !== "blank" && resembles(answer, typed[name], value, variant.names);
      });
      const about = errs.map((name) => parts.get(name)).filter((part) => part.status !== "right");
      return isMade && about.length ? [{ says, about, isGuess: about.some((part) => !part.answer.options) }] : [];
    });
    // A known mistake's message replaces the general remark, even for an answer that is out of range.
    for (const part of causes.flatMap((cause) => cause.about)) {
      if (!part.answer.options) Object.assign(part, { status: "wrong", note: "" });
    }
    const present = [...parts.values()].map((part) => part.status);
    const status = ["unreadable", "wrong", "blank", "right"].find((one) => present.includes(one));
    const general = status === "right" ? variant.why : present.includes("wrong") ? variant.next_step : "";
    return { status, parts: [...parts.values()], causes, message: causes.length ? "" : general };
  }

  return { judge, read, Unreadable };
})();
