/* For pdflatex with only the standard fonts. A character that those lack is shown by its number. */
#include "show/fit.h"
#include "show/show.h"

#include <ctype.h>
#include <inttypes.h>

#define CUT "\\penalty1000 "

/* In mathematics. */
static const char *const commands[][2] = {{"≠", "\\neq"},
                                          {"≤", "\\leq"},
                                          {"≥", "\\geq"},
                                          {"∈", "\\in"},
                                          {"∉", "\\notin"},
                                          {"¬", "\\neg"},
                                          {"∧", "\\wedge"},
                                          {"∨", "\\vee"},
                                          {"⟹", "\\Rightarrow"},
                                          {"∀", "\\forall"},
                                          {"∃", "\\exists"},
                                          {"∑", "\\sum"},
                                          {"⟨", "\\langle"},
                                          {"⟩", "\\rangle"},
                                          {"←", "\\leftarrow"},
                                          {"→", "\\rightarrow"},
                                          {"∅", "\\emptyset"},
                                          {"≜", "\\defined"},
                                          {"{", "\\lbrace"},
                                          {"}", "\\rbrace"},
                                          {"\\", "\\backslash"},
                                          {"*", "\\ast"},
                                          {"<", "<"},
                                          {">", ">"},
                                          {"|", "|"},
                                          {"$", "\\$"},
                                          {"~", "\\sim"}};

/* In text. */
static const char *const escapes[][2] = {
    {"&", "\\&"}, {"#", "\\#"}, {"%", "\\%"}, {"_", "\\_"}, {"^", "\\textasciicircum{}"},
    {"\"", "''"}, {"`", "{`}"}};

static const char accented[] = "ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÑÒÓÔÕÖØÙÚÛÜÝßàáâãäåæçèéêëìíîïñòóôõöøùúûüýÿ"
                               "ĆćČčĎĚěĞğİıŁłŃńŇňŐőŒœŘřŚśŞşŠšŤŮůŰűŸŹźŻżŽž–—‘’“”";

static const char *look_up(const char *const (*table)[2], size_t count, const char *character) {
    for (size_t i = 0; i < count; i++)
        if (same(table[i][0], character))
            return table[i][1];
    return NULL;
}

static void add_escaped(struct text *out, struct piece piece) {
    size_t run = 0;
    for (const char *c = piece.text; *c;) {
        const char *from = c;
        uint32_t code = utf8_next(&c);
        char character[5] = {0};
        memcpy(character, from, (size_t)(c - from));
        const char *command = look_up(commands, COUNT_OF(commands), character),
                   *escape = look_up(escapes, COUNT_OF(escapes), character);
        run = code == ' ' ? 0 : run + fit_width(code);
        if (run > LONGEST_RUN) {
            text_add(out, CUT);
            run = fit_width(code);
        }
        if (command)
            text_format(out, piece.role == ROLE_SYMBOL ? "%s " : "\\ensuremath{%s}", command);
        else if (escape)
            text_add(out, escape);
        else if (code < 0x80 ? isprint((int)code) : code != 0xFFFD && strstr(accented, character))
            text_add(out, character);
        else
            text_format(out, "[U+%04" PRIX32 "]", code);
    }
}

/* Symbols are in braces, so that the spaces are the only ones. */
static const struct style style = {
    .before = {[ROLE_SYMBOL] = "{",
               [ROLE_NAME] = "\\name{",
               [ROLE_KEYWORD] = "\\keyword{",
               [ROLE_SUPERSCRIPT] = "\\order{",
               [ROLE_SPACE] = "\\;",
               [ROLE_BREAK] = "\\gap ",
               [ROLE_SUBSCRIPT] = "_{",
               [ROLE_SUBSCRIPT_END] = "}",
               [ROLE_CUT] = CUT},
    .after =
        {[ROLE_SYMBOL] = "}", [ROLE_NAME] = "}", [ROLE_KEYWORD] = "}", [ROLE_SUPERSCRIPT] = "}"},
    .add_text = add_escaped};

const char *show_latex(struct templates *templates, const struct outline *outline) {
    struct outline fitted = fit_outline(outline);
    return templates_render(templates, "outline.tex",
                            outline_data(&fitted, &style, fit_per_row(outline)));
}
