// The form of each practice exercise. What a learner types is only ever written to the page as text.
"use strict";

for (const form of document.querySelectorAll("form.practice")) {
  const WORDS = { blank: "○ Not answered yet", unreadable: "? Cannot be read", wrong: "✗ Not right yet", right: "✓ Right" };
  const name = form.dataset.exercise;
  const variants = LESSON.practice[name];
  const [given, answers, verdict, help] = [".given", ".answers", ".verdict", ".help"].map((s) => form.querySelector(s));
  const buttons = Object.fromEntries([...form.querySelectorAll("button")].map((button) => [button.name, button]));
  const letter = (place) => String.fromCharCode(65 + place);
  const fieldName = (answer) => `answer-${answer.name}`;
  const stored = `${location.pathname}#${name}`;
  let place = Math.floor(Math.random() * variants.length);
  let variant, hintsSeen, isSolved;

  function add(parent, tag, properties = {}) {
    return parent.appendChild(Object.assign(document.createElement(tag), properties));
  }

  function field(answer) {
    const { kind, label, options } = answer;
    const box = add(answers, options ? "fieldset" : "div", { className: "answer" });
    if (!options) {
      const line = add(box, "label", { innerHTML: `<b>${label}</b> <small>Give ${answer.form}.</small>` });
      const input = add(line, "input", { name: fieldName(answer), placeholder: "A number or a calculation", autocomplete: "off", spellcheck: false });
      input.setAttribute("autocapitalize", "none");
    } else if (kind === "choice" || kind === "choices") {
      add(box, "legend", { innerHTML: `<b>${label}</b>${kind === "choices" ? " <small>Tick all that apply.</small>" : ""}` });
      options.forEach((text, n) => {
        const line = add(box, "label", { className: "option" });
        add(line, "input", { type: kind === "choice" ? "radio" : "checkbox", name: fieldName(answer), value: letter(n) });
        add(line, "span", { innerHTML: `${letter(n)}. ${text}` });
      });
    } else {
      add(box, "legend", { innerHTML: `<b>${label}</b>` });
      add(box, "ol", { className: "letters", innerHTML: options.map((text) => `<li>${text}</li>`).join("") });
      (answer.items ?? options.map(() => "")).forEach((text, n) => {
        const line = add(box, "label", { className: "item", innerHTML: `<span>${text ? `${n + 1}. ${text}` : `Place ${n + 1}`}</span>` });
        add(line, "select", { name: fieldName(answer) }).append(new Option("", ""), ...options.map((_, k) => new Option(letter(k))));
      });
    }
  }

  function typed(answer) {
    const fields = [...form.querySelectorAll(`[name="${fieldName(answer)}"]`)];
    if (answer.kind === "choice") return [fields.find((one) => one.checked)?.value ?? ""];
    if (answer.kind === "choices") return fields.map((one) => one.checked);
    return answer.options ? fields.map((one) => one.value) : fields[0].value;
  }

  function showVerdict({ status, parts, causes, message }) {
    verdict.replaceChildren();
    const card = add(verdict, "div", { className: `card ${status}` });
    const isPartly = status === "blank" && parts.some((part) => part.status !== "blank");
    add(card, "p", { className: "title", textContent: isPartly ? "○ Not fully answered yet" : WORDS[status] });
    const list = parts.length > 1 && (status !== "blank" || isPartly) && add(card, "ul");
    for (const part of parts) {
      if (list) {
        const words = [part.given, `${WORDS[part.status]}.`, part.note].filter(Boolean).join(" ");
        add(list, "li", { innerHTML: `${part.answer.label}: ` }).append(words);
      } else {
        for (const text of [part.given && `Your answer: ${part.given}`, part.note]) if (text) add(card, "p", { textContent: text });
      }
    }
    const said = new Set();
    let guesses = 0;
    for (const { says, about, isGuess } of causes) {
      const hasOthers = parts.some((part) => part.status === "wrong" && !about.includes(part));
      const which = isGuess && hasOthers ? `<p>(This is about: ${about.map((part) => part.answer.label).join("; ")}.)</p>` : "";
      if (said.has(says + which)) continue;
      said.add(says + which);
      const cause = add(card, "div", { innerHTML: says + which });
      if (isGuess) cause.firstElementChild.prepend(guesses++ ? "Also possible: " : "A likely cause: ");
    }
    add(card, "div", { innerHTML: message });
  }

  function showHelp() {
    const hints = variant.hints.slice(0, hintsSeen).map((hint) => `<li>${hint}</li>`).join("");
    const card = (title, body) => `<div class="card"><p class="title">${title}</p>${body}</div>`;
    help.innerHTML =
      (hints ? card(`Hint ${hintsSeen} of ${variant.hints.length}`, `<ol>${hints}</ol>`) : "") +
      (isSolved ? card("Worked solution", variant.solution) : "");
    buttons.hint.setAttribute("aria-disabled", hintsSeen === variant.hints.length);
    buttons.solution.setAttribute("aria-expanded", isSolved);
    letScroll(form);
  }

  function show() {
    [variant, hintsSeen, isSolved] = [variants[place], 0, false];
    given.innerHTML = variant.given;
    answers.replaceChildren();
    verdict.replaceChildren();
    variant.answers.forEach(field);
    showHelp();
    // Remember the variant: a phone may reload the page while the learner uses its calculator.
    try { sessionStorage.setItem(stored, place); } catch { /* storage is turned off */ }
  }

  form.addEventListener("submit", (event) => {
    event.preventDefault();
    verdict.classList.remove("stale");
    showVerdict(Answers.judge(variant, Object.fromEntries(variant.answers.map((a) => [a.name, typed(a)]))));
    letScroll(form);
    verdict.scrollIntoView({ block: "nearest" });
  });
  // Grey out the verdict when the answer is edited, because it is about the earlier answer.
  answers.addEventListener("input", () => verdict.classList.add("stale"));
  buttons.hint.onclick = () => {
    hintsSeen = Math.min(hintsSeen + 1, variant.hints.length);
    showHelp();
  };
  buttons.solution.onclick = () => {
    isSolved = !isSolved;
    showHelp();
  };
  buttons.again.onclick = () => {
    place = (place + 1) % variants.length;
    show();
    add(verdict, "p", { textContent: "You have new numbers." });
    given.scrollIntoView({ block: "nearest" });
  };
  form.querySelector(".buttons").hidden = false;
  buttons.again.hidden = variants.length < 2;
  try { place = Number(sessionStorage.getItem(stored) ?? place) % variants.length || 0; } catch { /* as above */ }
  show();
}
