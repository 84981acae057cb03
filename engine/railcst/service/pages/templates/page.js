// The pages work without this. It shows that work is under way and holds back a second click.
const find = (selector) => document.querySelector(selector);
let work = null;
let opensElsewhere = false;

function tell(text, isBusy = false) {
  if (!isBusy) work = null;
  find("main").setAttribute("aria-busy", isBusy);
  find("#status").hidden = !text;
  find("#status span").textContent = text;
  find("#status button").textContent = isBusy ? "Stop" : "Close";
}

// A browser does not say when a form's download has ended, so the script fetches it.
async function download(form, button) {
  const body = new FormData(form);
  body.set(button.name, button.value);
  try {
    const answer = await fetch(form.action, { method: "POST", body, signal: work.signal });
    const name = /filename="(.*)"/.exec(answer.headers.get("Content-Disposition"));
    if (!name) {
      document.body = new DOMParser().parseFromString(await answer.text(), "text/html").body;
      work = null;
      return scrollTo(0, 0);
    }
    const link = document.createElement("a");
    link.href = URL.createObjectURL(await answer.blob());
    link.download = decodeURIComponent(name[1]);
    link.click();
    setTimeout(() => URL.revokeObjectURL(link.href), 60000);
    const warnings = JSON.parse(answer.headers.get("Railcst-Warnings"))?.first ?? [];
    tell([`${link.download} is in your downloads.`, ...warnings].join(" "));
  } catch (error) {
    tell(error.name === "AbortError" ? "" : "The service cannot be reached. Try again later.");
  }
}

function isChanged(field) {
  if (field.type === "checkbox") return field.checked !== field.defaultChecked;
  if (field.options) return !field.selectedOptions[0].defaultSelected;
  return field.value !== field.defaultValue;
}

const isAnyChanged = (selector) => [...document.querySelectorAll(selector)].some(isChanged);

function markStaleResults() {
  const isStale = isAnyChanged("#choices :is(input, select)");
  document.body.classList.toggle("stale", isStale);
  if (isStale) find("#choices").open = true;
  find("#effect")?.classList.toggle("outdated", isAnyChanged("#amendment, #recalculate"));
}

addEventListener("submit", (event) => {
  const form = event.target;
  const files = [...form.querySelectorAll("[type=file]")].flatMap((field) => [...field.files]);
  const most = Number(form.dataset.mostBytes);
  const isDownload = event.submitter?.name === "download";
  if (work) return event.preventDefault();
  if (files.reduce((sum, file) => sum + file.size, 0) > most) {
    event.preventDefault();
    return tell(`These files are larger than the limit of ${most / 1e6} MB. Choose fewer.`);
  }
  if (opensElsewhere && !isDownload) return;
  work = new AbortController();
  tell("Working…", true);
  if (isDownload) {
    event.preventDefault();
    download(form, event.submitter);
  }
});

addEventListener("click", (event) => {
  opensElsewhere = event.ctrlKey || event.metaKey || event.shiftKey;
  if (event.target.closest(".chosen")) find("#choices").open = true;
  if (event.target.closest("#status button")) {
    work?.abort();
    stop();
    tell("");
  }
});

addEventListener("input", ({ target }) => {
  if (target.id === "amendment") target.rows = Math.max(target.value.split("\n").length + 1, 8);
  markStaleResults();
});
// On going back, the browser puts the fields back as they were left.
addEventListener("pageshow", () => {
  if (find("form")) setTimeout(() => (tell(""), markStaleResults()));
});
