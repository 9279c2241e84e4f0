/* The table of formats, and the choice among them. */
#ifndef CHECK_RECOGNISE_H
#define CHECK_RECOGNISE_H

#include "lp.h"
#include "matrix.h"
#include "mps.h"

/* A format has either a syntax of its own or is a kind of table. */
typedef struct {
    const char *names, *extensions;
    Fit (*fit_text)(Text text);
    void (*read_text)(Text *text, Graph *graph);
    Fit (*fit_table)(Table *table);
    void (*read_table)(Table *table, Graph *graph);
} Format;

static const Format FORMATS[] = {
    {"mtx", "", fit_matrix_market, read_matrix_market, NULL, NULL},
    {"lp", "lp", fit_lp, read_lp, NULL, NULL},
    {"mps", "mps", fit_mps, read_mps, NULL, NULL},
    {"pace dimacs", "gr col clq dimacs", fit_pace, read_pace, NULL, NULL},
    {"graph6", "g6 graph6", fit_graph6, read_graph6, NULL, NULL},
    {"metis", "graph metis", fit_metis, read_metis, NULL, NULL},
    {"edges csv", "edges edgelist el", NULL, NULL, fit_edges, read_edges},
    {"counted", "mtx", NULL, NULL, fit_counted, read_counted},
    {"matrix", "", NULL, NULL, fit_matrix, read_matrix},
    {"adjacency", "adj adjlist", NULL, NULL, fit_adjacency, read_adjacency},
    {"cliques", "", NULL, NULL, NULL, read_cliques}};

#define FORMAT_NAMES \
    "pace, dimacs, metis, mtx, graph6, lp, mps, edges, csv, counted, adjacency, matrix or cliques"

/* NULL for "auto". */
static const Format *format_called(const char *name) {
    const Key key = key_of(span_of(name));
    for (size_t i = 0; i < LENGTH(FORMATS); i++) {
        if (strcmp(key.text, name) == 0 && is_listed(key, FORMATS[i].names)) {
            return &FORMATS[i];
        }
    }
    if (strcmp(name, "auto") != 0) {
        fail(NULL, "--format takes auto, " FORMAT_NAMES);
    }
    return NULL;
}

static const Format *format_of_extension(const char *path) {
    const char *extension = strrchr(path, '.');
    for (size_t i = 0; extension && !strchr(extension, '/') && i < LENGTH(FORMATS); i++) {
        if (is_listed(key_of(span_of(extension)), FORMATS[i].extensions)) {
            return &FORMATS[i];
        }
    }
    return NULL;
}

/* One of the first lines has the opening, and it or the next has the mark. */
static const struct {
    const char *opening, *mark, *name;
} FOREIGN[] = {{"<?xml", "<graphml", "GraphML"},
               {"<graphml", "", "GraphML"},
               {"<?xml", "<gexf", "GEXF"},
               {"<gexf", "", "GEXF"},
               {"<?xml", "", "XML"},
               {"<!doctype html", "", "HTML"},
               {"<html", "", "HTML"},
               {"{", "\":", "JSON"},
               {"[", "\":", "JSON"},
               {"graph", "{\n", "DOT"},
               {"digraph", "{\n", "DOT"},
               {"strict ", "{\n", "DOT"},
               {"graph", "[\n", "GML"},
               {"*vertices ", "", "Pajek"},
               {"goods ", "\nbids ", "CATS"},
               {">>sparse6<<", "", "sparse6"},
               {"version https://git-lfs", "", "a Git LFS pointer"}};

static void refuse_foreign(const Text *text) {
    Text rest = *text;
    size_t count = 0;
    for (Span line, next; count < TITLE_ROWS && next_line(&rest, &line);) {
        count += !is_empty(line) && !starts_with_one_of(line, "#%");
        Text ahead = rest;
        next_line(&ahead, &next);
        for (size_t i = 0; i < LENGTH(FOREIGN); i++) {
            if (starts_with_keyword(line, FOREIGN[i].opening) &&
                contains((Span){line.start, ahead.unread.start}, FOREIGN[i].mark)) {
                fail(text, "this is %s, which is not read", FOREIGN[i].name);
            }
        }
    }
}

static Table *open_unknown_table(const Text *text, const Choice *choices) {
    refuse_foreign(text);
    Text guessed = *text;
    guessed.advice =
        choices ? NULL
                : "to say what the file is, pass --columns A,B or --format with " FORMAT_NAMES;
    Table *table = open_graph_table(guessed, true, choices);
    if (table->count == 0) {
        fail(text, "the file holds no graph");
    }
    return table;
}

static Fit try_format(const Format *format, const Text *text, Table **table) {
    if (format->fit_text) {
        return format->fit_text(*text);
    }
    *table = *table ? *table : open_unknown_table(text, NULL);
    return format->fit_table ? format->fit_table(*table) : NO_FIT;
}

static const Format *recognise(const Text *text, Table **table, const Format *named) {
    const Format *best = NULL, *rival = NULL;
    Fit best_fit = NO_FIT, named_fit = NO_FIT;
    for (size_t i = 0; i < LENGTH(FORMATS) && best_fit != CERTAIN; i++) {
        const Fit fit = try_format(&FORMATS[i], text, table);
        named_fit = named == &FORMATS[i] ? fit : named_fit;
        if (fit != NO_FIT && fit >= best_fit) {
            rival = fit == best_fit ? best : NULL;
            best = &FORMATS[i];
            best_fit = fit;
        }
    }
    if (named && (named_fit != NO_FIT ? named_fit == best_fit || best_fit < LIKELY
                                      : !best && named->read_text)) {
        return named;
    }
    if (!best) {
        const size_t top = (*table)->top;
        fail(&(*table)->rows[top < (*table)->count ? top : 0].after,
             "this does not look like a graph");
    }
    if (best_fit == FLAWED && best->read_text) {
        Span header;
        next_data_line(&(*table)->start, &header);
        fail(&(*table)->start, "the first row could be counts, which the rest does not fit");
    }
    if (rival && best_fit != FLAWED) {
        fail(text, "this could be read in two ways; pass --format %.*s or --format %s",
             (int)strcspn(rival->names, " "), rival->names, best->names);
    }
    return best;
}

/* Its keywords would pass for vertices. */
static void refuse_model(const Text *text) {
    if (fit_lp(*text) == CERTAIN || fit_mps(*text) == CERTAIN) {
        fail(text, "this is %s, and no table; it is read without --format or --columns",
             fit_lp(*text) == CERTAIN ? "LP" : "MPS");
    }
}

/* With --columns the file is an edge list, unless its syntax says otherwise. */
static Table *open_chosen_table(const Text *text, const Format *format, const Choice *choices) {
    if (format ? format->read_table != read_edges
               : text->bits.start || fit_matrix_market(*text) == CERTAIN ||
                     fit_pace(*text) == CERTAIN || fit_graph6(*text) == CERTAIN) {
        fail(text, "--columns is only for edge lists");
    }
    Table *table =
        format ? open_graph_table(*text, false, choices) : open_unknown_table(text, choices);
    admit_any_name(table, true);
    return table;
}

/* `format` is NULL if it is to be recognised, and `choices` without --columns. The graph points
 * into the text. */
static void read_graph(Text *text, Graph *graph, const char *path, const Format *format,
                       const Choice *choices) {
    Table *table = NULL;
    load(text, path, EXIT_UNREADABLE, !format || format->read_text == read_pace);
    if (choices || (format && format->read_table)) {
        refuse_model(text);
    }
    if (choices) {
        read_edges(open_chosen_table(text, format, choices), graph);
        return;
    }
    if (text->bits.start) {
        format = format_called("dimacs");
    } else if (!format) {
        const Format *named = format_of_extension(path);
        format = recognise(text, &table, named);
        if (table) {
            table->basis = format == named ? BY_EXTENSION : BY_CONTENT;
        }
    } else if (format->read_table) {
        table = open_graph_table(*text, format->read_table == read_adjacency, NULL);
        if (format->read_table != read_matrix) {
            admit_any_name(table, format->read_table == read_edges);
        }
    }
    if (format->read_text) {
        format->read_text(text, graph);
    } else if (format->read_table) {
        format->read_table(table, graph);
    }
}

#endif
