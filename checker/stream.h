/* Reads the numbers and steps of a certificate from a file, in its binary or its text form. */
#ifndef CHECK_STREAM_H
#define CHECK_STREAM_H

#include "number.h"
#include "steps.h"

static const char *const STEP_NAMES[STEP_KINDS] = {
    "end",   "clique", "cycle", "conflict", "small", "eliminate", "fix",   "imply", "replace",
    "scale", "part",   "share", "case",     "try",   "expect",    "sweep", "dolls"};

/* For each format, the first code that it lacks. */
static const Step CODES_IN_FORMAT[] = {[1] = STEP_SWEEP, [2] = STEP_DOLLS, [3] = STEP_KINDS};

static struct {
    Text text; /* for its name in messages */
    FILE *file;
    bool is_binary;
    uint64_t format;
    bool is_bytewise; /* it must not wait for a whole buffer, which may never come */
    unsigned char buffer[1 << 16];
    size_t next, filled;
    uint64_t steps; /* begun so far */
    const char *step_name;
} stream;

static _Noreturn void reject(const char *reason) {
    if (reason == NO_MEMORY) {
        fail(NULL, "%s", reason);
    }
    if (stream.steps == 0) {
        fail(&stream.text, "header: %s", reason);
    }
    fail(&stream.text, "step %" PRIu64 " (%s): %s", stream.steps, stream.step_name, reason);
}

static bool refill(void) {
    stream.next = 0;
    if (stream.is_bytewise) {
        const int byte = getc(stream.file);
        stream.buffer[0] = (unsigned char)byte;
        stream.filled = byte != EOF;
    } else {
        stream.filled = fread(stream.buffer, 1, sizeof stream.buffer, stream.file);
    }
    if (stream.filled == 0 && ferror(stream.file)) {
        fail(NULL, "cannot read %s: %s", stream.text.name, strerror(errno));
    }
    return stream.filled > 0;
}

static inline int next_byte(void) {
    return stream.next < stream.filled || refill() ? stream.buffer[stream.next++] : EOF;
}

static inline unsigned needed_byte(void) {
    const int byte = next_byte();
    require(byte != EOF, "the certificate is cut off");
    return (unsigned)byte;
}

/* In the text form. Valid until the next call, and empty at the end of the file. */
static Span next_word(void) {
    static char word[24];
    size_t length = 0;
    bool in_comment = false;
    for (int byte; (byte = next_byte()) != EOF;) {
        in_comment = byte == '#' || (in_comment && byte != '\n');
        if (!in_comment && !is_one_of((char)byte, " \t\r\n")) {
            require(length < sizeof word, "a word is too long");
            word[length++] = (char)byte;
        } else if (length > 0 && !in_comment) {
            break;
        }
    }
    return (Span){word, word + length};
}

static uint64_t next_long_number(void) {
    uint64_t number = 0;
    if (!stream.is_binary) {
        const Span word = next_word();
        require(!is_empty(word), "the certificate is cut off");
        require(parse_integer(word, &number), "expected a number");
        return number;
    }
    for (unsigned shift = 0, byte = 128; byte >= 128; shift += 7) {
        byte = needed_byte();
        require(shift < 63 || byte <= 1, "a number exceeds 64 bits");
        number |= (uint64_t)(byte % 128) << shift;
    }
    return number;
}

static inline uint64_t next_number(void) {
    if (stream.is_binary && stream.next < stream.filled && stream.buffer[stream.next] < 128) {
        return stream.buffer[stream.next++];
    }
    return next_long_number();
}

static Step next_step(void) {
    uint64_t code = 0;
    stream.steps++;
    stream.step_name = "unknown";
    if (stream.is_binary) {
        code = next_number();
    } else {
        const Span word = next_word();
        require(!is_empty(word), "the certificate is cut off");
        while (code < STEP_KINDS && !is_same(word, span_of(STEP_NAMES[code]))) {
            code++;
        }
    }
    require(code < CODES_IN_FORMAT[stream.format], "there is no such step");
    stream.step_name = STEP_NAMES[code];
    return (Step)code;
}

static void start_stream(FILE *file, const char *name) {
    stream.text = (Text){.name = name, .failure = EXIT_INVALID};
    stream.file = file;
    stream.steps = stream.next = stream.filled = 0;
    stream.is_binary = false;
    require(is_same(next_word(), span_of("mwis-proof")), "this is not a certificate");
    stream.format = next_number();
    require(stream.format >= 1 && stream.format <= 3, "this checker knows only formats 1 to 3");
    const Span form = next_word();
    stream.is_binary = is_same(form, span_of("binary"));
    require(stream.is_binary || is_same(form, span_of("text")), "expected binary or text");
}

static void finish_stream(void) {
    require(stream.is_binary ? next_byte() == EOF : is_empty(next_word()),
            "more follows the last step");
}

#endif
