// Shows an answer, with the engine's own report in a frame that can run no script.
import { byId, make, notice, part, table } from "./dom";
import type { Answer } from "./protocol";

const frame = byId("report", HTMLIFrameElement);

// The frame is as tall as its report. To resize it within the observer would count as a loop.
const sizes = new ResizeObserver(() => requestAnimationFrame(fitFrame));

function fitFrame(): void {
  const height = frame.contentDocument?.documentElement?.getBoundingClientRect().height;
  if (height) frame.style.height = `${Math.ceil(height)}px`;
}

frame.onload = () => {
  const report = frame.contentDocument;
  if (!report) return;
  sizes.observe(report.documentElement);
  fitFrame();
  // In a frame, "#costs" would load the whole page again.
  for (const link of report.querySelectorAll<HTMLAnchorElement>("a[href^='#']")) {
    const target = report.getElementById(link.hash.slice(1));
    link.href = `about:srcdoc${link.hash}`;
    // Firefox does not follow that by itself.
    link.addEventListener("click", (event) => {
      event.preventDefault();
      scrollBy(0, frame.getBoundingClientRect().top + (target?.getBoundingClientRect().top ?? 0));
    });
  }
};

export function markOutdated(why: string): void {
  part("result-state").textContent = why;
  part("result").classList.add("is-outdated");
}

export function showResult(answer: Answer, report: string, wasStopped: boolean): void {
  const headline = part("headline");
  headline.textContent = answer.headline;
  Object.assign(headline.dataset, { cost: answer.cost, bound: answer.bound, moves: answer.moves });
  const notes = wasStopped
    ? [make("p", "The run ended early. This is the best that it had found.")]
    : [];
  const { difference } = answer;
  const against = difference && [
    make("h3", "Against the run before"),
    make("p", difference.sentences.join(" ")),
    table(difference.table),
  ];
  part("remarks").replaceChildren(...notes, ...notice("Worth a look", answer.warnings));
  part("difference").replaceChildren(...(against ?? []));
  part("result-state").textContent = "";
  part("result").classList.remove("is-outdated");
  sizes.disconnect();
  frame.hidden = false;
  frame.srcdoc = report;
}
