/* A linear model as its file states it, and the graph that it stands for if it is a set packing. */
#ifndef CHECK_MODEL_H
#define CHECK_MODEL_H

#include "graph.h"

/* A coefficient, side or bound, in billionths so that rows are judged exactly. */
typedef int64_t Fixed;

#define FIXED_ONE INT64_C(1000000000)
#define UNBOUNDED (4 * FIXED_ONE * FIXED_ONE)

#define MAXIMUM_WORDS "max maximize maximise maximum"
#define MINIMUM_WORDS "min minimize minimise minimum"

enum { FIXED_DIGITS = 9, INFINITE_POWER = 20 };

/* A number as it is written, apart from its sign. */
typedef struct {
    Span digits;
    bool is_negative;
} Value;

typedef struct {
    Fixed lower, upper;
} Interval;

typedef struct {
    Value cost; /* without digits if the objective omits it */
    Interval bounds;
    bool is_integer, is_binary; /* the latter cuts its bounds to 0 and 1 */
    size_t line_number;         /* of its last bound, or else of its first mention */
    size_t last_row;            /* 1 + the last row that was found to hold it */
} Variable;

typedef struct {
    Fixed coefficient;
    size_t previous; /* in its row, or ABSENT */
    Vertex variable;
} Term;

typedef struct {
    Span name;
    Interval sides;
    size_t line_number, last_term;
} Constraint;

typedef struct {
    Text *text;
    Graph *graph; /* which holds the variables' names */
    bool maximises;
    Variable *variables;
    Constraint *rows;
    Term *terms;
    size_t row_count, term_count, variable_room, row_room, term_room;
} Model;

/* ---- Building ---- */

static bool is_infinity(Span digits) {
    return is_keyword(digits, "inf") || is_keyword(digits, "infinity");
}

/* `owner` is the row or variable. Only a side or a bound may be infinite. */
static Fixed read_fixed(const Text *text, Value value, Span owner, bool may_be_infinite) {
    Number number;
    const bool is_numeric = parse_number(value.digits, &number);
    if (may_be_infinite && (is_numeric ? number.sign != 0 && number.top_power >= INFINITE_POWER
                                       : is_infinity(value.digits))) {
        return value.is_negative ? -UNBOUNDED : UNBOUNDED;
    }
    if (!is_numeric ||
        (number.sign != 0 && (number.top_power >= FIXED_DIGITS ||
                              number.digit_count - number.top_power - 1 > FIXED_DIGITS))) {
        fail(text, "%s has %s, which is no number of at most %d digits on each side of the point",
             printable(owner).text, printable(value.digits).text, FIXED_DIGITS);
    }
    Fixed fixed = 0;
    for (int64_t power = number.top_power; number.sign != 0 && power >= -FIXED_DIGITS; power--) {
        fixed = 10 * fixed + take_digit(&number);
    }
    return value.is_negative ? -fixed : fixed;
}

static Vertex mention_variable(Model *model, Span name) {
    Graph *graph = model->graph;
    const size_t v = enter(&graph->texts, name);
    if (v == graph->size) {
        expect_no_control(model->text, name);
        set_size(model->text, graph, v + 1, 0);
        if (v == model->variable_room) {
            model->variables = grow(model->variables, &model->variable_room, sizeof(Variable));
        }
        model->variables[v] =
            (Variable){.bounds = {0, UNBOUNDED}, .line_number = model->text->line_number};
    }
    return (Vertex)v;
}

static void set_cost(Model *model, Vertex v, Value cost) {
    read_weight(model->text, cost.digits);
    if (model->variables[v].cost.digits.start) {
        fail(model->text, "the objective has variable %s twice", name_of(model->graph, v).text);
    }
    model->variables[v].cost = cost;
}

/* Valid until the next call. */
static Constraint *add_row(Model *model, Span name) {
    if (model->row_count == model->row_room) {
        model->rows = grow(model->rows, &model->row_room, sizeof(Constraint));
    }
    model->rows[model->row_count] =
        (Constraint){name, {-UNBOUNDED, UNBOUNDED}, model->text->line_number, ABSENT};
    return &model->rows[model->row_count++];
}

static void add_to_row(Model *model, Constraint *row, Vertex v, Value coefficient) {
    if (model->term_count == model->term_room) {
        model->terms = grow(model->terms, &model->term_room, sizeof(Term));
    }
    model->terms[model->term_count] =
        (Term){read_fixed(model->text, coefficient, row->name, false), row->last_term, v};
    row->last_term = model->term_count++;
}

/* ---- The graph ---- */

/* Leaves an upper bound of 0 or 1. */
static void settle_variable(const Model *model, Vertex v) {
    Variable *variable = &model->variables[v];
    Interval *bounds = &variable->bounds;
    if (variable->is_binary) {
        bounds->lower = bounds->lower < 0 ? 0 : bounds->lower;
        bounds->upper = bounds->upper > FIXED_ONE ? FIXED_ONE : bounds->upper;
    }
    const bool is_integer = variable->is_integer;
    if (bounds->lower != 0 || !(bounds->upper == 0 || (is_integer && bounds->upper == FIXED_ONE))) {
        model->text->line_number = variable->line_number;
        fail(model->text, "variable %s is not binary: %s", name_of(model->graph, v).text,
             is_integer ? "its bounds are not 0 and 1" : "it is continuous");
    }
    model->graph->barred[v] = bounds->upper == 0;
}

/* Takes `sign` times the row to be at most `limit`. Returns why that is no packing, or NULL. */
static const char *pack_side(const Model *model, const Constraint *row, int sign, Fixed limit) {
    Graph *graph = model->graph;
    const size_t first = graph->members.count;
    Fixed slack = limit, least = UNBOUNDED, next_least = UNBOUNDED;
    bool has_negative = false, has_barred = false;
    for (size_t at = row->last_term; at != ABSENT; at = model->terms[at].previous) {
        const Vertex v = model->terms[at].variable;
        const Fixed a = model->variables[v].bounds.upper ? sign * model->terms[at].coefficient : 0;
        has_negative |= a < 0;
        if (a > limit) {
            has_barred = graph->barred[v] = true;
        } else if (a > 0) {
            append(&graph->members, v);
            slack -= slack < 0 ? 0 : a;
            const Fixed larger = a < least ? least : a;
            next_least = larger < next_least ? larger : next_least;
            least = a < least ? a : least;
        }
    }
    if (limit < 0) {
        return "it demands that some variable be 1";
    }
    if (has_negative && (has_barred || slack < 0)) {
        return "its coefficients have both signs";
    }
    if (slack >= 0) {
        graph->members.count = first;
        return NULL;
    }
    append(&graph->clique_ends, graph->members.count);
    return least + next_least > limit ? NULL : "it lets two variables be 1";
}

static void pack_row(const Model *model, size_t index) {
    const Constraint *row = &model->rows[index];
    model->text->line_number = row->line_number;
    for (size_t at = row->last_term; at != ABSENT; at = model->terms[at].previous) {
        const Vertex v = model->terms[at].variable;
        if (model->variables[v].last_row == index + 1) {
            fail(model->text, "row %s has variable %s twice", printable(row->name).text,
                 name_of(model->graph, v).text);
        }
        model->variables[v].last_row = index + 1;
    }
    const char *fault = NULL;
    if (row->sides.lower > -UNBOUNDED) {
        fault = pack_side(model, row, -1, -row->sides.lower);
    }
    if (!fault && row->sides.upper < UNBOUNDED) {
        fault = pack_side(model, row, 1, row->sides.upper);
    }
    if (fault) {
        fail(model->text, "row %s does not say \"at most one\": %s", printable(row->name).text,
             fault);
    }
}

static void weigh_variables(const Model *model) {
    Graph *graph = model->graph;
    bool has_gain = model->maximises;
    graph->weights = allocate(graph->size, sizeof(Span));
    graph->declares_weights = true;
    for (Vertex v = 0; v < graph->size; v++) {
        const Value cost = model->variables[v].cost;
        if (!cost.digits.start) {
            graph->weights[v] = span_of("0");
        } else if (cost.is_negative == model->maximises) {
            graph->weights[v] = joined(span_of(""), '-', cost.digits);
        } else {
            graph->weights[v] = cost.digits;
        }
        has_gain = has_gain || weight_of(graph, v).sign > 0;
    }
    model->text->line_number = 0;
    if (!has_gain) {
        fail(model->text, "the objective is a minimum that no variable lowers; the file may have "
                          "lost its sense, as GLPK's MPS does: say maximize, or OBJSENSE MAX");
    }
}

static void turn_model_into_graph(Model *model) {
    model->graph->barred = allocate(model->graph->size, sizeof(bool));
    for (Vertex v = 0; v < model->graph->size; v++) {
        settle_variable(model, v);
    }
    for (size_t index = 0; index < model->row_count; index++) {
        pack_row(model, index);
    }
    weigh_variables(model);
    free(model->variables);
    free(model->rows);
    free(model->terms);
}

#endif
