/* is/2 and the comparisons. What cannot be computed exactly as SWI-Prolog does is an error. */
#include <math.h>

#include "base/memory.h"
#include "base/unicode.h"
#include "theory/prolog/builtins.h"

enum { LARGEST_EXPRESSION = 10000000 };

#define EXACT_INTEGERS 9007199254740992.0
#define INTEGER_RANGE 9223372036854775808.0

static const char overflow[] = "the value of {1} does not fit in 64 bits (an evaluation error)";
static const char undefined[] = "{1} has no defined value (an evaluation error)";
static const char by_zero[] = "{1} divides by zero (an evaluation error)";
static const char no_infinity[] = "unistep only compares an infinity, and cannot evaluate {1}";

static struct number whole(int64_t value)
{
    return (struct number){.integer = value};
}

static struct number real(double value)
{
    return (struct number){true, .real = value};
}

static double as_real(struct number number)
{
    return number.is_float ? number.real : (double)number.integer;
}

int arithmetic_compare(struct call *call, struct number a, struct number b)
{
    if (!a.is_float && !b.is_float)
        return (a.integer > b.integer) - (a.integer < b.integer);
    double x = as_real(a), y = as_real(b);
    if (x == y && a.is_float != b.is_float && fabs(x) >= EXACT_INTEGERS)
        call_error(call, "so large an integer cannot be compared with a float", call->goal);
    return (x > y) - (x < y);
}

/* clang-format off */
enum operation {
    ADD, SUBTRACT, MULTIPLY, DIVIDE, POWER, MINIMUM, MAXIMUM, NEGATE, SAME, ABSOLUTE,
    SIGN, ROUNDING, REAL_FUNCTION, ARC_TANGENT,
    /* on integers only */
    QUOTIENT, FLOORED_QUOTIENT, MODULO, REMAINDER, DIVISOR, SHIFT_LEFT, SHIFT_RIGHT, BIT_AND, BIT_OR,
    BIT_XOR, BIT_NOT,
};
/* clang-format on */

static double unchanged(double value)
{
    return value;
}

/* clang-format off */
static const struct function {
    const char *name;
    size_t arity;
    enum operation operation;
    double (*real)(double);
} functions[] = {
    {"+", 2, ADD}, {"-", 2, SUBTRACT}, {"*", 2, MULTIPLY}, {"/", 2, DIVIDE}, {"//", 2, QUOTIENT},
    {"mod", 2, MODULO}, {"-", 1, NEGATE}, {"+", 1, SAME}, {"**", 2, POWER}, {"^", 2, POWER},
    {"min", 2, MINIMUM}, {"max", 2, MAXIMUM}, {"abs", 1, ABSOLUTE}, {"sign", 1, SIGN},
    {"rem", 2, REMAINDER}, {"div", 2, FLOORED_QUOTIENT}, {"gcd", 2, DIVISOR}, {"<<", 2, SHIFT_LEFT},
    {">>", 2, SHIFT_RIGHT}, {"/\\", 2, BIT_AND}, {"\\/", 2, BIT_OR}, {"xor", 2, BIT_XOR},
    {"\\", 1, BIT_NOT}, {"integer", 1, ROUNDING, round},
    {"round", 1, ROUNDING, round}, {"truncate", 1, ROUNDING, trunc}, {"floor", 1, ROUNDING, floor},
    {"ceiling", 1, ROUNDING, ceil}, {"ceil", 1, ROUNDING, ceil}, {"float", 1, REAL_FUNCTION, unchanged},
    {"sqrt", 1, REAL_FUNCTION, sqrt}, {"exp", 1, REAL_FUNCTION, exp}, {"log", 1, REAL_FUNCTION, log},
    {"log10", 1, REAL_FUNCTION, log10},
    {"sinh", 1, REAL_FUNCTION, sinh}, {"cosh", 1, REAL_FUNCTION, cosh}, {"tanh", 1, REAL_FUNCTION, tanh},
    {"sin", 1, REAL_FUNCTION, sin}, {"cos", 1, REAL_FUNCTION, cos}, {"tan", 1, REAL_FUNCTION, tan},
    {"asin", 1, REAL_FUNCTION, asin}, {"acos", 1, REAL_FUNCTION, acos},
    {"atan", 1, REAL_FUNCTION, atan}, {"atan", 2, ARC_TANGENT}, {"atan2", 2, ARC_TANGENT},
};
/* clang-format on */

/* Each function below returns NULL, or the template of its error. */

/* The exponent is negative only where the base is 1 or -1. */
static const char *integer_power(int64_t base, int64_t exponent, int64_t *result)
{
    *result = 1;
    for (uint64_t left = exponent < 0 ? (uint64_t)exponent & 1 : (uint64_t)exponent; left;
         left /= 2)
        if ((left & 1 && __builtin_mul_overflow(*result, base, result)) ||
            (left > 1 && __builtin_mul_overflow(base, base, &base)))
            return overflow;
    return NULL;
}

static const char *divide(enum operation operation, int64_t a, int64_t b, int64_t *result)
{
    if (!b)
        return by_zero;
    int64_t remainder = b == -1 ? 0 : a % b;
    bool rounds_up = remainder && (remainder < 0) != (b < 0);
    if (operation == MODULO || operation == REMAINDER)
        *result = remainder + (operation == MODULO && rounds_up ? b : 0);
    else if (a == INT64_MIN && b == -1)
        return overflow;
    else
        *result = a / b - (operation == FLOORED_QUOTIENT && rounds_up);
    return NULL;
}

static const char *common_divisor(int64_t a, int64_t b, int64_t *result)
{
    while (b) {
        int64_t remainder = b == -1 ? 0 : a % b;
        a = b;
        b = remainder;
    }
    *result = a;
    return a < 0 && __builtin_sub_overflow(0, a, result) ? overflow : NULL;
}

static const char *shift(bool to_left, int64_t a, int64_t by, int64_t *result)
{
    to_left ^= by < 0;
    by = by < -63 ? 63 : by < 0 ? -by : by;
    *result = a >> (by > 62 ? 63 : by);
    return to_left && a && (by > 62 || __builtin_mul_overflow(a, (int64_t)1 << by, result))
               ? overflow
               : NULL;
}

static const char *on_integers(enum operation operation, int64_t a, int64_t b, int64_t *result)
{
    switch (operation) {
    case ADD:
        return __builtin_add_overflow(a, b, result) ? overflow : NULL;
    case SUBTRACT:
        return __builtin_sub_overflow(a, b, result) ? overflow : NULL;
    case MULTIPLY:
        return __builtin_mul_overflow(a, b, result) ? overflow : NULL;
    case NEGATE:
    case ABSOLUTE:
        return __builtin_mul_overflow(a, operation == NEGATE || a < 0 ? -1 : 1, result) ? overflow
                                                                                        : NULL;
    case POWER:
        return integer_power(a, b, result);
    case DIVIDE:
    case QUOTIENT:
    case FLOORED_QUOTIENT:
    case MODULO:
    case REMAINDER:
        return divide(operation, a, b, result);
    case DIVISOR:
        return common_divisor(a, b, result);
    case SHIFT_LEFT:
    case SHIFT_RIGHT:
        return shift(operation == SHIFT_LEFT, a, b, result);
    case BIT_AND:
        *result = a & b;
        return NULL;
    case BIT_OR:
        *result = a | b;
        return NULL;
    case BIT_XOR:
        *result = a ^ b;
        return NULL;
    default:
        *result = operation == BIT_NOT ? ~a : operation == SIGN ? (a > 0) - (a < 0) : a;
        return NULL;
    }
}

static double on_reals(const struct function *function, double a, double b)
{
    switch (function->operation) {
    case ADD:
        return a + b;
    case SUBTRACT:
        return a - b;
    case MULTIPLY:
        return a * b;
    case DIVIDE:
        return a / b;
    case POWER:
        return pow(a, b);
    case ABSOLUTE:
        return fabs(a);
    case SIGN:
        return a > 0 ? 1 : a < 0 ? -1 : a;
    case ARC_TANGENT:
        return a == 0 && b == 0 ? NAN : atan2(a, b);
    default:
        return function->real ? function->real(a) : a;
    }
}

/* Has the operation an integer as its value, for these integers? */
static bool stays_whole(enum operation operation, int64_t a, int64_t b)
{
    return operation == DIVIDE  ? !b || b == -1 || a % b == 0
           : operation == POWER ? b >= 0 || a == 1 || a == -1
                                : operation != REAL_FUNCTION && operation != ARC_TANGENT;
}

static const char *choose(struct call *call, bool the_larger, struct number a, struct number b,
                          struct number *result)
{
    int order = arithmetic_compare(call, a, b);
    *result = (order > 0) == the_larger ? a : b;
    bool are_distinct = a.is_float != b.is_float || !signbit(a.real) != !signbit(b.real);
    return !order && are_distinct ? "Prolog leaves open which of the two {1} is" : NULL;
}

static const char *compute(struct call *call, const struct function *function, struct number a,
                           struct number b, struct number *result)
{
    enum operation operation = function->operation;
    if (operation == MINIMUM || operation == MAXIMUM)
        return choose(call, operation == MAXIMUM, a, b, result);
    *result = whole(0);
    if (!a.is_float && !b.is_float && stays_whole(operation, a.integer, b.integer))
        return on_integers(operation, a.integer, b.integer, &result->integer);
    if (operation == NEGATE) {
        *result = real(-a.real);
        return NULL;
    }
    if (isinf(a.real) || isinf(b.real))
        return no_infinity;
    if (operation >= QUOTIENT)
        return "{1} needs integers (a type error)";
    bool has_trivial_base = !a.is_float && (a.integer == 1 || (a.integer == 0 && as_real(b) > 0));
    if (operation == POWER && (as_real(b) == 0 || has_trivial_base)) {
        *result = as_real(b) == 0 ? whole(1) : a;
        return NULL;
    }
    double value = on_reals(function, as_real(a), as_real(b));
    if (!isfinite(value))
        return operation == DIVIDE && as_real(b) == 0 ? by_zero : undefined;
    if (operation == ROUNDING && fabs(value) >= INTEGER_RANGE)
        return overflow;
    *result = operation == ROUNDING ? whole((int64_t)value) : real(value);
    return NULL;
}

static const struct function *function_of(const struct symbol *symbol)
{
    for (size_t i = 0; i < COUNT_OF(functions); i++)
        if (functions[i].name[0] == symbol->name[0] &&
            symbol_is(symbol, functions[i].name, functions[i].arity))
            return &functions[i];
    return NULL;
}

static bool evaluate_leaf(struct call *call, const struct term *term, struct number *value)
{
    *value = whole(0);
    if (prolog_as_integer(term, &value->integer))
        return true;
    const char *text = prolog_name(term->symbol);
    int code;
    if (prolog_type_of(term) == PROLOG_STRING && *text &&
        !text[unicode_next(text, strlen(text), &code)]) {
        value->integer = code;
        return true;
    }
    if (term_kind(term) == SYMBOL_LIST && term_kind(term->args[1]) == SYMBOL_NIL) {
        value->integer = call_code(call, term->args[0]);
        return !call->error;
    }
    value->is_float = true;
    if (prolog_as_float(term, &value->real))
        return true;
    value->real = symbol_is(term->symbol, "pi", 0)    ? acos(-1)
                  : symbol_is(term->symbol, "e", 0)   ? exp(1)
                  : symbol_is(term->symbol, "inf", 0) ? INFINITY
                                                      : 0;
    if (value->real > 0)
        return true;
    return prolog_type_of(term) == PROLOG_INTEGER ? call_error(call, overflow, term)
           : term_is_variable(term)
               ? call_needs(call, "a number", term)
               : call_error(
                     call,
                     "{1} is no number, and no function that unistep evaluates (a type error)",
                     term);
}

struct pending {
    const struct term *term;
    const struct function *function;
    struct number args[2];
    size_t done;
};

bool arithmetic_evaluate(struct call *call, const struct term *expression, struct number *value)
{
    if (!term_arity(expression))
        return evaluate_leaf(call, expression, value);
    if (expression->size > LARGEST_EXPRESSION)
        return call_error(call, "the expression is too large", expression);
    VECTOR(struct pending) stack = {0};
    const struct term *next = expression;
    while (!call->error && (next || stack.count)) {
        const struct function *function =
            next && term_arity(next) ? function_of(next->symbol) : NULL;
        if (function) {
            vector_push(&stack, (struct pending){next, function});
            next = next->args[0];
            continue;
        }
        if (next) {
            evaluate_leaf(call, next, value);
        } else {
            struct pending done = vector_pop(&stack);
            const char *error = compute(call, done.function, done.args[0], done.args[1], value);
            if (error)
                call_error(call, error, done.term);
        }
        struct pending *top = stack.count ? &vector_last(&stack) : NULL;
        if (top)
            top->args[top->done++] = *value;
        next = top && top->done < top->function->arity ? top->term->args[top->done] : NULL;
    }
    vector_free(&stack);
    return !call->error;
}

static const struct term *number_term(struct terms *terms, struct number number)
{
    return number.is_float ? prolog_float(terms, number.real)
                           : prolog_integer(terms, number.integer);
}

static bool is(struct call *call)
{
    struct number value = {0};
    return arithmetic_evaluate(call, call->args[1], &value) &&
           (!isinf(value.real) || call_error(call, no_infinity, call->args[1])) &&
           call_unify(call, call->args[0], number_term(call->terms, value));
}

static bool compare_values(struct call *call)
{
    struct number a = {0}, b = {0};
    if (!arithmetic_evaluate(call, call->args[0], &a) ||
        !arithmetic_evaluate(call, call->args[1], &b))
        return false;
    if (!call->machine->engine->is_unseen && !isinf(a.real) && !isinf(b.real))
        call->test = term_make(
            call->terms, call->goal->symbol,
            (const struct term *[]){number_term(call->terms, a), number_term(call->terms, b)});
    return call_order_holds(call, arithmetic_compare(call, a, b));
}

const struct builtin arithmetic_builtins[] = {
    {"is", 2, is},
    {"<", 2, compare_values, IF_LESS},
    {">", 2, compare_values, IF_GREATER},
    {"=<", 2, compare_values, IF_LESS | IF_SAME},
    {">=", 2, compare_values, IF_GREATER | IF_SAME},
    {"=:=", 2, compare_values, IF_SAME},
    {"=\\=", 2, compare_values, IF_LESS | IF_GREATER},
    {0},
};
