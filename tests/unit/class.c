/* The readers of a class's files, and variants. The students' texts are model-written. */
#include "support/support.h"

#include "base/memory.h"
#include "teach/class/csv.h"
#include "teach/class/form.h"
#include "teach/exercises/variant.h"
#include "theory/library.h"

static bool read_roster(roster *students, const char *text, struct diagnostic *error)
{
    struct source source;
    source_from_string(&source, "roster", text);
    bool good = roster_read(students, &source, error);
    source_free(&source);
    return good;
}

TEST(a_roster_is_read_as_spreadsheets_save_it)
{
    static const char *const texts[] = {
        "id,name\n07,\"Zoë, Student\"\n8,\n",
        "\xEF\xBB\xBF Name ;E-mail; ID \r\nZoë, Student;x; 07\r\n;;\r\n;;8",
        "Logic, week 1\n\nid\tname\n07\t\"Zo\xEB,\nStudent\"\nid\tname\n8\t\t\t\n",
        "sep=;\nStudent ID;First name;Surname\n07\u00A0;Zoë,;Student\n8\n",
        "```\nid,name,\n07.0,\"Zoë, Student\",late\n8.0,\n```\n",
        "Student,ID\n  Points Possible,\n \"Zoë, Student\" ,07\n,8\n"};
    for (size_t i = 0; i < COUNT_OF(texts); i++) {
        roster students = {0};
        struct diagnostic error;
        assert_true(read_roster(&students, texts[i], &error));
        assert_int_equal(students.count, 2);
        assert_string_equal(students.at[0].label, "Zoë, Student (07)");
        assert_string_equal(students.at[1].label, "8");
        roster_free(&students);
    }
}

TEST(a_doubtful_roster_is_refused_at_its_line)
{
    static const char *const cases[][2] = {{"id,name\n1,a\n2,One, Student\n", "more cells"},
                                           {"id,name\nab,a\nAB,b\n", "twice"},
                                           {"id,name\n1,a\n,b\n", "no id"},
                                           {"id,name\n1,a\n2,\"b\n3,\"c\"\n", "not closed"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        roster students = {0};
        struct diagnostic error;
        assert_false(read_roster(&students, cases[i][0], &error));
        assert_non_null(strstr(error.message, cases[i][1]));
        assert_int_equal(error.line, 3);
        roster_free(&students);
    }
}

static void assert_path_gives(const roster *students, const char *path, const char *expected)
{
    place_vector found = {0};
    struct buffer ids = {0};
    roster_find_in_path(students, path, NULL, &found);
    for (size_t k = 0; k < found.count; k++)
        buffer_format(&ids, "%s%s", k ? " " : "", students->at[found.at[k]].id);
    if (strcmp(buffer_string(&ids), expected) != 0)
        fail_msg("%s gives `%s`", path, buffer_string(&ids));
    buffer_free(&ids);
    vector_free(&found);
}

TEST(ids_are_found_in_the_names_that_course_sites_make)
{
    static const char *const cases[][2] = {
        {"12.txt", "12"},
        {"123.txt", "123"},
        {"1234.txt", ""},
        {"hw1_999.txt", ""},
        {"hw1_12.txt", "12"},
        {"student123.txt", "123"},
        {"week 1/123/answers.txt", "123"},
        {"12_answers-1.txt", "12"},
        {"Student One_4711_assignsubmission_file_/hw.txt", "4711"},
        {"Student One_4711_assignsubmission_file_/12_answers.txt", "12"},
        {"Student One_4711_assignsubmission_file_/hw-1.txt", "4711"},
        {"onestudent_LATE_123_4711_hw-1.txt", "123"},
        {"Sheet 1_ann_attempt_2030-12-01-12-30-12_answers.txt", "ann"},
        {"Sheet_zed_attempt_2030-12-01-12-30-12.txt", ""},
        {"ANN.LEE.txt", "ann.lee"},
        {"joanna.txt", ""},
        {"ann_and_123.txt", "123 ann"},
        {"%2E%2E%2Fx_answers.txt", "../x"}};
    roster students = {0};
    struct diagnostic error;
    assert_true(read_roster(&students, "id\n1\n12\n123\n4711\nann\nann.lee\n../x\n007\n", &error));
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        assert_path_gives(&students, cases[i][0], cases[i][1]);
    assert_string_equal(roster_find_in_cell(&students, "7")->id, "007");
    assert_string_equal(roster_find_in_cell(&students, "12.0")->id, "12");
    assert_null(roster_find_in_cell(&students, "12.5"));
    assert_true(roster_add(&students, "07", "", NULL, 0, &error));
    assert_null(roster_find_in_cell(&students, "7"));
    roster_free(&students);
}

TEST(a_full_name_stands_in_for_an_id)
{
    static const char *const cases[][2] = {
        {"Jose Nunez_88231_assignsubmission_file_/hw.txt", "101"},
        {"Jose\u0301 Nu\u0301n\u0303ez.txt", "101"},
        {"nunezjose_5521_99812_hw-1.txt", "101"},
        {"ONEIL, Pat.txt", "102"},
        {"Ann Lee.txt", "103 104"},
        {"Ann Lee_104.txt", "104"},
        {"Mary Ann Lee.txt", "105"},
        {"Joann Lee.txt", ""},
        {"Pat O'Neil_101.txt", "101 102"},
        {"Pat O'Neil_101_assignsubmission_file_/hw.txt", "102"},
        {"may/answers.txt", ""}};
    roster students = {0};
    struct diagnostic error;
    assert_true(read_roster(&students,
                            "id,name\n101,José Núñez\n102,Pat O'Neil\n103,Ann Lee\n104,Ann Lee\n"
                            "105,Mary Ann Lee\n1,May\n",
                            &error));
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        assert_path_gives(&students, cases[i][0], cases[i][1]);
    roster_free(&students);
}

TEST(headings_are_told_from_the_numbers_of_steps)
{
    static const char *const cases[][2] = {
        {"Student One\n1. a\n2) b\nExercise 3\nc", "<1>a<2>b<3>c"},
        {"**Q1:** a\n## Question 3\nc\n(2) b", "<1>a<3>c<2>b"},
        {"1.a\n2 - b\nEx. 3: c", "<1>a<2>b<3>c"},
        {"3. c\n1. a\n2. b", "<3>c<1>a<2>b"},
        {"Exercise 1\n1. a\n2. b\n3. c\nExercise 3\nd", "<1>1. a\n2. b\n3. c<3>d"},
        {"#1 a\n#2 b", "<1>a<2>b"},
        {"1)\n1. a\n2. b\n2) c", "<1>1. a\n2. b<2>c"},
        {"1.\n1. a\n2. b\n2. c\n3. d", "<1>1. a\n2. b<2>c<3>d"},
        {"1. a\n2.\n1. b\n2. c\n3. d", "<1>a<2>1. b\n2. c<3>d"},
        {"1. a\n2.\n1. b\n2. c\n3. d\n3. e", "<1>a<2>1. b\n2. c\n3. d<3>e"},
        {"1. a\n2. b\n1. c", "<1>a<2>b<1>c"},
        {"1. a\n2. b\n3. c\n4. d", "<1>a<2>b<3>c<4>d"},
        {"1.\nStep 2: a\nQ2 = b\nQ3 := c\n2.5 = X", "<1>Step 2: a\nQ2 = b\nQ3 := c\n2.5 = X"},
        {"1.\nanswer 1: a\nanswer 2: b\n2. c", "<1>answer 1: a\nanswer 2: b<2>c"},
        {"Exercise 1\n==========\n  X ≐ f(Y)\n  variables X, Y\n\nExercise 2\n% X = f(Y)\nb",
         "<1><2>b"},
        {"## Exercise 1\n\n`X ≐ f(Y)`\n\nvariables `X`, `Y`\n```\na\n```", "<1>a"},
        {"Exercise 1 (2 points)\na\nExercise 2: X = f(Y)", "<1>a<2>X = f(Y)"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        section_vector sections = {0};
        struct buffer found = {0};
        form_split(&sections, cases[i][0], 3);
        for (size_t k = 0; k < sections.count; k++) {
            char *answer = form_answer(sections.at[k].text, sections.at[k].length, "X = f(Y)");
            buffer_format(&found, "<%zu>%s", sections.at[k].exercise, answer);
            free(answer);
        }
        assert_string_equal(buffer_string(&found), cases[i][1]);
        buffer_free(&found);
        vector_free(&sections);
    }
}

TEST(a_substitution_is_no_copy_of_the_problem)
{
    assert_true(form_only_repeats("X ≐ f( X )", ":- calculus(dag). X = f(X)"));
    assert_false(form_only_repeats("X ↦ f(X)", "X = f(X)"));
    assert_false(form_only_repeats("X/f(X)", "X = f(X)"));
}

TEST(no_cell_is_a_formula)
{
    static const char *const cases[][2] = {
        {"=1+1", "'=1+1"}, {" @a", "' @a"}, {"-2,\"", "\"'-2,\"\"\""}, {"a;=b", "\"a;=b\""}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        struct buffer cell = {0};
        csv_add_text(&cell, cases[i][0]);
        assert_string_equal(cell.bytes, cases[i][1]);
        buffer_free(&cell);
    }
}

TEST(a_variant_changes_names_and_keeps_what_is_built_in)
{
    static const char *const cases[][2] = {
        {"Knows(John, x) = Knows(y, Mother(y))", "Mother("},
        {"'a list -> int = 'b -> 'a", " list -> "},
        {"abX ≈? Xba", " ≈? "},
        {"\"aX\" = \"Y^Rb\", length(Y) = 3", ") = 3"},
        {"[agr=[num=sg], case=?c] = [agr=?a, case=nom]", "[agr=[num=sg], case=?"},
        {"X[f]Y, X{f, g}, Y : a", " : "},
        {":- vars(p, q). f(p, a) = f(b, q)", ":- vars("},
        {"[H | T] = cons(a, nil)", ", nil)"},
        {":- calculus(rational). X = f(X)", ":- calculus(rational). "}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        struct diagnostic error;
        struct task *task =
            task_from_string(&builtin_library, "", cases[i][0], &(struct task_options){0}, &error);
        struct variants *variants = variants_new(task);
        struct random random = {i};
        note_vector distinct = {0};
        for (size_t k = 0; k < 4; k++) {
            char *text = variants_draw(variants, &random);
            assert_non_null(strstr(text, cases[i][1]));
            notes_add(&distinct, "%s", text);
            free(text);
        }
        assert_int_equal(distinct.count, 4);
        notes_free(&distinct);
        variants_free(variants);
        task_free(task);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_roster_is_read_as_spreadsheets_save_it),
        cmocka_unit_test(a_doubtful_roster_is_refused_at_its_line),
        cmocka_unit_test(ids_are_found_in_the_names_that_course_sites_make),
        cmocka_unit_test(a_full_name_stands_in_for_an_id),
        cmocka_unit_test(headings_are_told_from_the_numbers_of_steps),
        cmocka_unit_test(a_substitution_is_no_copy_of_the_problem),
        cmocka_unit_test(no_cell_is_a_formula),
        cmocka_unit_test(a_variant_changes_names_and_keeps_what_is_built_in),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
