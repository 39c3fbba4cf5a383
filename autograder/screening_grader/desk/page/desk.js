// The desk's keyboard and mouse handling. The server renders and escapes every screen; this script requests
// screens and puts them in the page.
"use strict";

const $ = (id) => document.getElementById(id);
const GONE = "The desk has stopped, so your last change was not saved. All before it was. " +
  "Run `screening mark` again, and open the new address.";
const undoable = [];  // {place, keys, typing}: this tab's changes, oldest first
let screen = {kind: "home", place: location.hash.slice(1)};
const early = [];  // keys and clicks to replay when the next screen has arrived
const everListed = new Set();  // every comment that the R key has listed, oldest first
let listed = [];
let queue = Promise.resolve(), waiting = 0, isChanging = false, failures = 0;
let isUnsaved = false, commentTimer = null;  // the state of the comment box

// Send one request at a time. After a failure, drop the queued ones: they were meant for another screen.
function enqueue(step) {
  const before = failures;
  document.body.ariaBusy = ++waiting > 0;
  return queue = queue.then(() => before === failures && step()).catch(() => halt(GONE))
    .finally(() => { document.body.ariaBusy = --waiting > 0; });
}

// Run a step that may change the screen. Keys pressed meanwhile are held, and replayed on the new screen.
function inTurn(step) {
  const before = failures;
  isChanging = $("comment").readOnly = true;
  saveComment();
  enqueue(() => $("points").value ? askForMark() : step()).then(() => {
    isChanging = $("comment").readOnly = false;
    if (before !== failures) early.length = 0;
    while (early.length && !isChanging) early.shift()();
  });
}

function askForMark() {
  fail("The mark that you typed is not saved yet. Press Enter to save it, or Esc to drop it.");
  $("points").focus();
}

function fail(text) {
  failures++;
  const line = $($("editor").open ? "editor-error" : "error");
  line.textContent = text;
  line.scrollIntoView({block: "nearest"});
}

// Show an error in a modal dialog. A marker who types quickly would miss a line of text, and carry on.
function halt(text) {
  failures++;
  $("editor").close();
  $("halt-text").textContent = text;
  $("halt").showModal();
}

async function ask(request = {}) {
  const place = screen.place;
  const body = JSON.stringify({place, stamp: screen.stamp, ...request});
  const response = await fetch(location.pathname + location.search, {method: "POST", body});
  if (response.status === 403) throw new Error("Another desk has this port now.");
  const reply = response.ok ? await response.json() :
    {error: "The desk failed. Its terminal shows why. Reload this page to see what is saved."};
  $("error").textContent = $("editor-error").textContent = "";
  $("message").textContent = reply.message ?? "";
  if (reply.error && request.typing) {
    isUnsaved = !reply.kind;
    if (reply.kind) reply.error += ` Your comment was: ${$("comment").value}`;
  }
  if (reply.kind) show(reply, request.typing && !reply.error);
  if (reply.error) (reply.typo ? fail : halt)(reply.error);
  if (reply.undo) remember(place, reply.undo, request.typing);
  return reply;
}

function remember(place, key, typing) {
  const last = undoable.at(-1);
  if (typing && last?.typing && last.place === place) last.keys.unshift(key);
  else undoable.push({place, keys: [key], typing});
}

function show(next, isTyping) {
  if (next.shown !== screen.shown) {
    $("body").innerHTML = next.body;
    $("body").scrollTop = $("side").scrollTop = 0;
  }
  $("head").innerHTML = next.head;
  // Keep the panel while a comment is saved: a button that is replaced during a press gets no click.
  if (!isTyping) {
    $("panel").innerHTML = next.panel;
    $("comment").value = next.comment ?? "";
  }
  if (next.place !== screen.place) $("reason").value = "";
  if (next.error || document.activeElement === document.body) leave();
  document.body.dataset.kind = next.kind;
  history.replaceState(null, "", `#${next.place}`);
  screen = next;
}

function leave() {
  $("body").focus({preventScroll: true});
}

function saveComment() {
  clearTimeout(commentTimer);
  if (isUnsaved) enqueue(() => {
    if (!isUnsaved) return;
    isUnsaved = false;
    return ask({action: "comment", value: $("comment").value, typing: true});
  });
}

async function undo() {
  const last = undoable.at(-1);
  if (!last) $("message").textContent = "There is nothing to undo in this tab.";
  // A reply with no screen means that the desk was busy, and the next U must try this change again.
  else if ((await ask({action: "undo", place: last.place, keys: last.keys})).kind) undoable.pop();
}

function element(tag, text, className = "") {
  return Object.assign(document.createElement(tag), {textContent: text, className});
}

// A comment keeps its place in the list, since a marker soon types its number from memory.
function listComments() {
  screen.comments.forEach((text) => everListed.add(text));
  listed = [...everListed].filter((text) => screen.comments.includes(text));
  $("comments").replaceChildren(...listed.map((text, n) => {
    const button = element("button", "");
    button.append(n < 9 ? element("kbd", n + 1) : "", element("span", text, "grow"));
    button.onclick = () => reuse(n);
    return button;
  }));
  if (!screen.comments.length) $("comments").append(element("p", "No answer to this question has a comment yet."));
}

function reuse(n) {
  if (isChanging) return;
  $("reuse").close();
  inTurn(() => {
    const text = listed[n];
    if (!text || screen.comment.includes(text)) return;
    return ask({action: "comment", value: [screen.comment, text].filter(Boolean).join("\n")});
  });
}

function addLine({id, points, text} = {id: "", points: "1", text: ""}) {
  const row = $("line").content.firstElementChild.cloneNode(true);
  row.dataset.id = id;
  row.querySelector("legend").textContent = `Line ${$("lines").children.length + 1}`;
  row.elements.points.value = points;
  row.elements.text.value = text;
  row.querySelector("button").onclick = () => { row.remove(); $("add").focus(); };
  $("lines").append(row);
  return row;
}

function editRubric() {
  $("lines").replaceChildren();
  screen.lines.forEach((line) => addLine(line));
  if (!screen.lines.length) addLine();
  $("editor").showModal();
  $("lines").querySelector("input").select();
}

const change = (action) => () => ask({action});
const move = (to) => () => ask({move: to});
const everywhere = {
  u: undo,
  q: () => ask({place: ""}),
  n: () => document.body.classList.toggle("names"),
  w: () => {
    $("message").textContent = "Writing grades.csv, the feedback and the upload…";
    return ask({action: "write"});
  },
};
const inAList = {...everywhere, Enter: move("on"), ArrowRight: move("forward"), ArrowLeft: move("back")};
const KEYS = {
  home: everywhere,
  review: {...inAList, k: change("accept")},
  answer: {
    ...inAList, 0: change("none"), a: change("identical"), e: editRubric, k: change("keep"), l: change("again"),
    x: change("clear"),
  },
};

// Do what a key means at the desk. Returns false if it has no meaning here.
function press(key) {
  if (screen.kind !== "home" && key === "m") {
    if (screen.written) inTurn(() => ask({place: screen.written}));
    $("points").focus();
  } else if (screen.kind === "answer" && key === "c") {
    $("comment").focus();
    $("comment").selectionStart = $("comment").value.length;
  } else if (screen.kind === "answer" && key === "r") {
    inTurn(() => { listComments(); $("reuse").showModal(); });
  } else if (/^[0-9v]$/.test(key) || key in KEYS.answer) {
    inTurn(() => {
      const line = screen.lines?.[key - 1], link = document.querySelector(`[data-go][data-key="${key}"]`);
      if (line) return ask({action: "toggle", value: line.id});
      if (screen.lines && key > 0) return fail(`The rubric has no line ${key}. Press M to type a mark, or E to add a line.`);
      return link ? ask({place: link.dataset.go}) : KEYS[screen.kind][key]?.();
    });
  } else return false;
  return true;
}

// Handle a key event. Returns true if the desk used it, so that the browser's default must be prevented.
function act(event) {
  // On some keyboards the digits need Shift, and the letters are not Latin.
  const digit = /^Digit(\d)$/.exec(event.code)?.[1], letter = /^Key(\w)$/.exec(event.code)?.[1];
  const typed = /^[^\x00-\x7f]$/.test(event.key) && letter ? letter : event.key;
  const key = digit ?? (typed.length === 1 ? typed.toLowerCase() : typed), target = document.activeElement;
  if ($("halt").open) return false;
  if ($("editor").open) {
    if (key !== "Enter" || !target.matches("textarea")) return false;
    target.form.requestSubmit();
  } else if ($("reuse").open) {
    if (!/^[1-9]$/.test(key)) return false;
    reuse(key - 1);
  } else if (target.matches("input, textarea")) {
    if (key !== "Escape" && !(key === "Enter" && target === $("comment") && !event.shiftKey)) return false;
    if (target.form) target.form.reset();
    leave();
  } else if (key === "Enter" && target.matches("button, summary, a")) return false;
  else if (event.repeat && !key.startsWith("Arrow")) return false;
  else return press(key);
  return true;
}

// Imitate the browser's default action for a key that was held and is now replayed.
function actAsBrowser({key, shiftKey}) {
  const target = document.activeElement, dialog = document.querySelector("dialog[open]");
  if (key === "Tab") {
    const stops = [...(dialog ?? document).querySelectorAll("button, input, textarea, summary, section")]
      .filter((stop) => stop.offsetParent);
    const next = stops.at((stops.indexOf(target) + (shiftKey ? -1 : 1)) % stops.length);
    next.focus();
    if (next.matches("input")) next.select();
  } else if (key === "Escape") dialog?.close();
  else if (target.matches("button, summary")) ["Enter", " "].includes(key) && target.click();
  else if (key === "Enter" && target.matches("input")) target.form.requestSubmit();
  else if (key === "Backspace") document.execCommand("delete");
  else if (key === "Enter" || key.length === 1) document.execCommand("insertText", false, key === "Enter" ? "\n" : key);
}

document.addEventListener("keydown", (event) => {
  if (event.ctrlKey || event.metaKey || event.altKey || event.isComposing || /^F\d/.test(event.key)) return;
  if (isChanging) event.repeat || early.push(() => act(event) || actAsBrowser(event));
  else if (!act(event)) return;
  event.preventDefault();
});

document.addEventListener("paste", (event) => {
  if (!isChanging) return;
  const text = event.clipboardData.getData("text");
  early.push(() => document.execCommand("insertText", false, text));
  event.preventDefault();
});

document.addEventListener("click", (event) => {
  const button = event.target.closest("button");
  if (button?.matches("[data-close]")) return button.closest("dialog").close();
  if (!button?.matches("[data-key], [data-go]")) return;
  const {key, go} = button.dataset;
  if (key === "k" && event.detail > 1) return;  // a double click would also accept the next note, unseen
  const click = () => {
    leave();
    if (go) inTurn(() => ask({place: go}));
    else press(key) || inTurn(() => ask({action: "toggle", value: screen.lines?.[key - 1]?.id}));
  };
  if (isChanging) early.push(click);
  else click();
});

$("comment").oninput = () => {
  isUnsaved = true;
  clearTimeout(commentTimer);
  commentTimer = setTimeout(saveComment, 250);
};
$("comment").onblur = () => $("halt").open || saveComment();

$("direct").onsubmit = (event) => {
  event.preventDefault();
  if (isChanging) return;
  const value = $("points").value, reason = $("reason").value;
  $("direct").reset();
  leave();
  inTurn(async () => {
    if (screen.written && (await ask({place: screen.written})).error) return;
    const reply = await ask({action: screen.kind === "review" ? "set-mark" : "score", value, reason});
    if (!reply.typo) return;
    $("reason").value = reason;
    $("points").value = value;
    $("points").focus();
    $("points").select();
  });
};

$("add").onclick = () => addLine().elements.text.focus();
$("editor").onsubmit = (event) => {
  event.preventDefault();
  if (isChanging) return;
  const lines = [...$("lines").children].map((row) => (
    {id: row.dataset.id, points: row.elements.points.value, text: row.elements.text.value}));
  inTurn(async () => { if (!(await ask({action: "rubric", lines})).error) $("editor").close(); });
};

addEventListener("beforeunload", (event) => {
  saveComment();
  if (waiting || $("points").value) event.preventDefault();
});
inTurn(ask);
