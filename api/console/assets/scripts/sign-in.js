// Signs in with the link that the first start prints.

import { one } from "./dom.js";

/** @param {HTMLFormElement} form */
export function signInByLink(form) {
  const redeem = () => {
    const secret = new URLSearchParams(location.hash.slice(1)).get("link");
    if (!secret) return;
    history.replaceState(null, "", location.pathname + location.search);
    one(form, "input", HTMLInputElement).value = secret;
    form.requestSubmit();
  };
  addEventListener("hashchange", redeem);
  redeem();
}
