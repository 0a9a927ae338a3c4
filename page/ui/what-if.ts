// The links that the planner forces or forbids.
import { button, byId, make, part } from "./dom";
import type { LinkName, LinkView, Wish } from "./protocol";

type Verb = "forced" | "forbidden";

function nameOf({ item, machine }: LinkName): string {
  return `${item} on ${machine}`;
}

function keyOf({ item, machine }: LinkName): string {
  return JSON.stringify([item, machine]);
}

function row(link: LinkName, state: string, action: HTMLElement): HTMLElement {
  const name = make("span", make("bdi", link.item), " on ", make("bdi", link.machine));
  return make("li", name, make("em", state), action);
}

export class WhatIf {
  private readonly item = byId("link-item", HTMLSelectElement);
  private readonly machine = byId("link-machine", HTMLSelectElement);
  private readonly decided = new Map<string, { link: LinkName; verb: Verb }>();
  private items: string[] = [];
  private links: LinkView[] = [];
  private bought: LinkName[] = [];

  constructor(private readonly linksOf: (item: number) => Promise<LinkView[]>) {
    this.item.onchange = () => this.listMachines();
    this.machine.onchange = () => this.fitButtons();
    part("force").onclick = () => this.decideChosen("forced");
    part("forbid").onclick = () => this.decideChosen("forbidden");
  }

  get choices(): Pick<Wish, Verb> {
    const all = [...this.decided.values()];
    const those = (wanted: Verb) =>
      all.filter(({ verb }) => verb === wanted).map(({ link }) => link);
    return { forced: those("forced"), forbidden: those("forbidden") };
  }

  /** For a new plant. */
  async reset(items: string[]): Promise<void> {
    this.items = items;
    this.decided.clear();
    this.showBought([]);
    this.item.replaceChildren(...items.map((name) => new Option(name)));
    await this.listMachines();
  }

  showBought(links: LinkName[]): void {
    this.bought = links;
    this.render();
  }

  private async listMachines(): Promise<void> {
    this.links = this.items.length > 0 ? await this.linksOf(this.item.selectedIndex) : [];
    const options = this.links.map(
      ({ machine, isInstalled, cost }) =>
        new Option(`${machine} (${isInstalled ? "installed" : `costs ${cost}`})`),
    );
    this.machine.replaceChildren(...options);
    this.machine.selectedIndex = Math.max(
      this.links.findIndex(({ isInstalled }) => !isInstalled),
      0,
    );
    this.fitButtons();
  }

  private fitButtons(): void {
    const link = this.links[this.machine.selectedIndex];
    byId("force", HTMLButtonElement).disabled = !link || link.isInstalled;
    byId("forbid", HTMLButtonElement).disabled = !link;
  }

  private decideChosen(verb: Verb): void {
    const item = this.items[this.item.selectedIndex];
    const machine = this.links[this.machine.selectedIndex]?.machine;
    if (item !== undefined && machine !== undefined) this.decide({ item, machine }, verb);
  }

  private decide(link: LinkName, verb: Verb | null): void {
    if (verb) this.decided.set(keyOf(link), { link, verb });
    else this.decided.delete(keyOf(link));
    const hadFocus = part("links").contains(document.activeElement);
    this.render();
    // The button that was pressed is gone.
    if (hadFocus) part("what-if-title").focus();
  }

  private render(): void {
    const decided = [...this.decided.values()].map(({ link, verb }) => {
      const undo = button("Undo", `Undo ${nameOf(link)}`, () => this.decide(link, null));
      const line = row(link, verb, undo);
      line.className = "decided";
      return line;
    });
    const open = this.bought.filter((link) => !this.decided.has(keyOf(link)));
    const bought = open.map((link) => {
      const forbid = button("Forbid", `Forbid ${nameOf(link)}`, () =>
        this.decide(link, "forbidden"),
      );
      return row(link, "last chosen", forbid);
    });
    part("links").replaceChildren(...decided, ...bought);
    part("what-if-count").textContent = decided.length > 0 ? ` (${decided.length} decided)` : "";
  }
}
