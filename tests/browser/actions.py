"""What a visitor does."""

from itertools import combinations

from browser.expecting import expect

HOSTILE_NAME = "<img src=x>"
_PLACE = """(names) => {
  const { scene, points, stage } = document.querySelector(".group-drawing").figure;
  const box = stage.getBoundingClientRect(), places = names.map((name) => points[scene.nodes.name.indexOf(name)]);
  return ["x", "y"].map((axis) => box[axis] + places.reduce((sum, place) => sum + place[axis], 0) / places.length);
}"""

# Runs before the page's own scripts.
WATCH_ACTIVITY = """
const activity = (globalThis.activity = { last: 0, asking: new Set() });
const stir = () => (activity.last = performance.now());
new MutationObserver(stir).observe(document, { subtree: true, childList: true, attributeFilter: ["data-shown"] });
WebSocket = class extends WebSocket {
  constructor(...all) {
    super(...all);
    activity.line ??= this;
    for (const type of ["message", "close"]) this.addEventListener(type, () => stir(activity.asking.delete(this)));
  }
  send(message) {
    stir(activity.asking.add(this));
    super.send(message);
  }
};"""
# A page that shows a search's progress is never still for long, so it gets a second.
_IS_SETTLED = """(since) => {
  const now = performance.now(), isStill = !activity.asking.size && now - Math.max(activity.last, since) > 120;
  const isRunning = document.querySelector("[data-testid=stApp]")?.dataset.testScriptState !== "notRunning";
  return !isRunning && (isStill || now - since > 1000);
}"""


def camps(left, right):
    return [f"{a},{b},{1 if (a in left) == (b in left) else -1}" for a, b in combinations([*left, *right], 2)]


def drawing(page):
    return page.locator(".group-drawing")


def metric(page, label):
    labelled = page.get_by_test_id("stMetricLabel").get_by_text(label, exact=True)
    return page.get_by_test_id("stMetric").filter(has=labelled).get_by_test_id("stMetricValue")


def slider_values(part):
    return part.get_by_test_id("stSliderThumbValue")


def settle(page):
    """Wait until the server has answered and the page is still. A figure is painted as it changes `data-shown`."""
    page.wait_for_function(_IS_SETTLED, arg=page.evaluate("performance.now()"), polling=25)


def rest(page):
    """Also wait for the camps and the tests that start by themselves, since their answer redraws the page."""
    settle(page)
    expect(page.locator(".pending")).to_have_count(0)
    settle(page)


def drop(page, *files):
    """Paths, or pairs of a name and its content."""
    field = page.locator(".st-key-upload input")
    field.wait_for(state="attached")
    settle(page)
    pairs = [file if isinstance(file, tuple) else (file.name, file.read_bytes()) for file in files]
    with page.expect_response(lambda response: "/upload_file/" in response.url):
        field.set_input_files([{"name": name, "mimeType": "text/csv", "buffer": content} for name, content in pairs])
    settle(page)


def upload(page, rows, name="camps.csv"):
    drop(page, (name, "\n".join(rows).encode()))


def pick(page, label, option):
    rest(page)
    box = page.get_by_role("combobox", name=label).first
    box.click()
    box.fill(option)
    page.get_by_role("option", name=option).first.click()


def press(page, label):
    settle(page)
    page.get_by_test_id("stButtonGroup").get_by_text(label, exact=True).first.click()


def slide(page, label, key):
    settle(page)
    page.get_by_role("slider", name=label).first.press(key)


def go_to(page, title):
    settle(page)
    page.get_by_role("link", name=title, exact=True).click()


def headline(page):
    return page.locator(".headline")


def tally(page):
    return page.locator(".tally")


def details(page, panel):
    press(page, "Details")
    press(page, panel)


def share(page):
    rest(page)
    page.get_by_role("button", name="Share").click()


def rows(page):
    return page.locator(".findings tbody tr")


def scorecard(page):
    return page.get_by_role("region", name="Scorecard")


def figure(page, expression):
    """The value of an expression in `figure`, the first drawing's own object."""
    return drawing(page).first.evaluate(f"({{ figure }}) => {expression}")


def export(page, what, label):
    rest(page)
    page.get_by_role("button", name="Export").click()
    page.get_by_test_id("stPopoverBody").get_by_text(what, exact=True).click()
    saved = download(page, label)
    page.keyboard.press("Escape")
    return saved


def click_node(page, *names):
    """Click a node, or midway between two."""
    expect(drawing(page).first).to_be_visible()
    settle(page)
    page.mouse.click(*page.evaluate(_PLACE, names))


def download(page, label):
    rest(page)
    with page.expect_download() as started:
        page.get_by_role("button", name=label).click()
    return started.value


def wait_for_chance(page):
    """On a slow machine the test may not start by itself, and is then asked for."""
    asking, answer = page.get_by_role("button", name="Test against chance"), headline(page).get_by_text("chance gives")
    expect(asking.or_(answer)).to_be_visible()
    if asking.count():
        asking.click()
    expect(answer).to_be_visible()
    rest(page)
