/* Models in MPS, free or fixed. */
#ifndef CHECK_MPS_H
#define CHECK_MPS_H

#include "formats.h"
#include "model.h"

typedef enum {
    MPS_NAME,
    MPS_SENSE,
    MPS_ROWS,
    MPS_COLUMNS,
    MPS_RHS,
    MPS_RANGES,
    MPS_BOUNDS,
    MPS_END,
    MPS_SECTIONS
} MpsSection;

static const char *const MPS_KEYWORDS[MPS_SECTIONS] = {"name", "objsense", "rows",   "columns",
                                                       "rhs",  "ranges",   "bounds", "endata"};

/* The fields of a line. Its owner is a row, a column, or the name of a set of sides or bounds. */
enum { CODE, OWNER, NAME, VALUE, NAME_2, VALUE_2, CARD_FIELDS };

#define VALUED_BOUNDS "lo up fx li ui sc"

typedef struct {
    Model model;
    MpsSection section;
    Dictionary rows;
    Spans codes;      /* of the rows */
    size_t objective; /* the first row of code N */
    bool is_integer;  /* between markers */
    Span set;         /* of this section's sides or bounds */
    Span card[CARD_FIELDS];
} Mps;

static Value value_in(Span field) {
    const bool is_negative = take_one_of(&field, "+-") == '-';
    return (Value){field, is_negative};
}

static bool is_value(Span field) {
    Number number;
    return parse_number(field, &number) || is_infinity(value_in(field).digits);
}

static bool is_sound_card(const Mps *mps) {
    const Span *card = mps->card;
    if (mps->section == MPS_ROWS) {
        return is_among(card[CODE], "n l g e") && !is_empty(card[OWNER]) && is_empty(card[NAME]);
    }
    if (mps->section == MPS_BOUNDS) {
        return look_up(&mps->model.graph->texts, card[NAME]) != ABSENT && is_empty(card[NAME_2]) &&
               is_among(card[CODE],
                        is_value(card[VALUE]) ? VALUED_BOUNDS " bv fr mi pl" : "bv fr mi pl");
    }
    return is_empty(card[CODE]) && (mps->section != MPS_COLUMNS || !is_empty(card[OWNER])) &&
           look_up(&mps->rows, card[NAME]) != ABSENT && is_value(card[VALUE]) &&
           (is_empty(card[NAME_2])
                ? is_empty(card[VALUE_2])
                : look_up(&mps->rows, card[NAME_2]) != ABSENT && is_value(card[VALUE_2]));
}

/* The count of fields shows whether a set's name is left out. */
static bool cut_free_card(Mps *mps, Span line) {
    const size_t count = count_fields(line);
    const bool has_code = mps->section == MPS_ROWS || mps->section == MPS_BOUNDS;
    mps->card[CODE] = has_code ? take_field(&line) : span_of("");
    const bool has_owner = mps->section == MPS_BOUNDS
                               ? count > 2U + is_among(mps->card[CODE], VALUED_BOUNDS)
                               : has_code || count % 2 == 1;
    mps->card[OWNER] = has_owner ? take_field(&line) : span_of("");
    for (size_t i = NAME; i < CARD_FIELDS; i++) {
        mps->card[i] = take_field(&line);
    }
    return count_fields(line) == 0 && is_sound_card(mps);
}

/* Here names may hold spaces. Only blanks may lie around the fields. */
static bool cut_fixed_card(Mps *mps, Span line) {
    static const size_t columns[CARD_FIELDS][2] = {{1, 3},   {4, 12},  {14, 22},
                                                   {24, 36}, {39, 47}, {49, 61}};
    const size_t length = length_of(line);
    Span gap = line;
    bool fits = true;
    for (size_t i = 0; i < CARD_FIELDS; i++) {
        const Span field = {line.start + (columns[i][0] < length ? columns[i][0] : length),
                            line.start + (columns[i][1] < length ? columns[i][1] : length)};
        fits &= count_fields((Span){gap.start, field.start}) == 0;
        mps->card[i] = trimmed(field);
        gap.start = field.end;
    }
    return fits && count_fields(gap) == 0 && is_sound_card(mps);
}

static void take_mps_row(Mps *mps) {
    const Span code = mps->card[CODE], name = mps->card[OWNER];
    if (enter(&mps->rows, name) != mps->codes.count) {
        fail(mps->model.text, "row %s is declared twice", printable(name).text);
    }
    if (is_keyword(code, "n") && mps->objective == ABSENT) {
        mps->objective = mps->codes.count;
    }
    append_span(&mps->codes, code);
    Constraint *row = add_row(&mps->model, name);
    row->sides.lower = is_among(code, "g e") ? 0 : -UNBOUNDED;
    row->sides.upper = is_among(code, "l e") ? 0 : UNBOUNDED;
}

static void take_mps_entry(Mps *mps, Span row_name, Value value) {
    Model *model = &mps->model;
    const size_t index = look_up(&mps->rows, row_name);
    const Span code = mps->codes.items[index];
    Interval *sides = &model->rows[index].sides;
    if (mps->section == MPS_COLUMNS) {
        const Vertex v = mention_variable(model, mps->card[OWNER]);
        model->variables[v].is_integer = model->variables[v].is_binary = mps->is_integer;
        if (index == mps->objective) {
            set_cost(model, v, value);
        } else if (!is_keyword(code, "n")) {
            add_to_row(model, &model->rows[index], v, value);
        }
    } else if (mps->section == MPS_RHS && !is_keyword(code, "n")) {
        const Fixed side = read_fixed(model->text, value, row_name, true);
        sides->lower = is_keyword(code, "l") ? sides->lower : side;
        sides->upper = is_keyword(code, "g") ? sides->upper : side;
    } else if (!is_keyword(code, "n")) {
        const Fixed range = read_fixed(model->text, (Value){value.digits, false}, row_name, true);
        if (is_keyword(code, "l") || (is_keyword(code, "e") && value.is_negative)) {
            sides->lower = range == UNBOUNDED ? -range : sides->upper - range;
        } else {
            sides->upper = range == UNBOUNDED ? range : sides->lower + range;
        }
    }
}

/* Between markers a variable is binary only until it has a bound. */
static void take_mps_bound(Mps *mps) {
    const Span code = mps->card[CODE], name = mps->card[NAME];
    Variable *variable = &mps->model.variables[look_up(&mps->model.graph->texts, name)];
    Interval *bounds = &variable->bounds;
    if (is_keyword(code, "sc")) {
        fail(mps->model.text, "variable %s is not binary: it is semi-continuous",
             printable(name).text);
    }
    variable->line_number = mps->model.text->line_number;
    variable->is_binary = false;
    variable->is_integer |= is_among(code, "bv li ui");
    if (is_keyword(code, "bv")) {
        *bounds = (Interval){0, FIXED_ONE};
    } else if (is_among(code, VALUED_BOUNDS)) {
        const Fixed bound = read_fixed(mps->model.text, value_in(mps->card[VALUE]), name, true);
        bounds->lower = is_among(code, "up ui") ? bounds->lower : bound;
        bounds->upper = is_among(code, "lo li") ? bounds->upper : bound;
    } else {
        bounds->lower = is_keyword(code, "pl") ? bounds->lower : -UNBOUNDED;
        bounds->upper = is_keyword(code, "mi") ? bounds->upper : UNBOUNDED;
    }
}

static void take_card(Mps *mps, Span line) {
    const Text *text = mps->model.text;
    if (mps->section == MPS_SENSE && is_among(trimmed(line), MAXIMUM_WORDS " " MINIMUM_WORDS)) {
        mps->model.maximises = is_among(trimmed(line), MAXIMUM_WORDS);
        return;
    }
    if (mps->section == MPS_COLUMNS && contains(line, "'MARKER'") &&
        (contains(line, "'INTORG'") || contains(line, "'INTEND'"))) {
        mps->is_integer = contains(line, "'INTORG'");
        return;
    }
    if (mps->section < MPS_ROWS || mps->section == MPS_END ||
        !(cut_free_card(mps, line) || cut_fixed_card(mps, line))) {
        fail(text, "'%s' is no section that is read, nor a line of this one with known names",
             printable(trimmed(line)).text);
    }
    mps->set = mps->set.start ? mps->set : mps->card[OWNER];
    if (mps->section > MPS_COLUMNS && !is_same(mps->set, mps->card[OWNER])) {
        fail(text, "the section has a second set, '%s'", printable(mps->card[OWNER]).text);
    }
    if (mps->section == MPS_ROWS) {
        take_mps_row(mps);
    } else if (mps->section == MPS_BOUNDS) {
        take_mps_bound(mps);
    } else {
        for (size_t i = NAME; i < CARD_FIELDS && !is_empty(mps->card[i]); i += 2) {
            take_mps_entry(mps, mps->card[i], value_in(mps->card[i + 1]));
        }
    }
}

/* Sections come in order, but for the first two, which alone have more on their line. Leaves that.
 */
static bool take_mps_keyword(MpsSection *section, Span *line) {
    Span rest = *line;
    const Span word = take_field(&rest);
    for (int next = *section < MPS_ROWS ? 0 : (int)*section + 1; next < MPS_SECTIONS; next++) {
        if (is_keyword(word, MPS_KEYWORDS[next]) && (next < MPS_ROWS || count_fields(rest) == 0)) {
            *section = (MpsSection)next;
            *line = next == MPS_SENSE ? rest : span_of("");
            return true;
        }
    }
    return false;
}

static bool is_mps_comment(Span line) {
    return is_empty(trimmed(line)) || *line.start == '*';
}

static Fit fit_mps(Text text) {
    MpsSection section = MPS_NAME;
    for (Span line; section < MPS_ROWS && next_whole_line(&text, &line);) {
        if (!is_mps_comment(line) && !take_mps_keyword(&section, &line) &&
            !(section == MPS_SENSE && count_fields(line) == 1)) {
            return NO_FIT;
        }
    }
    return section == MPS_ROWS ? CERTAIN : NO_FIT;
}

static void read_mps(Text *text, Graph *graph) {
    static Mps mps;
    mps = (Mps){.model = {.text = text, .graph = graph}, .objective = ABSENT};
    for (Span line; next_whole_line(text, &line);) {
        mps.model.maximises |= mps.section == MPS_NAME && starts_with_keyword(line, "*sense:max");
        if (!is_mps_comment(line) && take_mps_keyword(&mps.section, &line)) {
            mps.set = (Span){0};
        }
        if (!is_mps_comment(line)) {
            take_card(&mps, line);
        }
    }
    if (mps.section != MPS_END) {
        fail(text, "the file ends early, without ENDATA");
    }
    turn_model_into_graph(&mps.model);
}

#endif
