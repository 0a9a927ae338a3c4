// Joins the page's controls to the visit.
import { byId, part } from "./dom";
import { Fault, loadProgram } from "./engine";
import { showFault } from "./faults";
import { droppedSource, sourceOf } from "./files";
import { periodLength } from "./settings";
import { Visit } from "./visit";

const TOO_OLD = new Fault("input", [
  "This browser cannot run flexlot, or its settings forbid WebAssembly. Use Chrome or Edge 110, " +
    "Firefox 115, Safari 16.4, or any later version.",
]);

const program = loadProgram(part("module").textContent, part("worker").textContent).catch(() => {
  throw TOO_OLD;
});
const visit = new Visit(program);
program.then(
  () => document.body.setAttribute("data-ready-after", `${Math.round(performance.now())}`),
  (fault) => showFault("drop", "flexlot cannot start.", fault),
);

const chooser = byId("file", HTMLInputElement);
chooser.onchange = () => {
  const files = [...(chooser.files ?? [])];
  // Or the same file, once mended, could not be chosen again.
  chooser.value = "";
  if (files.length > 0) visit.open(() => sourceOf(files, null));
};

// A file that is dropped beside the box must not replace the page.
document.ondragover = (event) => {
  event.preventDefault();
  part("drop").classList.add("is-over");
};
document.ondragleave = () => part("drop").classList.remove("is-over");
document.ondrop = (event) => {
  part("drop").classList.remove("is-over");
  const transfer = event.dataTransfer;
  if (!transfer?.files.length) return;
  event.preventDefault();
  visit.open(() => droppedSource(transfer));
};

periodLength.onchange = () => visit.reopen();
byId("settings", HTMLFormElement).onsubmit = (event) => {
  event.preventDefault();
  visit.start("solve");
};
part("example").onclick = () => visit.tryExample();
part("template").onclick = () => visit.saveTemplate();
part("frontier").onclick = () => visit.start("frontier");
part("hedge").onclick = () => visit.start("hedge");
part("stop").onclick = () => visit.stop();
part("save-workbook").onclick = () => visit.saveWorkbook();
part("save-report").onclick = () => visit.saveReport();
