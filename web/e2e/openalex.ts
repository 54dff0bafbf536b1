import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";

const works = ["Tidal clocks", "Tidal clocks in estuaries", "Resetting tidal clocks"].map((title, i) => ({
  id: `https://openalex.org/W100${i}`,
  title,
  display_name: title,
  publication_year: 2020 + i,
  referenced_works: i > 0 ? [`https://openalex.org/W100${i - 1}`] : [],
}));

/** Starts a stand-in for OpenAlex that finds three works for any search. It answers nothing until `release`. */
export async function startOpenAlex() {
  const gate = new EventTarget();
  const released = once(gate, "open");
  const server = createServer((request, response) => {
    const results = request.url?.includes("search") ? works : [];
    void released.then(() => {
      response.setHeader("Content-Type", "application/json");
      response.end(JSON.stringify({ meta: { count: results.length, next_cursor: null }, results }));
    });
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    release: () => gate.dispatchEvent(new Event("open")),
    stop: () => server.close().closeAllConnections(),
  };
}
