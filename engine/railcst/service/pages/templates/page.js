// The pages work without this. It shows progress, and keeps each page for Back and reload.
const find = (selector) => document.querySelector(selector);
const newId = () => Math.random().toString(36).slice(2);
let shown = null;
let work = null;
let opensElsewhere = false;

function tell(text, isBusy = false) {
  find("main").setAttribute("aria-busy", isBusy);
  find("#status").hidden = !text;
  find("#status span").textContent = text;
  find("#status button").textContent = isBusy ? "Stop" : "Close";
}

// A page holds its files and choices, so its text in the tab's history is all that is needed.
function remember(how, page, address) {
  try {
    history[how](page, "", address);
    return true;
  } catch {
    return false; // It is too large for this browser, which must then send the form itself.
  }
}

function show(page) {
  shown = page;
  document.documentElement.innerHTML = page.html;
}

// On an earlier page, the latest draft stays within reach, and so does that page's own.
function restoreDraft() {
  const field = find("[name=draft]");
  const own = sessionStorage[shown.id] ?? field.value;
  const latest = sessionStorage.draft ?? own;
  const [kept, other] = field.type === "hidden" || !own ? [latest, own] : [own, latest];
  field.value = kept;
  const earlier = { type: "hidden", name: "earlier_draft", value: other };
  field.form.append(Object.assign(document.createElement("input"), earlier));
  markStaleResults();
}

function open(html, button, draftSent) {
  const page = { id: newId(), html };
  const address = /name="page" value="([^"]*)"/.exec(html)?.[1];
  if (!address) {
    // An answer that holds no form must not take the place of the page that does.
    const { body } = new DOMParser().parseFromString(html, "text/html");
    return tell((body.querySelector("[role=alert]") ?? body).textContent);
  }
  const place = new URL(button.formAction).hash;
  const typedSince = sessionStorage.draft === draftSent ? null : sessionStorage.draft;
  if (!remember("pushState", page, `./?page=${address}${place}`)) {
    remember("replaceState", null);
    return button.form.requestSubmit(button);
  }
  show(page);
  scrollTo(0, 0);
  document.getElementById(decodeURIComponent(place.slice(1)))?.scrollIntoView();
  sessionStorage.draft = typedSince ?? find("[name=draft]").value;
  if (typedSince !== null) sessionStorage[page.id] = typedSince;
  restoreDraft();
}

async function save(answer, name) {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(await answer.blob());
  link.download = decodeURIComponent(name);
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60000);
  const warnings = JSON.parse(answer.headers.get("Railcst-Warnings"))?.first ?? [];
  tell([`${link.download} is in your downloads.`, ...warnings].join(" "));
}

async function send(form, button) {
  const [ticket, mine, draftSent] = [newId(), new AbortController(), sessionStorage.draft];
  const asking = setInterval(async () => {
    const text = await fetch(`progress?ticket=${ticket}`).then((each) => each.text(), () => "");
    if (work === mine && text) tell(`${text}…`, true);
  }, 500);
  work = mine;
  tell("Working…", true);
  try {
    const request = { method: "POST", body: new FormData(form, button), signal: mine.signal };
    const answer = await fetch(`./?ticket=${ticket}`, request);
    const name = /filename="(.*)"/.exec(answer.headers.get("Content-Disposition"));
    await (name ? save(answer, name[1]) : open(await answer.text(), button, draftSent));
  } catch (error) {
    const fault = "This could not be sent. Check that the service runs, and choose any new file again.";
    tell(error.name === "AbortError" ? "" : fault);
  } finally {
    clearInterval(asking);
    work = null;
  }
}

function isChanged(field) {
  if (field.type === "checkbox") return field.checked !== field.defaultChecked;
  if (field.options) return !field.selectedOptions[0].defaultSelected;
  return field.value !== field.defaultValue;
}

function markStaleResults() {
  const isAnyChanged = (selector) => [...document.querySelectorAll(selector)].some(isChanged);
  document.body.classList.toggle("stale", isAnyChanged("#choices :is(input, select), textarea"));
  const editor = find("textarea");
  if (editor) editor.rows = Math.max(editor.value.split("\n").length + 1, 8);
}

addEventListener("submit", (event) => {
  const form = event.target;
  const files = [...form.querySelectorAll("[type=file]")].flatMap((field) => [...field.files]);
  const most = Number(form.dataset.mostBytes);
  if (files.reduce((sum, file) => sum + file.size, 0) > most) {
    event.preventDefault();
    return tell(`These files are larger than the limit of ${most / 1e6} MB. Choose fewer.`);
  }
  form.target = opensElsewhere ? "_blank" : "";
  if (opensElsewhere || !history.state) return;
  event.preventDefault();
  if (!work) send(form, event.submitter);
});

addEventListener("click", (event) => {
  opensElsewhere = event.ctrlKey || event.metaKey || event.shiftKey;
  if (event.target.closest("#status button")) {
    work?.abort();
    tell("");
  }
});

addEventListener("input", ({ target }) => {
  if (target.name === "draft") sessionStorage.draft = sessionStorage[shown.id] = target.value;
  markStaleResults();
});

addEventListener("change", ({ target }) => find(target.dataset.press ?? ":not(*)")?.click());

addEventListener("popstate", ({ state }) => {
  if (!state) return remember("replaceState", shown); // A link within the page was followed.
  if (state.id === shown.id) return;
  work?.abort();
  show(state);
  restoreDraft();
});

if (history.state) {
  show(history.state);
} else {
  shown = { id: newId(), html: document.documentElement.innerHTML };
  remember("replaceState", shown);
  // The browser itself sent the form, so this page's draft is the latest.
  if (find("[name=draft]").value) sessionStorage.draft = find("[name=draft]").value;
}
restoreDraft();
