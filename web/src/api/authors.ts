import { queryOptions } from "@tanstack/react-query";
import type { ResultOf } from "gql.tada";
import { request } from "./client";
import { graphql } from "./graphql";

const Person = graphql(`
  fragment Person on Author {
    id
    name
    paperCount
    firstYear
    lastYear
    keywords(first: 3) {
      keyword
    }
    coauthors(first: 2) {
      name
    }
  }
`);
export type Person = ResultOf<typeof Person>;

const SearchAuthors = graphql(
  `
    query SearchAuthors($name: String!) {
      searchAuthors(name: $name, first: 6) {
        ...Person
      }
    }
  `,
  [Person],
);

export async function searchAuthors(name: string, signal: AbortSignal): Promise<Person[]> {
  return name ? (await request(SearchAuthors, { name }, { signal })).searchAuthors : [];
}

const Author = graphql(
  `
    query Author($id: ID!) {
      author(id: $id) {
        ...Person
      }
    }
  `,
  [Person],
);

export const authorQuery = (id: string) =>
  queryOptions({
    queryKey: ["author", id],
    queryFn: async ({ signal }) => (await request(Author, { id }, { signal })).author,
    enabled: id !== "",
  });
