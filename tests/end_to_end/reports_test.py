"""The JSON, SARIF and HTML reports."""

import html
import json
import re
import unittest

from harness import ROOT, Case, Json, bad, good

MARKUP = "</code><script>document.title = 'ran'</script><b id=injected>&amp;"

# Runs in the page after its own script, and leaves what it saw in the page.
STEPPER_DRIVER = """
<script>
const seen = {title: document.title, injected: !!document.getElementById("injected"), steps: []};
const look = () => ({
  line: document.querySelector(".line.current")?.dataset.number,
  text: document.querySelector("#step span").textContent,
  values: [...document.querySelectorAll("#step dl div")].map((value) => value.textContent),
});
const visibleRows = () =>
  [...document.querySelectorAll("[data-kind]")].filter((row) => row.offsetHeight).length;
seen.source = [...document.querySelectorAll(".line code")].map((line) => line.textContent);
seen.badges = [...document.querySelectorAll(".line .badge")].map((badge) => badge.textContent);
seen.rows = [visibleRows()];
document.getElementById("filter").click();
seen.rows.push(visibleRows());
document.querySelector(".walk").click();
for (seen.steps.push(look()); !document.getElementById("forward").disabled; seen.steps.push(look()))
  document.getElementById("forward").click();
document.dispatchEvent(new KeyboardEvent("keydown", {key: "ArrowLeft"}));
seen.back = look();
document.dispatchEvent(new KeyboardEvent("keydown", {key: "Escape"}));
seen.closed = !document.getElementById("stepper").offsetHeight;
document.body.innerHTML = "<pre id=seen></pre>";
document.getElementById("seen").textContent = JSON.stringify(seen);
</script>
"""


class JsonReport(Case):
    def assert_extends(self, actual: Json, promised: Json, where: str) -> None:
        """In what is promised, "..." is any string and "#" any integer."""
        if isinstance(promised, dict):
            for key, value in promised.items():
                self.assertIn(key, actual, where)
                self.assert_extends(actual[key], value, f"{where}.{key}")
        elif isinstance(promised, list):
            self.assertIsInstance(actual, list, where)
            self.assertGreaterEqual(len(actual), len(promised), where)
            for item, value in zip(actual, promised):
                self.assert_extends(item, value, f"{where}[]")
        elif promised in ("...", "#"):
            self.assertIsInstance(actual, int if promised == "#" else str, where)
        else:
            self.assertEqual(actual, promised, where)

    def test_version_1_keeps_its_shape(self) -> None:
        self.write("a.c", bad())
        fixture = ROOT / "tests" / "end_to_end" / "fixtures" / "report_version_1.json"
        self.assert_extends(self.report("a.c", status=1), json.loads(fixture.read_text()), "report")

    def test_a_file_is_written_beside_the_text(self) -> None:
        self.write("a.c", bad())
        self.assertIn("warning:", self.katlint("--json", "r.json", "a.c", status=1).stdout)
        self.assertEqual(json.loads(self.read("r.json")), self.report("a.c", status=1))


class Sarif(Case):
    def log(self, *arguments: str, status: int = 1) -> Json:
        document = json.loads(self.katlint("--format=sarif", *arguments, status=status).stdout)
        self.assertEqual(document["version"], "2.1.0")
        return document["runs"][0]

    def test_a_result_has_its_rule_its_place_and_its_path(self) -> None:
        source = self.write("my src/é.c", "/* é */ " + bad())
        log = self.log(str(source))
        (result,) = log["results"]
        rule = log["tool"]["driver"]["rules"][result["ruleIndex"]]
        self.assertEqual((rule["id"], result["ruleId"]), ("katlint-postcondition",) * 2)
        for rule in log["tool"]["driver"]["rules"]:
            for part in ("shortDescription", "fullDescription", "help"):
                self.assertTrue(rule[part]["text"])
        place = result["locations"][0]["physicalLocation"]
        self.assertEqual(place["artifactLocation"]["uri"], "my%20src/%C3%A9.c")
        self.assertEqual(place["region"], {"startLine": 1, "startColumn": 21, "endColumn": 33})
        steps = [step["location"] for step in result["codeFlows"][0]["threadFlows"][0]["locations"]]
        self.assertEqual(steps[0]["message"]["text"], "called with x = 7")
        lines = [step["physicalLocation"]["region"]["startLine"] for step in steps]
        self.assertEqual(lines, [2, 3, 4, 1])

    def test_fingerprints_survive_moved_lines_and_tell_findings_apart(self) -> None:
        prints = []
        for source in (bad("first") + bad("second"), good() + bad("first") + "\n" + bad("second")):
            self.write("a.c", source)
            prints.append([result["partialFingerprints"] for result in self.log("a.c")["results"]])
        self.assertEqual(prints[0], prints[1])
        self.assertNotEqual(prints[0][0], prints[0][1])

    def test_errors_are_notifications_and_known_findings_are_suppressed(self) -> None:
        self.write("a.c", bad())
        log = self.log("--write-baseline=known", "a.c", "absent.c", status=2)
        self.assertEqual(log["results"][0]["suppressions"], [{"kind": "external"}])
        (invocation,) = log["invocations"]
        self.assertFalse(invocation["executionSuccessful"])
        self.assertIn("cannot read", invocation["toolExecutionNotifications"][0]["message"]["text"])


class Html(Case):
    def test_a_failing_run_can_be_stepped_through_in_a_browser(self) -> None:
        source = bad() + good() + f"// {MARKUP}\n"
        self.write("<i>a.c", source)
        self.katlint("--html", "r.html", "<i>a.c", status=1)
        page = self.read("r.html")
        self.assertNotRegex(page, r"<i>|src=|<link|url\(|https?:")
        driven = self.write("driven.html", page.replace("</body>", STEPPER_DRIVER + "</body>"))
        browser = ["chromium", "--headless", "--no-sandbox", "--disable-gpu"]
        offline = ["--disable-background-networking", f"--user-data-dir={self.folder / 'profile'}"]
        dump = self.command(*browser, *offline, "--dump-dom", driven.as_uri()).stdout
        seen = json.loads(html.unescape(re.findall('<pre id="seen">(.*?)</pre>', dump)[0]))

        self.assertEqual((seen["title"], seen["injected"]), ("katlint report", False))
        self.assertEqual(seen["source"], source.splitlines())
        self.assertEqual((seen["badges"], seen["rows"]), (["refuted", "verified"], [2, 1]))
        self.assertEqual([step["line"] for step in seen["steps"]], ["2", "3", "4", "1"])
        self.assertEqual(seen["steps"][1]["text"], "'x == 7' is true")
        self.assertIn("x7", seen["steps"][1]["values"])
        self.assertEqual((seen["back"], seen["closed"]), (seen["steps"][-2], True))


if __name__ == "__main__":
    unittest.main()
