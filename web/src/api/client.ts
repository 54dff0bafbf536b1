import { print } from "@0no-co/graphql.web";
import type { TadaDocumentNode } from "gql.tada";
import { useReadKey } from "../state/secrets";

/** A failure with the API's error code and a message for a person. */
export class ApiError extends Error {
  constructor(
    readonly code: string,
    message: string,
  ) {
    super(message);
  }
}

export const isUnauthenticated = (error: unknown) => error instanceof ApiError && error.code === "UNAUTHENTICATED";

export interface RequestOptions {
  signal?: AbortSignal;
  /** Sent instead of the remembered read key. */
  key?: string;
}

interface Reply<Data> {
  data?: Data | null;
  errors?: { message: string; extensions?: { code?: string } }[];
}

export async function request<Data, Variables extends object>(
  document: TadaDocumentNode<Data, Variables>,
  variables: NoInfer<Variables>,
  { signal, key = useReadKey.getState().secret }: RequestOptions = {},
): Promise<Data> {
  const body = encode(print(document), variables);
  const headers = new Headers({ "X-Requested-With": "readpath" });
  if (typeof body === "string") headers.set("Content-Type", "application/json");
  if (key) headers.set("Authorization", `Bearer ${key}`);

  const response = await fetch("/graphql", { method: "POST", headers, body, signal }).catch(() => {
    throw new ApiError("UNREACHABLE", "The server did not answer. Check that readpath is still running.");
  });
  // A proxy in front of the server may answer with something other than JSON.
  const reply: Reply<Data> = await response.json().catch(() => ({}));
  const error = reply.errors?.[0];
  if (error) throw new ApiError(error.extensions?.code ?? "INTERNAL", error.message);
  if (!reply.data) throw new ApiError("INTERNAL", `The server answered with HTTP status ${response.status}.`);
  return reply.data;
}

/** A variable named `file` travels as a GraphQL multipart request. */
function encode(query: string, variables: object): string | FormData {
  if (!("file" in variables && variables.file instanceof File)) return JSON.stringify({ query, variables });
  const form = new FormData();
  form.set("operations", JSON.stringify({ query, variables: { ...variables, file: null } }));
  form.set("map", JSON.stringify({ 0: ["variables.file"] }));
  form.set("0", variables.file);
  return form;
}
