#include "export/cells/grid.h"

#include "base/memory.h"

void grid_open(struct grid *grid, enum notation notation, int width, int height)
{
    *grid = (struct grid){notation, width, height,
                          allocate((size_t)width * (size_t)height, sizeof *grid->cells)};
}

void grid_free(struct grid *grid)
{
    free(grid->cells);
    texts_free(&grid->words);
    *grid = (struct grid){0};
}

static struct cell *cell_at(const struct grid *grid, int x, int y)
{
    return &grid->cells[(size_t)y * (size_t)grid->width + (size_t)x];
}

struct cell *grid_cell(const struct grid *grid, int x, int y)
{
    return x >= 0 && y >= 0 && x < grid->width && y < grid->height ? cell_at(grid, x, y) : NULL;
}

bool grid_write(struct grid *grid, int x, int y, const struct text *words)
{
    int width = (int)text_width(words);
    if (!width || !grid_cell(grid, x, y) || !grid_cell(grid, x + width - 1, y))
        return !width;
    for (int i = 0; i < width; i++)
        if (cell_at(grid, x + i, y)->kind == CELL_WORDS)
            return false;
    vector_push(&grid->words, text_copy(words, FACE_PLAIN));
    for (int i = 0; i < width; i++)
        *cell_at(grid, x + i, y) =
            (struct cell){.kind = CELL_WORDS, .words = i ? 0 : grid->words.count};
    return true;
}

void grid_frame(struct grid *grid, struct block block, unsigned face)
{
    int right = block.left + block.width - 1, bottom = block.top + block.height - 1;
    for (int y = block.top; y <= bottom; y++)
        for (int x = block.left; x <= right; x++) {
            bool horizontal = y == block.top || y == bottom,
                 vertical = x == block.left || x == right;
            int links = (vertical && y > block.top) << NORTH | (vertical && y < bottom) << SOUTH |
                        (horizontal && x > block.left) << WEST | (horizontal && x < right) << EAST;
            struct cell *cell = grid_cell(grid, x, y);
            if (links && cell && cell->kind == CELL_FREE)
                *cell = (struct cell){CELL_LINE, (uint8_t)links, PEN_BORDER, (uint8_t)face};
        }
}

static bool only_passes(const struct cell *cell, int links)
{
    return cell->kind == CELL_FREE ||
           (cell->kind == CELL_LINE && cell->links == links && !cell->crossed && !cell->kept);
}

/* `above` is the last row that stays. Words right below words would read as one label. */
static bool is_spare_row(const struct grid *grid, int y, int above)
{
    for (int x = 0; x < grid->width; x++) {
        const struct cell *over = grid_cell(grid, x, above), *under = grid_cell(grid, x, y + 1);
        if (!only_passes(cell_at(grid, x, y), LINKS_VERTICAL) ||
            (over && under && over->kind == CELL_WORDS && under->kind == CELL_WORDS))
            return false;
    }
    return true;
}

static bool is_spare_column(const struct grid *grid, int x)
{
    for (int y = 0; y < grid->height; y++)
        if (!only_passes(cell_at(grid, x, y), LINKS_HORIZONTAL))
            return false;
    return true;
}

typedef VECTOR(int) int_vector;

static void choose_columns(const struct grid *grid, int gap, int_vector *columns)
{
    for (int x = 0, spare = 0; x < grid->width; x++) {
        if (is_spare_column(grid, x)) {
            spare++;
            continue;
        }
        for (int back = !columns->count ? 0 : spare < gap ? spare : gap; back >= 0; back--)
            vector_push(columns, x - back);
        spare = 0;
    }
}

void grid_squeeze(struct grid *grid, int gap)
{
    int_vector rows = {0}, columns = {0};
    for (int y = 0; y < grid->height; y++)
        if (!is_spare_row(grid, y, rows.count ? vector_last(&rows) : -1))
            vector_push(&rows, y);
    choose_columns(grid, gap, &columns);
    int focus_x = 0, focus_y = 0;
    for (size_t y = 0; y < rows.count; y++)
        for (size_t x = 0; x < columns.count; x++) {
            grid->cells[y * columns.count + x] = *cell_at(grid, columns.at[x], rows.at[y]);
            focus_x = columns.at[x] <= grid->focus_x ? (int)x : focus_x;
            focus_y = rows.at[y] <= grid->focus_y ? (int)y : focus_y;
        }
    grid->width = (int)columns.count;
    grid->height = (int)rows.count;
    grid->focus_x = focus_x;
    grid->focus_y = focus_y;
    vector_free(&rows);
    vector_free(&columns);
}

static bool runs_past(const struct cell *cell)
{
    return cell && cell->kind == CELL_LINE && cell->links == LINKS_VERTICAL &&
           cell->pen != PEN_BORDER;
}

static bool is_hemmed_in(const struct grid *grid, int x, int y)
{
    int width = (int)text_width(&grid->words.at[cell_at(grid, x, y)->words - 1]);
    const struct cell *left = grid_cell(grid, x - 1, y), *right = grid_cell(grid, x + width, y);
    return left && right && left->kind != CELL_FREE && right->kind != CELL_FREE &&
           (runs_past(left) || runs_past(right));
}

int grid_tangle(const struct grid *grid)
{
    int hemmed_in = 0, crossed = 0, cramped = 0;
    for (int y = 0; y < grid->height; y++)
        for (int x = 0; x < grid->width; x++) {
            crossed += cell_at(grid, x, y)->crossed;
            cramped += cell_at(grid, x, y)->crossed && cell_at(grid, x, y)->near_words;
            hemmed_in += cell_at(grid, x, y)->words && is_hemmed_in(grid, x, y);
        }
    return 3 * grid->crossings + 2 * (hemmed_in + cramped) + (crossed - grid->crossings) / 4;
}

static const char *sign_of(const struct cell *cell, enum notation notation)
{
    /* clang-format off */
    static const char *const arrows[2][4] = {{"^", ">", "v", "<"}, {"▲", "▶", "▼", "◀"}};
    static const char *const lines[2][PEN_BORDER + 1][6] = {
        {{"-", "|", "+", "+", "+", "+"}, {"=", "#", "#", "#", "#", "#"},
         {"~", "!", "+", "+", "+", "+"}, {"~", "!", "#", "#", "#", "#"},
         {".", ":", "+", "+", "+", "+"}, {"*", "*", "*", "*", "*", "*"}},
        {{"─", "│", "┌", "┐", "└", "┘"}, {"━", "┃", "┏", "┓", "┗", "┛"},
         {"╌", "╎", "╭", "╮", "╰", "╯"}, {"╍", "╏", "┏", "┓", "┗", "┛"},
         {"┈", "┊", "╭", "╮", "╰", "╯"}, {"═", "║", "╔", "╗", "╚", "╝"}}};
    /* clang-format on */
    if (cell->kind == CELL_FREE)
        return " ";
    if (cell->kind == CELL_ARROW)
        return arrows[notation == NOTATION_UNICODE][cell->links];
    int shape = cell->links == LINKS_HORIZONTAL ? 0
                : cell->links == LINKS_VERTICAL
                    ? 1
                    : 2 + 2 * (cell->links >> NORTH & 1) + (cell->links >> WEST & 1);
    return lines[notation == NOTATION_UNICODE][cell->pen][shape];
}

void grid_to_lines(const struct grid *grid, text_vector *lines)
{
    for (int y = 0; y < grid->height; y++) {
        struct text line = {.notation = grid->notation};
        int end = grid->width;
        while (end && cell_at(grid, end - 1, y)->kind == CELL_FREE)
            end--;
        for (int x = 0; x < end; x++) {
            const struct cell *cell = cell_at(grid, x, y);
            if (cell->words)
                text_append(&line, FACE_PLAIN, &grid->words.at[cell->words - 1]);
            else if (cell->kind != CELL_WORDS)
                text_add(&line, cell->face, sign_of(cell, grid->notation));
        }
        vector_push(lines, line);
    }
}
