import { create } from "zustand";
import { createJSONStorage, persist } from "zustand/middleware";

const secretStore = (name: string, storage: () => Storage) =>
  create(persist(() => ({ secret: "" }), { name, storage: createJSONStorage(storage) }));

export const useReadKey = secretStore("readpath.readKey", () => localStorage);

/** The admin token can change the library, so it is forgotten when the tab closes. */
export const useAdminToken = secretStore("readpath.adminToken", () => sessionStorage);
