"""The cache: what it spares, and that it never outlives an edit."""

import unittest
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from harness import KATLINT, Case, bad, good, verdicts

HEADER = """\
#define STEP 1
typedef unsigned char small;
struct pair { unsigned char first; int second; };
//@ predicate positive(integer n) = n > 0;
//@ logic integer secret(integer n) reads \\nothing;
//@ axiomatic Secret { axiom large: secret(0) > 5; }
//@ assigns \\nothing; ensures \\result > 10;
int sensor(void);
static const int table[] = {1, 2};
static int helper(void) { return 3; }
"""
SOURCE = """\
#include "shared.h"
//@ ensures \\result > 0;
int by_macro(void) { return STEP; }
//@ ensures \\result >= 0;
int by_type(small x) { return x; }
//@ ensures \\result >= 0;
int by_field(struct pair p) { return p.first; }
//@ ensures positive(\\result);
int by_logic(void) { return 1; }
//@ ensures secret(0) > \\result;
int by_axiom(void) { return 5; }
//@ ensures \\result > 10;
int by_contract(void) { return sensor(); }
//@ ensures \\result == 2;
int by_initialiser(void) { return table[1]; }
//@ ensures \\result == 3;
int by_body(void) { return helper(); }
"""
# Each keeps every position as it was, so that only the meaning tells the versions apart.
EDITS = {
    "by_macro": ("STEP 1", "STEP 0"),
    "by_type": ("unsigned char small", "  signed char small"),
    "by_field": ("unsigned char first", "  signed char first"),
    "by_logic": ("n > 0", "n > 1"),
    "by_axiom": ("> 5", "> 4"),
    "by_contract": ("> 10", ">  9"),
    "by_initialiser": ("{1, 2}", "{1, 3}"),
    "by_body": ("return 3", "return 4"),
}


class Cache(Case):
    def entries(self) -> dict[Path, tuple[int, int]]:
        """A miss writes its entry anew, which changes what is noted here."""
        paths = self.folder.glob("cache/*/*")
        return {path: (path.stat().st_ino, path.stat().st_mtime_ns) for path in paths}

    def test_a_warm_run_says_the_same_and_solves_nothing(self) -> None:
        self.write("a.c", "//@ lemma wrong: \\forall integer n; n > 0;\n" + good() + bad())
        plain = self.report("--explain", "a.c", status=1)
        self.assertEqual(self.report("--explain", "--cache=cache", "a.c", status=1), plain)
        entries = self.entries()
        self.assertEqual(len(entries), 3)
        self.assertEqual(self.report("--explain", "--cache=cache", "a.c", status=1), plain)
        self.assertEqual(self.entries(), entries)

    def test_an_edit_spares_the_functions_that_it_does_not_reach(self) -> None:
        self.write("a.c", good("first") + good("second"))
        self.katlint("--cache=cache", "a.c")
        self.write("a.c", good("first") + bad("second"))
        self.katlint("--cache=cache", "a.c", status=1)
        self.assertEqual(len(self.entries()), 3)

    def test_an_edit_to_a_header_reaches_what_depends_on_it(self) -> None:
        self.write("a.c", SOURCE)
        self.write("shared.h", HEADER)
        self.katlint("--cache=cache", "a.c")
        for function, (old, new) in EDITS.items():
            with self.subTest(function):
                self.write("shared.h", HEADER.replace(old, new))
                found = verdicts(self.report("--cache=cache", "a.c", status=1))
                self.assertEqual([name for name in found if found[name] != "verified"], [function])

    def test_options_and_the_target_are_part_of_the_key(self) -> None:
        self.write("a.c", "//@ ensures \\result == 2 * x;\nlong twice(int x) { return 2L * x; }\n")
        self.katlint("--cache=cache", "--target=aarch64-linux-gnu", "a.c")
        self.katlint("--cache=cache", "--target=i386-linux-gnu", "--no-runtime-checks", "a.c")
        self.katlint("--cache=cache", "--target=i386-linux-gnu", "a.c", status=1)

    def test_another_build_of_katlint_shares_nothing(self) -> None:
        self.write("a.c", good())
        self.command("objcopy", "--remove-section=.note.gnu.build-id", KATLINT, "other")
        self.katlint("--cache=cache", "a.c")
        self.command("./other", "--cache=cache", "a.c")
        self.assertEqual(len(self.entries()), 2)

    def test_a_damaged_entry_is_a_miss(self) -> None:
        self.write("a.c", good("first") + bad("other"))
        plain = self.report("--cache=cache", "a.c", status=1)
        intact = {path: path.read_bytes() for path in self.entries()}
        first, second = intact.values()
        for damaged in (
            [b"", b"\xff" * 100],
            [first[:-1], second + b"\0"],
            [first.replace(b"first", b"worst"), second.replace(b"other", b"otter")],
            [first.replace(b"other", b"otter"), second.replace(b"first", b"worst")],
            [second, first],
        ):
            for path, contents in zip(intact, damaged):
                path.write_bytes(contents)
            self.assertEqual(self.report("--cache=cache", "a.c", status=1), plain)
            self.assertEqual({path: path.read_bytes() for path in self.entries()}, intact)

    def test_runs_can_share_a_cache(self) -> None:
        self.write("a.c", "".join(good(f"g{i}") + bad(f"b{i}") for i in range(8)))
        plain = self.report("a.c", status=1)
        with ThreadPoolExecutor(4) as pool:
            runs = [pool.submit(self.report, "--cache=cache", "a.c", status=1) for _ in range(4)]
        self.assertEqual([done.result() for done in runs], [plain] * 4)
        self.assertEqual(len(self.entries()), 16)


if __name__ == "__main__":
    unittest.main()
