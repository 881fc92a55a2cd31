/* Prints the C source of the table that host/characters.h declares. */
#include <stdio.h>
#include <utf8proc.h>

int main(void)
{
    puts("#include \"web/host/characters.h\"\nconst struct character_range character_ranges[] = {");
    for (int c = 0; c <= 0x110000; c++)
        if (!c || utf8proc_category(c) != utf8proc_category(c - 1) ||
            utf8proc_charwidth(c) != utf8proc_charwidth(c - 1))
            printf("{%d, %d, %d},\n", c, utf8proc_category(c), utf8proc_charwidth(c));
    puts("};\nconst size_t character_range_count = "
         "sizeof character_ranges / sizeof *character_ranges;");
    return 0;
}
