"""Random C functions over what katlint supports. Every loop ends, and no order of evaluation
matters; undefined behaviour of the other kinds is welcome."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from random import Random

from integers import ALL, INT, PLAIN, SMALL, Integer, literal

# With JUDGE defined, the macros check at run time what no sanitizer does.
PRELUDE = """\
#include <assert.h>
#include <stdlib.h>
#include <string.h>
enum colour { RED, GREEN = 5, BLUE };
struct point { short x; unsigned char y; };
struct record { int count; unsigned flags : 3; int delta : 5; struct point at; int items[2]; };
#ifdef JUDGE
#undef assert
#define assert(condition) ((condition) ? (void)0 : __builtin_trap())
#define abs(value) ((int)(value) < 0 ? -(int)(value) : (int)(value))
#define LATE int late, late_is_set = 0
#define SET_LATE(value) (late = (value), late_is_set = 1)
#define GET_LATE (assert(late_is_set), late)
#define JUDGED(condition) assert(condition);
#else
#define LATE int late
#define SET_LATE(value) late = (value)
#define GET_LATE late
#define JUDGED(condition)
#endif
static const short table[4] = {7, -300, [3] = 'x'};
static int smaller(int left, int right) { if (left < right) return left; return right; }
static unsigned char low_byte(long value) { return value; }
static void bump(int *cell, short by) { *cell += by; }
static struct point mirror(struct point at) { at.x = at.y; at.y = 9; return at; }
static int second(void *cells) { return ((int *)cells)[1]; }
/*@ requires 0 <= n <= 7; decreases n; assigns \\nothing; ensures \\result == 3 * n; */
static int thrice(int n) { JUDGED(0 <= n && n <= 7) return n ? thrice(n - 1) + 3 : 0; }
/*@ requires -100 <= value <= 100; assigns \\nothing; ensures \\result == 2 * value; */
static int twice(int value) { JUDGED(-100 <= value && value <= 100) return 2 * value; }
/*@ requires \\valid(left) && \\valid(right); assigns *left, *right;
    ensures *left == \\old(*right) && *right == \\old(*left); */
static void swap(int *left, int *right) { int kept = *left; *left = *right; *right = kept; }
/*@ requires \\valid(cell); ensures *cell == 0; */
static void clear(int *cell) { *cell = 0; }
"""
CONSTANTS = ["0", "1", "1", "2", "3", "4", "5", "7", "8", "31", "100", "255", "256", "1u", "7u",
             "3L", "0xffu", "0x7fffffff", "0x80000000", "'a'", "(-1)", "(-3)", "GREEN",
             "sizeof(int)", "65535"]
READ_ONLY = ["table[4]", '"k\\377t"[4]', "((short[]){a, -2})[2]", "((struct point){.x = b}).x",
             'strlen("kat" + (a & 3))', "_Generic(+x, int: 1, long: 2L, default: 3u)"]
ARITHMETIC = ["+", "+", "-", "-", "*", "&", "|", "^"]
COMPARISONS = ["<", "<=", "==", "!=", ">", ">="]


@dataclass
class Program:
    """RESULT name(A a, B b[, CELL *p, CELL *q, struct record *s]), and a global name_g."""

    name: str
    result: Integer
    a: Integer
    b: Integer
    global_type: Integer
    cell: Integer | None
    body: str = ""

    @property
    def global_name(self) -> str:
        return f"{self.name}_g"

    def source(self, contract: str = "") -> str:
        cell = self.cell.name if self.cell else None
        memory = f", {cell} *p, {cell} *q, struct record *s" if cell else ""
        return (f"{self.global_type.name} {self.global_name};\n{contract}\n{self.result.name} "
                f"{self.name}({self.a.name} a, {self.b.name} b{memory})\n{{\n{self.body}\n}}\n")


class Writer:
    def __init__(self, random: Random, program: Program):
        self.random = random
        self.program = program
        self.places = ["a", "b", "x", "y", program.global_name]
        self.counters: list[str] = []
        self.names = 0
        self.has_objects = random.random() < 0.45
        if program.cell:
            self.places += ["p[4]", "q[2]", "(*p)", "(*q)", "s->count", "s->flags", "s->delta",
                            "s->at.y", "s->items[2]"]
        if self.has_objects:
            self.places += ["row[4]", "grid[2][2]", "spot.x", "spot.y", "(*cursor)", "held"]

    def chance(self, probability: float) -> bool:
        return self.random.random() < probability

    def fresh(self, stem: str) -> str:
        self.names += 1
        return f"{stem}{self.names}"

    def index(self, length: int) -> str:
        if self.chance(0.5):
            return str(self.random.randrange(length))
        scalar = self.random.choice(["a", "b", "x", *self.counters, *self.counters])
        return f"{scalar} & {length if self.chance(0.04) else length - 1}"

    def indexed(self, pattern: str) -> str:
        """Puts an index in the place of each array's length."""
        return re.sub(r"(?<=\[)\d(?=\])", lambda length: self.index(int(length[0])), pattern)

    def place(self) -> str:
        return self.indexed(self.random.choice(self.places))

    def atom(self) -> str:
        if self.chance(0.3):
            return self.random.choice(CONSTANTS)
        if self.counters and self.chance(0.25):
            return self.random.choice(self.counters)
        if self.chance(0.05):
            return self.indexed(self.random.choice(READ_ONLY))
        return "GET_LATE" if self.chance(0.01) else self.place()

    def expression(self, depth: int = 2) -> str:
        if depth == 0 or self.chance(0.2):
            return self.atom()
        choose = self.random.choice
        left, right = self.expression(depth - 1), self.expression(depth - 1)
        divisor = right if self.chance(0.2) else choose(["2", "3", "(-3)", "4u", "10", "(-1)"])
        count = f"({right} & 7)" if self.chance(0.3) else choose(["1", "3", "8", "31", self.atom()])
        return choose([
            *(f"({left} {choose(ARITHMETIC)} {right})" for _ in range(5)),
            f"({left} {choose('/%')} {divisor})",
            f"({left} {choose(['<<', '>>', '>>'])} {count})",
            f"({choose('-~!+')}{left})",
            f"(({choose(ALL).name}){left})",
            f"({self.condition(depth - 1)} ? {left} : {right})",
            self.condition(depth - 1),
            choose([f"smaller({left}, {right})", f"low_byte({left})", f"twice({left} % 101)",
                    f"twice({left})", f"abs({self.place()})", f"thrice({left} & 7)",
                    f"({left} ?: {right})", f"__builtin_expect({left}, 0)"]),
        ])

    def condition(self, depth: int = 1) -> str:
        if depth and self.chance(0.25):
            operator = self.random.choice(["&&", "||"])
            return f"({self.condition(depth - 1)} {operator} {self.condition(depth - 1)})"
        left = self.expression(depth)
        if self.chance(0.15):
            return f"(!{left})"
        return f"({left} {self.random.choice(COMPARISONS)} {self.expression(0)})"

    def assignment(self, _: int) -> str:
        operator = self.random.choice([""] * 5 + [*"+-*&|^/%", ">>", "<<"])
        value = self.random.choice("123") if operator in (">>", "<<") else self.expression()
        return f"{self.place()} {operator}= {value};"

    def side_effect(self, _: int) -> str:
        first, second = self.random.sample(["a", "b", "x", "y"], 2)
        step = self.random.choice(["++", "--"])
        return self.random.choice([
            f"{self.place()}{step};",
            f"{first} = {second}{step} + 1;",
            f"{first} = {step}{second};",
            f"{first} = {second} = {self.atom()};",
            f"{first} = ({second} += 3, {second} * 2);",
            f"{first} = {self.condition(0)} {self.random.choice(['&&', '||'])} {second}{step};",
            f"{first} = {self.condition(0)} ? {second}{step} : ({second} = 7);",
            f"{first} = ({{ short inner = {self.atom()}; {second} = inner; inner - 1; }});",
            f"if {self.condition(0)} SET_LATE({self.atom()});",
        ])

    def memory(self, depth: int) -> str:
        options = []
        if self.has_objects:
            options += [f"cursor = &row[{self.index(4)}];", "cursor = &held;", "swap(cursor, row);",
                        f"cursor = {self.condition(0)} ? row + 3 : grid[1];", "clear(cursor);",
                        f"bump(cursor, {self.atom()});", "spot = mirror(spot);",
                        "memcpy(grid[0], row + 2, 2 * sizeof *row);", "memset(row, 0, sizeof row);",
                        "memmove(row + 1, row, 3 * sizeof(int));", "x = cursor == &held;",
                        "y = second(row + (a & 2));", "{ int **link = &cursor; *link = row; }",
                        "{ int *end = row + (b & 3) + 1; y = end - row + (end > row + 2); }",
                        "{ int *from = row, *to = grid[1]; *to++ = *from++; *to = *from; }",
                        "for (int *walk = row; walk != row + 4; walk++) *walk += 1;"]
        if self.program.cell:
            options += ["s->at = mirror(s->at);", "swap(&s->count, s->items + 1);", "x = p == q;",
                        "{ struct record copy = *s; copy.flags += 3; *s = copy; }",
                        "bump(&s->items[1], b);", "memmove(q, p + 1, 2 * sizeof *p);"]
        return self.random.choice(options) if options else self.assignment(depth)

    def branch(self, depth: int) -> str:
        otherwise = f" else {self.block(depth)}" if self.chance(0.5) else ""
        return f"if {self.condition()} {self.block(depth)}{otherwise}"

    def switch(self, depth: int) -> str:
        labels = ["case 0", "case 1", "case 2 ... 3", "case 4", "default"]
        self.random.shuffle(labels)
        arms = [f"{label}: {self.statement(depth - 1)}{' break;' if self.chance(0.6) else ''}"
                for label in labels[:self.random.randint(2, 4)]]
        return f"switch ({self.atom()} % 5) {{\n" + "\n".join(arms) + "\n}"

    def loop(self, depth: int) -> str:
        counter = self.fresh("i")
        limit = self.random.randint(1, 4)
        self.counters.append(counter)
        body = self.block(depth)
        self.counters.pop()
        if self.chance(0.3):
            leaving = self.random.choice(["break", "continue", "continue"])
            body = (f"{{ {self.program.global_name} += 2; "
                    f"if ({counter} == {self.random.randint(0, 2)}) {leaving}; {body} }}")
        invariant = f"0 <= {counter} && {counter} <= {limit - self.chance(0.05)}"
        annotation = f"\n//@ loop invariant {invariant};\n"
        judged = f"({{ JUDGED({invariant}) }}),"
        variant = f"{limit - self.random.choice([0, 1, 1, 1, 2])} - {counter}"
        start, test = f"for (int {counter} = 0;", f"{counter} < {limit};"
        return "{ " + self.random.choice([
            f"{annotation}{start} {judged} {test} {counter}++) {body}",
            f"\n//@ loop variant {variant};\n"
            f"{start} {test} ({{ JUDGED({variant} >= 0) }}), {counter}++) {body}",
            f"for (int {counter} = {limit}; {counter}-- > 0;) {body}",
            f"int {counter} = 0; do {body} while (++{counter} < {limit});",
            f"int {counter} = 0; while ({counter}++ < (b & 3)) {body}",
        ]) + " }"

    def jump(self, depth: int) -> str:
        label = self.fresh("label")
        options = [f"if {self.condition(0)} return {self.expression(1)};",
                   f"if {self.condition(0)} goto done;",
                   f"{{ if {self.condition(0)} goto {label}; {self.block(depth)} {label}:; }}",
                   f"{{ int {label}_runs = 0; {label}: {self.block(depth)} "
                   f"if (++{label}_runs < 2) goto {label}; }}"]
        options.append(f"{{ if {self.condition(0)} goto {label}; if {self.condition(0)} "
                       f"{{ {self.assignment(0)} {label}: {self.assignment(0)} }} }}")
        if self.counters:
            options += [f"if {self.condition(0)} {word};" for word in ("break", "continue") * 2]
        return self.random.choice(options)

    def assertion(self, _: int) -> str:
        name = self.random.choice(["a", "b", "x", "y"])
        operator, bound = self.random.choice(["<=", "!=", ">="]), self.random.choice([-9, 0, 300])
        if self.chance(0.3):
            return f"assert({name} {operator} {literal(bound)});"
        return (f"{{\n//@ assert {name} {operator} {bound};\n"
                f"JUDGED((__int128){name} {operator} {bound}) }}")

    def statement(self, depth: int) -> str:
        kinds: list[Callable[[int], str]] = [self.assignment] * 9
        kinds += [self.side_effect, self.memory] * 4
        if self.chance(0.4):
            kinds.append(self.assertion)
        if depth > 0:
            kinds += [self.branch, self.branch, self.loop, self.jump, self.switch] * 2
        return self.random.choice(kinds)(depth)

    def block(self, depth: int) -> str:
        statements = [self.statement(depth - 1) for _ in range(self.random.randint(1, 2))]
        return "{\n" + "\n".join(statements) + "\n}"

    def body(self) -> str:
        choose = self.random.choice
        lines = [f"{choose(ALL).name} x = a; {choose(ALL).name} y = {choose(CONSTANTS)}; LATE;"]
        if self.has_objects:
            lines.append("int held = b, row[4] = {1, [2] = a}, grid[2][2] = {{2}, {3, 4}}; "
                         "int *cursor = row + 1; struct point spot = {.y = a};")
        lines += [self.statement(2) for _ in range(self.random.randint(1, 4))]
        lines.append(f"done: return {self.expression(1)} ^ {self.place()};")
        return "\n".join(lines)


def generate(random: Random, name: str) -> Program:
    choose = random.choice
    cell = choose([*PLAIN, INT, INT]) if random.random() < 0.35 else None
    program = Program(name, choose(ALL), choose(ALL + SMALL * 2), choose(ALL), choose(ALL), cell)
    program.body = Writer(random, program).body()
    return program
