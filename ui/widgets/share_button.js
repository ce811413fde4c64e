// Keeps the address in step with the view, without adding to the history, and copies it on request.
function shareButton() {
  const button = Object.assign(document.createElement("button"), { className: "share", textContent: "Share" });
  button.onclick = async () => {
    try {
      await navigator.clipboard.writeText(location.href);
      button.textContent = "Link copied";
      setTimeout(() => {
        button.textContent = "Share";
      }, 2000);
    } catch {
      prompt("Copy this link", location.href); // A page that is served without HTTPS has no clipboard.
    }
  };
  return button;
}

export default function ({ data, parentElement }) {
  history.replaceState(history.state, "", `${location.pathname}?${data.query}`);
  const button = parentElement.querySelector("button") ?? parentElement.appendChild(shareButton());
  button.title = data.help;
}
