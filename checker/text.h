/* A file, read whole and decoded, as lines. */
#ifndef CHECK_TEXT_H
#define CHECK_TEXT_H

#include "base.h"

enum { SNIFFED_BYTES = 65536 };

static void refuse_packed(const Text *text, Span start) {
    static const struct {
        const char *magic, *advice;
    } kinds[] = {{"\x1f\x8b", "compressed; pipe it through zcat"},
                 {"BZh", "compressed; pipe it through bzcat"},
                 {"\xfd\x37\x7a\x58", "compressed; pipe it through xzcat"},
                 {"\x28\xb5\x2f\xfd", "compressed; pipe it through zstdcat"},
                 {"\x50\x4b\x03\x04", "xlsx or another zip; save it as CSV, or use unzip -p"},
                 {"\xd0\xcf\x11\xe0", "an xls workbook; save it as CSV"},
                 {"\x93NUMPY", "a NumPy array; write it with numpy.savetxt"}};
    for (size_t i = 0; i < LENGTH(kinds); i++) {
        if (starts_with_bytes(start, kinds[i].magic)) {
            fail(text, "the file is %s", kinds[i].advice);
        }
    }
}

/* If the file is binary DIMACS, leaves only its preamble to be read as lines. A preamble that
 * outlasts `start` is known by its first letter. */
static bool split_binary_dimacs(Text *text, Span start) {
    const bool is_full = length_of(start) == SNIFFED_BYTES;
    size_t length = 0;
    for (int digits = 0; digits < 9 && starts_with_digit(start); digits++) {
        length = length * 10 + (size_t)(*start.start++ - '0');
    }
    const bool is_long = length >= length_of(start);
    if (length == 0 || (is_long && !is_full) || *start.start != '\n' ||
        !is_one_of(start.start[1], "cp")) {
        return false;
    }
    if (is_long &&
        (length >= (size_t)(text->unread.end - start.start) || start.start[length] != '\n')) {
        fail(text, "the preamble of binary DIMACS is not as long as the first line says");
    }
    const Span preamble = {start.start, start.start + 1 + length};
    if (!is_long && !(contains(preamble, "\np ") && ends_with_one_of(preamble, "\n"))) {
        return false;
    }
    text->bits = (Span){preamble.end, text->unread.end};
    text->unread = preamble;
    return true;
}

static char *put_utf8(char *out, uint32_t point) {
    if (point < 0x80) {
        *out++ = (char)point;
        return out;
    }
    const unsigned length = 2U + (point > 0x7ff) + (point > 0xffff);
    for (unsigned i = length - 1; i > 0; i--, point /= 64) {
        out[i] = (char)(0x80 + point % 64);
    }
    *out = (char)((0xf00U >> length & 0xff) + point);
    return out + length;
}

static void decode_utf16(Text *text, bool is_little) {
    const size_t length = length_of(text->unread);
    const unsigned char *raw = (const unsigned char *)text->unread.start;
    char *bytes = allocate(length, 2), *out = bytes;
    uint32_t high_half = 0;
    bool is_sound = length % 2 == 0;
    for (size_t i = 0; is_sound && i < length; i += 2) {
        const uint32_t unit = raw[i + !is_little] + 256U * raw[i + is_little];
        is_sound = (unit >= 0xdc00 && unit < 0xe000) == (high_half != 0);
        if (unit >= 0xd800 && unit < 0xdc00) {
            high_half = unit;
        } else {
            out = put_utf8(out, high_half ? 0x10000 + high_half % 1024 * 1024 + unit % 1024 : unit);
            high_half = 0;
        }
    }
    free(text->bytes);
    text->bytes = bytes;
    text->unread = (Span){bytes, out};
    if (!is_sound) {
        fail(text, "the file is neither plain text nor whole UTF-16");
    }
}

/* Leaves UTF-8 without a byte-order mark, and with LF for every line end. */
static void decode(Text *text) {
    const bool is_long = length_of(text->unread) > 1;
    const bool little_mark = starts_with_bytes(text->unread, "\xff\xfe");
    const bool big_mark = starts_with_bytes(text->unread, "\xfe\xff");
    const bool is_little = little_mark || (is_long && text->bytes[1] == 0);
    const bool is_big = big_mark || (is_long && text->bytes[0] == 0);
    if (is_little && is_big) {
        fail(text, "the file is neither plain text nor whole UTF-16");
    }
    if (is_little || is_big) {
        text->unread.start += little_mark || big_mark ? 2 : 0;
        decode_utf16(text, is_little);
    } else if (starts_with_bytes(text->unread, "\xef\xbb\xbf")) {
        text->unread.start += 3;
    }
    if (!contains_byte(text->unread, '\r')) {
        return;
    }
    char *out = text->bytes;
    while (!is_empty(text->unread)) {
        const char byte = *text->unread.start++;
        if (byte == '\r') {
            take_one_of(&text->unread, "\n");
        }
        *out++ = (char)(byte == '\r' ? '\n' : byte);
    }
    text->unread = (Span){text->bytes, out};
}

static void load(Text *text, const char *path, Failure failure, bool may_be_binary) {
    const bool is_stdin = strcmp(path, "-") == 0;
    *text = (Text){.name = is_stdin ? "<stdin>" : path, .failure = failure};
    FILE *file = is_stdin ? stdin : fopen(path, "rb");
    if (!file) {
        fail(NULL, "cannot open %s: %s", path, strerror(errno));
    }
    size_t length = 0, capacity = 0;
    while (length == capacity) {
        text->bytes = grow(text->bytes, &capacity, 1);
        length += fread(text->bytes + length, 1, capacity - length, file);
    }
    if (ferror(file) || (!is_stdin && fclose(file) != 0)) {
        fail(NULL, "cannot read %s: %s", text->name, strerror(errno));
    }
    text->unread = (Span){text->bytes, text->bytes + length};
    const Span start = {text->bytes,
                        text->bytes + (length < SNIFFED_BYTES ? length : SNIFFED_BYTES)};
    refuse_packed(text, start);
    if (!may_be_binary || !split_binary_dimacs(text, start)) {
        decode(text);
    }
}

static bool next_whole_line(Text *text, Span *line) {
    if (is_empty(text->unread)) {
        text->line_number = 0;
        return false;
    }
    text->line_number++;
    const char *end = memchr(text->unread.start, '\n', length_of(text->unread));
    *line = (Span){text->unread.start, end ? end : text->unread.end};
    text->line = *line;
    text->unread.start = end ? end + 1 : text->unread.end;
    return true;
}

/* The line comes without its leading blanks, so a blank line is empty. */
static bool next_line(Text *text, Span *line) {
    if (!next_whole_line(text, line)) {
        return false;
    }
    skip_all(line, " \t");
    return true;
}

static bool is_comment(Span line) {
    return starts_with_one_of(line, "#%cC");
}

static bool next_data_line(Text *text, Span *line) {
    while (next_line(text, line)) {
        if (!is_empty(*line) && !is_comment(*line)) {
            return true;
        }
    }
    return false;
}

static void expect_end(const Text *text, Span rest) {
    if (!is_empty(take_field(&rest))) {
        fail(text, "the line has too many fields");
    }
}

#endif
