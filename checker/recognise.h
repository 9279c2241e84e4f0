/* The table of formats, and the choice among them. */
#ifndef CHECK_RECOGNISE_H
#define CHECK_RECOGNISE_H

#include "matrix.h"

/* A format has either a syntax of its own or is a kind of table. */
typedef struct {
    const char *names, *extensions;
    Fit (*fit_text)(Text text);
    void (*read_text)(Text *text, Graph *graph);
    Fit (*fit_table)(Table *table);
    void (*read_table)(Table *table, Graph *graph, bool is_guess);
} Format;

static const Format FORMATS[] = {
    {"mtx", "", fit_matrix_market, read_matrix_market, NULL, NULL},
    {"pace dimacs", "gr col clq dimacs", fit_pace, read_pace, NULL, NULL},
    {"graph6", "g6 graph6", fit_graph6, read_graph6, NULL, NULL},
    {"metis", "graph metis", fit_metis, read_metis, NULL, NULL},
    {"edges csv", "edges edgelist el", NULL, NULL, fit_edges, read_edges},
    {"counted", "mtx", NULL, NULL, fit_counted, read_counted},
    {"matrix", "", NULL, NULL, fit_matrix, read_matrix},
    {"adjacency", "adj adjlist", NULL, NULL, fit_adjacency, read_adjacency},
    {"cliques", "", NULL, NULL, NULL, read_cliques}};

/* NULL for "auto". */
static const Format *format_called(const char *name) {
    const Key key = key_of(span_of(name));
    for (size_t i = 0; i < LENGTH(FORMATS); i++) {
        if (strcmp(key.text, name) == 0 && is_listed(key, FORMATS[i].names)) {
            return &FORMATS[i];
        }
    }
    if (strcmp(name, "auto") != 0) {
        fail(NULL, "--format takes auto, pace, dimacs, metis, mtx, graph6, edges, csv, counted, "
                   "adjacency, matrix or cliques");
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

/* Whether a bracket opens on this line or the next. Below the first, only at the line's end. */
static bool opens(char bracket, Span line, Span next, bool is_first) {
    const char *found = memchr(line.start, bracket, length_of(line));
    return found ? is_first || found == line.end - 1 : !is_empty(next) && *next.start == bracket;
}

static const char *name_markup(Span line, Span next) {
    static const char *const kinds[][2] = {
        {"graphml", "GraphML"}, {"gexf", "GEXF"}, {"html", "HTML"}, {">", "XML"}};
    for (size_t i = 0; *line.start == '<' && i < LENGTH(kinds); i++) {
        if (contains(line, kinds[i][0]) || contains(next, kinds[i][0])) {
            return kinds[i][1];
        }
    }
    if (*line.start == ':') {
        return "sparse6";
    }
    return starts_with_one_of(line, "{[") ? "JSON" : NULL;
}

static const char *name_foreign(Span line, Span next, bool is_first) {
    const bool says_graph = starts_with_keyword(line, "graph");
    if ((says_graph || starts_with_keyword(line, "digraph") ||
         starts_with_keyword(line, "strict ")) &&
        opens('{', line, next, is_first)) {
        return "DOT";
    }
    if (says_graph && opens('[', line, next, is_first)) {
        return "GML";
    }
    if (starts_with_keyword(line, "*vertices") || starts_with_keyword(line, "*network")) {
        return "Pajek";
    }
    if (starts_with_keyword(line, "version https:") &&
        (contains(line, "git-lfs") || contains(next, "git-lfs"))) {
        return "a Git LFS pointer";
    }
    if (starts_with_keyword(line, "goods ") &&
        (contains(line, "bids ") || contains(next, "bids "))) {
        return "an auction from CATS";
    }
    if (starts_with_keyword(line, ">>sparse6<<")) {
        return "sparse6";
    }
    return is_first && !starts_with_digit(next) ? name_markup(line, next) : NULL;
}

static void refuse_foreign(const Text *text) {
    Span lines[TITLE_ROWS + 2];
    size_t count = 0;
    for (Text rest = *text; count <= TITLE_ROWS && next_line(&rest, &lines[count]);) {
        lines[count] = trimmed(lines[count]);
        count += !is_empty(lines[count]) && !starts_with_one_of(lines[count], "#%");
    }
    lines[count] = span_of("");
    for (size_t i = 0; i < count; i++) {
        const char *name = name_foreign(lines[i], lines[i + 1], i == 0);
        if (name) {
            fail(text,
                 "this is %s, which is not read; convert it to a table of edges, and one of "
                 "all vertices for --weights",
                 name);
        }
    }
}

static Table *open_unknown_table(const Text *text, const Choice *choices) {
    refuse_foreign(text);
    Table *table = open_graph_table(*text, true, choices);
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
    if (best_fit < LIKELY && !(best && best->read_table == read_matrix)) {
        refuse_unread_layout(*table);
    }
    if (!best) {
        fail(text, "this does not look like a graph; if it is one, pass --columns or --format");
    }
    if (rival && best_fit != FLAWED) {
        fail(text, "this could be read in two ways; pass --format %.*s or --format %s",
             (int)strcspn(rival->names, " "), rival->names, best->names);
    }
    return best;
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
    bool is_guess = false;
    if (choices) {
        read_edges(open_chosen_table(text, format, choices), graph, false);
        return;
    }
    if (text->bits.start) {
        format = format_called("dimacs");
    } else if (!format) {
        const Format *named = format_of_extension(path);
        format = recognise(text, &table, named);
        is_guess = format != named;
    } else if (format->read_table) {
        table = open_graph_table(*text, format->read_table == read_adjacency, NULL);
        if (format->read_table != read_matrix) {
            admit_any_name(table, format->read_table == read_edges);
        }
    }
    if (format->read_text) {
        format->read_text(text, graph);
    } else if (format->read_table) {
        format->read_table(table, graph, is_guess);
    }
}

#endif
