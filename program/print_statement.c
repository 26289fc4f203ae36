#include "program/print.h"

#include "support/text.h"

struct listing {
    struct text text;
    struct arena *arena;
    statement_list blocks; /* the enclosing ones, named by their depth */
    unsigned indent;
};

static void new_line(struct listing *listing)
{
    if (listing->text.length)
        text_printf(&listing->text, "\n%*s", (int)(4 * listing->indent), "");
}

static void add_line(struct listing *listing, const char *keyword, const struct expression *value)
{
    new_line(listing);
    text_printf(&listing->text, "%s %s", keyword, print_expression(listing->arena, value));
}

static void add_clauses(struct listing *listing, const char *keyword, const clause_list *clauses)
{
    FOR_EACH (clause, *clauses)
        add_line(listing, keyword, (*clause)->formula);
}

static void add_frame(struct listing *listing, const struct frame *frame)
{
    if (!frame)
        return;
    new_line(listing);
    string_list names = {0};
    FOR_EACH (variable, frame->registers)
        PUSH(listing->arena, names, (*variable)->name);
    FOR_EACH (location, frame->locations)
        PUSH(listing->arena, names, print_location(listing->arena, *location));
    text_append(&listing->text, names.count ? "assigns" : "assigns \\nothing");
    FOR_EACH (name, names)
        text_printf(&listing->text, "%s %s", name == names.items ? "" : ",", *name);
}

static void add_statement(struct listing *listing, const struct statement *statement);

static void add_nested(struct listing *listing, const struct statement *statement)
{
    unsigned step = statement->kind != STATEMENT_BLOCK;
    listing->indent += step;
    add_statement(listing, statement);
    listing->indent -= step;
}

static void add_block(struct listing *listing, const struct statement *block)
{
    PUSH(listing->arena, listing->blocks, block);
    text_printf(&listing->text, "block %zu {", listing->blocks.count);
    listing->indent++;
    FOR_EACH (local, block->locals) {
        new_line(listing);
        text_printf(&listing->text, "local %s: %s", (*local)->name, (*local)->type->name);
    }
    FOR_EACH (statement, block->statements)
        add_statement(listing, *statement);
    listing->indent--;
    listing->blocks.count--;
    new_line(listing);
    text_append(&listing->text, "}");
}

static void add_exit(struct listing *listing, const struct statement *target)
{
    text_append(&listing->text, "exit");
    for (size_t i = 0; i < listing->blocks.count; i++)
        if (listing->blocks.items[i] == target)
            text_printf(&listing->text, " %zu", i + 1);
}

static void add_if(struct listing *listing, const struct statement *statement)
{
    text_printf(&listing->text, "if %s", print_expression(listing->arena, statement->condition));
    add_nested(listing, statement->then);
    if (statement->otherwise) {
        new_line(listing);
        text_append(&listing->text, "else");
        add_nested(listing, statement->otherwise);
    }
}

static void add_loop(struct listing *listing, const struct statement *statement)
{
    text_append(&listing->text, "loop");
    listing->indent++;
    add_clauses(listing, "invariant", &statement->loop.invariants);
    if (statement->loop.variant)
        add_line(listing, "variant", statement->loop.variant->formula);
    add_frame(listing, statement->loop.frame);
    listing->indent--;
    add_nested(listing, statement->body);
}

static void add_call(struct listing *listing, const struct statement *call)
{
    if (call->variable)
        text_printf(&listing->text, "%s := ", call->variable->name);
    text_printf(&listing->text, "%s(", call->callee->name);
    for (size_t i = 0; i < call->arguments.count; i++)
        text_printf(&listing->text, "%s%s", i ? ", " : "",
                    print_expression(listing->arena, call->arguments.items[i]));
    text_append(&listing->text, ")");
}

static void add_statement(struct listing *listing, const struct statement *statement)
{
    struct text *text = &listing->text;
    struct arena *arena = listing->arena;
    new_line(listing);
    switch (statement->kind) {
    case STATEMENT_BLOCK:
        add_block(listing, statement);
        break;
    case STATEMENT_EXIT:
        add_exit(listing, statement->target);
        break;
    case STATEMENT_IF:
        add_if(listing, statement);
        break;
    case STATEMENT_LOOP:
        add_loop(listing, statement);
        break;
    case STATEMENT_ASSIGN:
        text_printf(text, "%s := %s", statement->variable->name,
                    print_expression(arena, statement->value));
        break;
    case STATEMENT_STORE:
        text_printf(text, "%s := %s", print_location(arena, statement->address),
                    print_expression(arena, statement->value));
        break;
    case STATEMENT_FORGET:
        text_printf(text, "forget %s", statement->variable->name);
        break;
    case STATEMENT_HAVOC:
        text_printf(text, "havoc %s", statement->variable->name);
        break;
    case STATEMENT_CHECK:
        text_printf(text, "%s %s: %s", statement->clause->mode == CLAUSE_ADMIT ? "admit" : "check",
                    check_name(statement->clause->kind),
                    print_expression(arena, statement->clause->formula));
        break;
    case STATEMENT_ASSUME:
        text_printf(text, "assume %s", print_expression(arena, statement->condition));
        break;
    case STATEMENT_CALL:
        add_call(listing, statement);
        break;
    case STATEMENT_LABEL:
        text_printf(text, "label %s", statement->label->name);
        break;
    }
}

static void add_behavior(struct listing *listing, const struct behavior *behavior)
{
    if (behavior->name) {
        new_line(listing);
        text_printf(&listing->text, "behavior %s", behavior->name);
    }
    listing->indent += behavior->name != NULL;
    add_clauses(listing, "assumes", &behavior->assumes);
    add_clauses(listing, "requires", &behavior->preconditions);
    add_frame(listing, behavior->frame);
    add_clauses(listing, "ensures", &behavior->postconditions);
    add_clauses(listing, "exits", &behavior->exits);
    listing->indent -= behavior->name != NULL;
}

static void add_contract(struct listing *listing, const struct contract *contract)
{
    listing->indent++;
    if (contract->terminates)
        add_line(listing, "terminates", contract->terminates->formula);
    if (contract->decreases)
        add_line(listing, "decreases", contract->decreases->formula);
    FOR_EACH (behavior, contract->behaviors)
        add_behavior(listing, behavior);
    add_clauses(listing, "covers", &contract->coverage);
    listing->indent--;
}

const char *print_statement(struct arena *arena, const struct statement *statement)
{
    struct listing listing = {.text.arena = arena, .arena = arena};
    add_statement(&listing, statement);
    return text_string(&listing.text);
}

const char *print_function(struct arena *arena, const struct function *function)
{
    struct listing listing = {.text.arena = arena, .arena = arena};
    text_printf(&listing.text, "function %s(", function->name);
    FOR_EACH (formal, function->formals)
        text_printf(&listing.text, "%s%s: %s", formal == function->formals.items ? "" : ", ",
                    (*formal)->name, (*formal)->type->name);
    text_printf(&listing.text, "): %s", function->result ? function->result->type->name : "void");
    if (function->contract)
        add_contract(&listing, function->contract);
    if (function->body)
        add_statement(&listing, function->body);
    return text_string(&listing.text);
}
