/* Text for LaTeX, in which nothing that a user wrote has a meaning. */
#include "tables/render.h"

#include <string.h>

/* Returns the character's last byte. pdflatex knows only a part of Unicode. */
static const char *add_non_ascii(struct text *out, const char *at) {
    static const char *const greek[] = {
        "alpha", "beta",   "gamma",   "delta", "epsilon", "zeta",      "eta",  "theta", "iota",
        "kappa", "lambda", "mu",      "nu",    "xi",      "mathit{o}", "pi",   "rho",   "varsigma",
        "sigma", "tau",    "upsilon", "phi",   "chi",     "psi",       "omega"};
    enum { ALPHA = 0x3b1, DAGGER = 0x2020 };
    size_t length = 1;
    uint32_t code = 0;
    for (; length < 4 && ((unsigned char)at[length] & 0xc0) == 0x80; length++)
        code = code << 6 | ((unsigned char)at[length] & 0x3fU);
    code |= ((unsigned char)*at & (0x7fU >> length)) << (6 * (length - 1));
    uint32_t small = code | 0x20;
    if (code >= 0xc0 && code <= 0xff && small != 0xf0 && small != 0xf7 && small != 0xfe)
        text_append(out, at, length);
    else if (code == DAGGER)
        text_add(out, "$\\dagger$");
    else if (code - ALPHA < COUNT_OF(greek))
        text_printf(out, "$\\%s$", greek[code - ALPHA]);
    else
        text_printf(out, "(U+%04X)", code);
    return at + length - 1;
}

void add_latex_span(struct text *out, const char *at, const char *end) {
    for (const char *start = at; at < end; at++)
        if ((unsigned char)*at >= 0x80)
            at = add_non_ascii(out, at);
        else if (*at == '-' && at > start && at[-1] == ' ' && at[1] >= '0' && at[1] <= '9')
            text_add(out, "\\ensuremath{-}");
        else if (*at == '$')
            text_add(out, "{\\char36}");
        else if (strchr("&%#_{}", *at))
            text_printf(out, "\\%c", *at);
        else if (strchr("<>|", *at))
            text_printf(out, "\\text%s{}", *at == '|' ? "bar" : (*at == '<' ? "less" : "greater"));
        else if (strchr("\\~^\"`", *at))
            text_printf(out, "\\texttt{\\char%d}", *at);
        else if (strchr("[]*", *at) || (*at == at[1] && strchr("-'", *at)))
            text_printf(out, "{%c}", *at);
        else
            text_append(out, (unsigned char)*at < ' ' || *at == 0x7f ? " " : at, 1);
}

void add_latex_text(struct text *out, const char *text) {
    add_latex_span(out, text, text + strlen(text));
}
