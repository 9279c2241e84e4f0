/* Models in CPLEX's LP format. */
#ifndef CHECK_LP_H
#define CHECK_LP_H

#include "formats.h"
#include "model.h"

/* ---- Tokens ---- */

typedef enum { LP_NONE, LP_ROWS, LP_BOUNDS, LP_BINARY, LP_GENERAL, LP_OTHER, LP_END } LpSection;

/* A copy of it reads ahead. */
typedef struct {
    Text text;
    Span
        rest; /* of the line, without its comment; it starts at a token unless the file has ended */
    bool opens_line;
} Lexer;

static void advance(Lexer *lexer, const char *past) {
    lexer->rest.start = past;
    skip_all(&lexer->rest, " \t");
    lexer->opens_line = is_empty(lexer->rest);
    for (Span line; is_empty(lexer->rest) && next_line(&lexer->text, &line);) {
        lexer->rest = take_until(&line, "\\");
    }
}

static Lexer start_lexer(Text text) {
    Lexer lexer = {text, span_of(""), true};
    advance(&lexer, lexer.rest.end);
    return lexer;
}

static Span peek_name(const Lexer *lexer) {
    Span rest = lexer->rest;
    return starts_with_one_of(rest, "0123456789.[") ? (Span){rest.start, rest.start}
                                                    : take_until(&rest, " \t+-*^<>=:");
}

/* Empty if there is none. */
static Span peek_label(const Lexer *lexer) {
    Span rest = lexer->rest;
    const Span name = take_until(&rest, " \t:");
    skip_all(&rest, " \t");
    return (Span){name.start, starts_with_one_of(rest, ":") ? name.end : name.start};
}

static Span take_label(Lexer *lexer) {
    const Span label = peek_label(lexer);
    Span rest = lexer->rest;
    if (!is_empty(label)) {
        advance(lexer, take_until(&rest, ":").end + 1);
    }
    return label;
}

/* Gives the end of its keyword too. */
static LpSection peek_section(const Lexer *lexer, const char **end) {
    static const struct {
        const char *first, *second;
        LpSection section;
    } keywords[] = {{"subject", "to", LP_ROWS},
                    {"such", "that", LP_ROWS},
                    {"lazy", "constraints", LP_ROWS},
                    {"st st. s.t.", NULL, LP_ROWS},
                    {"bound bounds", NULL, LP_BOUNDS},
                    {"bin binary binaries", NULL, LP_BINARY},
                    {"gen general generals integer integers", NULL, LP_GENERAL},
                    {"semi semis semi-continuous sos", NULL, LP_OTHER},
                    {"end", NULL, LP_END}};
    for (size_t i = 0; lexer->opens_line && is_empty(peek_label(lexer)) && i < LENGTH(keywords);
         i++) {
        Span rest = lexer->rest;
        if (is_among(take_field(&rest), keywords[i].first) &&
            (!keywords[i].second || is_keyword(take_field(&rest), keywords[i].second))) {
            *end = rest.start;
            return keywords[i].section;
        }
    }
    return LP_NONE;
}

static bool is_in_section(const Lexer *lexer) {
    const char *end = NULL;
    return !is_empty(lexer->rest) && peek_section(lexer, &end) == LP_NONE;
}

/* Either the sign or the digits may be missing. */
static Value take_value(Lexer *lexer) {
    Value value = {.is_negative = starts_with_one_of(lexer->rest, "-")};
    if (starts_with_one_of(lexer->rest, "+-")) {
        advance(lexer, lexer->rest.start + 1);
    }
    Span rest = lexer->rest;
    skip_all(&rest, "0123456789.");
    Span exponent = rest;
    if (rest.start > lexer->rest.start && take_one_of(&exponent, "eE")) {
        take_one_of(&exponent, "+-");
        rest = starts_with_digit(exponent) ? exponent : rest;
        skip_all(&rest, "0123456789");
    }
    value.digits =
        is_infinity(peek_name(lexer)) ? peek_name(lexer) : (Span){lexer->rest.start, rest.start};
    if (!is_empty(value.digits)) {
        advance(lexer, value.digits.end);
    }
    return value;
}

/* '<', '>', '=', or '\0' if there is none. */
static char take_relation(Lexer *lexer) {
    Span rest = lexer->rest;
    const char first = take_one_of(&rest, "<>="),
               second = take_one_of(&rest, first == '=' ? "<>" : "=");
    if (first) {
        advance(lexer, rest.start);
    }
    return (char)(first == '=' && second ? second : first);
}

/* ---- Statements ---- */

static _Noreturn void fail_in_lp(const Lexer *lexer, Span owner, const char *expected) {
    if (is_empty(lexer->rest)) {
        fail(&lexer->text, "the file ends early, in %s", printable(owner).text);
    }
    if (starts_with_one_of(lexer->rest, "[*^")) {
        fail(&lexer->text, "%s has a product, and is not linear", printable(owner).text);
    }
    fail(&lexer->text, "expected %s in %s, found '%s'", expected, printable(owner).text,
         printable(lexer->rest).text);
}

/* It is not yet passed, so that a fault names its line. */
static Vertex peek_variable(const Lexer *lexer, Model *model, Span owner) {
    const Span name = peek_name(lexer);
    if (is_empty(name)) {
        fail_in_lp(lexer, owner, "a variable");
    }
    return mention_variable(model, name);
}

/* Into a row, or without one into the objective, which may have constants. */
static void take_terms(Lexer *lexer, Model *model, Constraint *row) {
    const Span owner = row ? row->name : span_of("the objective");
    for (bool is_first = true; is_in_section(lexer) && !starts_with_one_of(lexer->rest, "<>=");
         is_first = false) {
        if (!is_first && !starts_with_one_of(lexer->rest, "+-")) {
            fail_in_lp(lexer, owner, row ? "a sign or a relation" : "a sign or a section");
        }
        Value value = take_value(lexer);
        if (is_empty(value.digits)) {
            value.digits = span_of("1");
        } else if (!row && (!is_in_section(lexer) || starts_with_one_of(lexer->rest, "+-"))) {
            continue;
        }
        const Vertex v = peek_variable(lexer, model, owner);
        if (row) {
            add_to_row(model, row, v, value);
        } else {
            set_cost(model, v, value);
        }
        advance(lexer, peek_name(lexer).end);
    }
}

static void narrow(Interval *interval, char relation, Fixed side) {
    interval->lower = relation == '<' ? interval->lower : side;
    interval->upper = relation == '>' ? interval->upper : side;
}

/* As the "0 <=" of "0 <= x <= 1". Returns the relation as seen from the other side, or '\0'. */
static char take_left_side(Lexer *lexer, Value *side) {
    Lexer ahead = *lexer;
    *side = take_value(&ahead);
    const char relation = (char)(is_empty(side->digits) ? '\0' : take_relation(&ahead));
    *lexer = relation ? ahead : *lexer;
    return (char)(is_one_of(relation, "<>") ? '<' + '>' - relation : relation);
}

static bool take_right_side(Lexer *lexer, Span owner, Interval *interval) {
    const char relation = take_relation(lexer);
    if (relation) {
        const Text at_side = lexer->text;
        const Value side = take_value(lexer);
        if (is_empty(side.digits)) {
            fail_in_lp(lexer, owner, "a number");
        }
        narrow(interval, relation, read_fixed(&at_side, side, owner, true));
    }
    return relation;
}

static void take_row(Lexer *lexer, Model *model) {
    Constraint *row = add_row(model, span_of("without a name"));
    const Span label = take_label(lexer);
    row->name = is_empty(label) ? row->name : label;
    Value side;
    const char relation = take_left_side(lexer, &side);
    if (relation) {
        narrow(&row->sides, relation, read_fixed(model->text, side, row->name, true));
    }
    take_terms(lexer, model, row);
    if (!take_right_side(lexer, row->name, &row->sides)) {
        fail_in_lp(lexer, row->name, "a relation");
    }
    if (!lexer->opens_line) {
        fail_in_lp(lexer, row->name, "the end of the line");
    }
}

static void take_bound(Lexer *lexer, Model *model) {
    Value side;
    const char relation = take_left_side(lexer, &side);
    const Span name = peek_name(lexer);
    const Vertex v = peek_variable(lexer, model, span_of("a bound"));
    Variable *variable = &model->variables[v];
    variable->line_number = lexer->text.line_number;
    if (relation) {
        narrow(&variable->bounds, relation, read_fixed(model->text, side, name, true));
    }
    advance(lexer, name.end);
    if (!lexer->opens_line && is_keyword(peek_name(lexer), "free")) {
        variable->bounds = (Interval){-UNBOUNDED, UNBOUNDED};
        advance(lexer, peek_name(lexer).end);
    } else if (!take_right_side(lexer, name, &variable->bounds) && !relation) {
        fail_in_lp(lexer, name, "a relation");
    }
}

static void take_statement(Lexer *lexer, Model *model, LpSection section) {
    if (section == LP_ROWS) {
        take_row(lexer, model);
    } else if (section == LP_BOUNDS) {
        take_bound(lexer, model);
    } else if (section == LP_BINARY || section == LP_GENERAL) {
        const Vertex v = peek_variable(lexer, model, span_of("a list of variables"));
        model->variables[v].is_binary |= section == LP_BINARY;
        model->variables[v].is_integer = true;
        advance(lexer, peek_name(lexer).end);
    } else {
        fail(&lexer->text, "'%s' is %s", printable(lexer->rest).text,
             section == LP_OTHER ? "semi-continuous or an ordered set, which is not read"
                                 : "in no section");
    }
}

/* Empty unless it is a word for a maximum or a minimum. */
static Span take_sense(Lexer *lexer) {
    Span rest = lexer->rest;
    const Span sense = take_field(&rest);
    advance(lexer, sense.end);
    return is_among(sense, MAXIMUM_WORDS " " MINIMUM_WORDS) ? sense : span_of("");
}

/* Max and Min are also people, so the short words need more. */
static Fit fit_lp(Text text) {
    Lexer lexer = start_lexer(text);
    const Span sense = take_sense(&lexer);
    const bool is_long = length_of(sense) == strlen("maximize");
    return is_long || (!is_empty(sense) &&
                       (!is_empty(peek_label(&lexer)) || contains(lexer.rest, " + ")))
               ? CERTAIN
               : NO_FIT;
}

static void read_lp(Text *text, Graph *graph) {
    static Lexer lexer;
    static Model model;
    lexer = start_lexer(*text);
    model = (Model){.text = &lexer.text, .graph = graph};
    const Lexer at_start = lexer;
    const Span sense = take_sense(&lexer);
    if (is_empty(sense)) {
        fail(&at_start.text, "expected Maximize or Minimize, with which an LP file starts");
    }
    model.maximises = is_among(sense, MAXIMUM_WORDS);
    take_label(&lexer);
    take_terms(&lexer, &model, NULL);
    LpSection section = LP_NONE;
    while (!is_empty(lexer.rest)) {
        const char *end = NULL;
        const LpSection next = section == LP_END ? LP_NONE : peek_section(&lexer, &end);
        if (next == LP_NONE) {
            take_statement(&lexer, &model, section);
        } else {
            section = next;
            advance(&lexer, end);
        }
    }
    if (section != LP_END) {
        fail(&lexer.text, "the file ends early, without End");
    }
    turn_model_into_graph(&model);
}

#endif
