import { auditServer } from "graphql-http";
import { expect, test } from "./fixtures";

test("the API passes the GraphQL over HTTP audit", async ({ sample }) => {
  const results = await auditServer({ url: `${sample.url}/graphql` });
  expect(results.length).toBeGreaterThan(50);
  expect(results.filter((result) => result.status !== "ok").map((result) => result.name)).toEqual([]);
});
