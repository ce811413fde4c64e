// With a `query`, it keeps the address in step with the view, without adding to the history. Else it copies the address.
function copyButton() {
  const button = Object.assign(document.createElement("button"), { className: "share", textContent: "Copy link" });
  button.onclick = async () => {
    try {
      await navigator.clipboard.writeText(location.href);
      button.textContent = "Link copied";
      setTimeout(() => {
        button.textContent = "Copy link";
      }, 2000);
    } catch {
      prompt("Copy this link", location.href); // A page that is served without HTTPS has no clipboard.
    }
  };
  return button;
}

export default function ({ data, parentElement }) {
  if (data.query) history.replaceState(history.state, "", `${location.pathname}?${data.query}`);
  else if (!parentElement.querySelector("button")) parentElement.append(copyButton());
}
