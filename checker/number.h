/* Integers, decimal numbers of any length, and exact sums. A number stays the text that gave it. */
#ifndef CHECK_NUMBER_H
#define CHECK_NUMBER_H

#include "base.h"

static bool push_digit(uint64_t *value, unsigned digit) {
    const bool fits = *value <= (UINT64_MAX - digit) / 10;
    *value = *value * 10 + digit;
    return fits;
}

static bool parse_integer(Span field, uint64_t *value) {
    *value = 0;
    bool valid = !is_empty(field);
    for (; valid && !is_empty(field); field.start++) {
        valid = starts_with_digit(field) && push_digit(value, (unsigned)(*field.start - '0'));
    }
    return valid;
}

static uint64_t take_integer(const Text *text, Span *line, const char *meaning) {
    uint64_t value = 0;
    if (!parse_integer(take_field(line), &value)) {
        fail(text, "expected %s", meaning);
    }
    return value;
}

/* A decimal number of any length, held as a view of its text. */
typedef struct {
    int sign;            /* -1, 0 or 1 */
    const char *digits;  /* from the first that is not 0; a point may lie among them */
    int64_t digit_count; /* up to the last that is not 0 */
    int64_t top_power;   /* the first digit counts 10 to this power */
    int64_t written_exponent, written_decimals;
} Number;

/* Reads what follows the digits. An exponent stops growing once it is far past every limit. */
static bool parse_exponent(Span rest, int64_t *exponent) {
    *exponent = 0;
    if (!take_one_of(&rest, "eE")) {
        return is_empty(rest);
    }
    const int sign = take_one_of(&rest, "+-") == '-' ? -1 : 1;
    const bool has_digits = starts_with_digit(rest);
    for (; starts_with_digit(rest); rest.start++) {
        if (*exponent < INT64_MAX / 100) {
            *exponent = *exponent * 10 + (*rest.start - '0');
        }
    }
    *exponent *= sign;
    return has_digits && is_empty(rest);
}

static bool parse_number(Span field, Number *number) {
    *number = (Number){0};
    const int sign = take_one_of(&field, "+-") == '-' ? -1 : 1;
    int64_t seen = 0, leading_zeros = 0;
    bool past_point = false;
    for (; starts_with_digit(field) || (!past_point && starts_with_one_of(field, "."));
         field.start++) {
        if (*field.start == '.') {
            past_point = true;
            continue;
        }
        if (*field.start != '0' && number->sign == 0) {
            number->sign = sign;
            number->digits = field.start;
            leading_zeros = seen;
        }
        seen++;
        number->written_decimals += past_point;
        if (*field.start != '0') {
            number->digit_count = seen - leading_zeros;
        }
    }
    const bool valid = seen > 0 && parse_exponent(field, &number->written_exponent);
    const int64_t whole_digits = seen - number->written_decimals;
    number->top_power = whole_digits - leading_zeros - 1 + number->written_exponent;
    return valid;
}

/* Removes the first digit. Once they are used up, every further digit is 0. */
static int take_digit(Number *number) {
    if (number->digit_count == 0) {
        return 0;
    }
    number->digits += *number->digits == '.';
    number->digit_count--;
    number->top_power--;
    return *number->digits++ - '0';
}

/* Negative, zero or positive as a is below, equal to or above b. */
static int compare(Number a, Number b) {
    if (a.sign != b.sign || a.sign == 0) {
        return a.sign - b.sign;
    }
    if (a.top_power != b.top_power) {
        return a.top_power > b.top_power ? a.sign : -a.sign;
    }
    int difference = 0;
    while (difference == 0 && (a.digit_count > 0 || b.digit_count > 0)) {
        difference = take_digit(&a) - take_digit(&b);
    }
    return difference * a.sign;
}

static bool is_within_limits(Number number) {
    return number.digit_count <= MAX_DIGITS &&
           (number.sign == 0 || (number.top_power >= -MAX_POWER && number.top_power < MAX_POWER));
}

static bool is_number(Span field) {
    Number number;
    return parse_number(field, &number) && is_within_limits(number);
}

static Number read_claimed(const Text *text, Span field) {
    Number number;
    if (!parse_number(field, &number)) {
        fail(text, "expected a number");
    }
    return number;
}

static Number read_weight(const Text *text, Span field) {
    Number weight;
    if (!parse_number(field, &weight)) {
        fail(text, "expected a weight such as 3, 2.5 or 1e+20");
    }
    if (weight.digit_count > MAX_DIGITS) {
        fail(text, "a weight may have at most %d digits", MAX_DIGITS);
    }
    if (!is_within_limits(weight)) {
        fail(text, "a weight must lie between 1e-%d and 1e+%d", MAX_POWER, MAX_POWER);
    }
    return weight;
}

/* What a cell is as the number of a vertex. */
typedef enum { WHOLE, PERHAPS_ROUNDED, NOT_WHOLE } Wholeness;

static Wholeness parse_whole(Span cell, uint64_t *value) {
    Number number;
    if (parse_integer(cell, value)) {
        return WHOLE;
    }
    if (starts_with_one_of(cell, "+-") || !parse_number(cell, &number) ||
        (number.sign != 0 &&
         (number.top_power >= 19 || number.top_power + 1 < number.digit_count))) {
        return NOT_WHOLE;
    }
    const bool is_as_r_writes = number.digit_count <= 3 && contains_byte(cell, 'e');
    const bool lacks_digits = number.written_exponent > number.written_decimals;
    *value = 0;
    for (int64_t power = number.top_power; number.sign != 0 && power >= 0; power--) {
        *value = *value * 10 + (unsigned)take_digit(&number);
    }
    return lacks_digits && !is_as_r_writes ? PERHAPS_ROUNDED : WHOLE;
}

static bool is_whole(Span cell) {
    uint64_t value = 0;
    return parse_whole(cell, &value) == WHOLE;
}

/* ---- Exact sums ---- */

/* Column UNITS + p holds a multiple of 10^p. The top ones take the carries of a billion terms. */
enum { UNITS = MAX_POWER + MAX_DIGITS, COLUMNS = UNITS + MAX_POWER + 12, SUM_TEXT = COLUMNS + 3 };

typedef struct {
    int64_t column[COLUMNS];
} Sum;

static void add(Sum *sum, Number term) {
    while (term.digit_count > 0) {
        const int64_t place = UNITS + term.top_power;
        sum->column[place] += (int64_t)term.sign * take_digit(&term);
    }
}

static bool fits_a_sum(Number term) {
    return term.sign == 0 ||
           (term.top_power < MAX_POWER + 10 && term.top_power + 1 - term.digit_count >= -UNITS);
}

/* Finds the digits of sign * sum, and fails if that is negative. */
static bool carry_through(const Sum *sum, int sign, char digits[COLUMNS]) {
    int64_t carry = 0;
    for (int place = 0; place < COLUMNS; place++) {
        const int64_t value = sign * sum->column[place] + carry;
        if (value == 0) { /* as in most columns, which would each cost a division */
            digits[place] = '0';
            carry = 0;
            continue;
        }
        const int64_t digit = (value % 10 + 10) % 10;
        digits[place] = "0123456789"[digit];
        carry = (value - digit) / 10;
    }
    return carry == 0;
}

static void write_sum(const Sum *sum, char out[SUM_TEXT]) {
    char digits[COLUMNS];
    if (!carry_through(sum, 1, digits)) {
        carry_through(sum, -1, digits);
        *out++ = '-';
    }
    int highest = COLUMNS - 1, lowest = 0;
    while (highest > UNITS && digits[highest] == '0') {
        highest--;
    }
    while (lowest < UNITS && digits[lowest] == '0') {
        lowest++;
    }
    for (int place = highest; place >= lowest; place--) {
        if (place == UNITS - 1) {
            *out++ = '.';
        }
        *out++ = digits[place];
    }
    *out = '\0';
}

#endif
