//! Questions in words.

use crate::expect::{CONIC, PAIR, all_mean, all_noted, all_quiet, all_refused};

#[test]
fn formulas_are_found_among_words() {
    let understood = [
        "Find all $x, y, z \\in \\mathbb{Q}$ such that $x^2 + 2y^2 = 7z^2$.",
        "Does the equation x^2 + 2y^2 = 7z^2 have a rational solution?",
        "Is \\(x^2 + 2y^2 - 7z^2\\) isotropic over \\(\\mathbb{Q}\\)?",
        "x² + 2y² = 7z² (x, y, z ∈ ℚ)",
        "$$\\boxed{x^2 + 2y^2 = 7z^2}? \\tag3$$",
    ];
    all_mean(CONIC, &understood);
    all_quiet(&understood);
    let noted = [
        "**Problem 4.** Prove that $x^2 + 2y^2 = 7z^2$ has no solution.",
        "Let $n = 7$. Résoudre $x^2 + 2y^2 = nz^2$.",
        "Like the congruent number curves, it has p-adic points:\nx^2 + 2y^2 = 7z^2",
        "x^2 + 2y^2 = 7z^2, x odd",
        "Sheet 12:\nx^2 + 2y^2 = 7z^2",
    ];
    all_mean(CONIC, &noted);
    all_noted("passed over", &noted);
    all_mean(PAIR, &["Solve the system $x^2 + 6y^2 = z^2$ and $x^2 - 6y^2 = w^2$ in rationals."]);
}

#[test]
fn nothing_that_looks_like_a_comment_or_a_setting_hides_an_equation() {
    all_mean(
        PAIR,
        &[
            "$$x^2 + 6y^2 = z^2 \\eqno(1)$$ and $$x^2 - 6y^2 = w^2$$",
            "```x^2 + 6y^2 = z^2```\nx^2 - 6y^2 = w^2",
            "From https://example.org/q $x^2 + 6y^2 = z^2$\n$x^2 - 6y^2 = w^2$",
            "x^2 + 6y^2 = z^2\nusing x^2 - 6y^2 = w^2",
            "Let $f(x, y) = x^2 + 6y^2$. Solve $f(x, y) = z^2$ and $x^2 - 6y^2 = w^2$.",
            "Problem #3: x^2 + 6y^2 = z^2\nx^2 - 6y^2 = w^2",
        ],
    );
    all_refused(
        "",
        &[
            "Given $x + y = 3$ and $xy = 2$, find $x^2 + y^2$.",
            "(x > 0) => x^2 + y^2 = 5",
            "x^2 + y^2 = 25 — where x exceeds 4",
            "About 50% of us solved $x^2 + y^2 = 25$\n$x + y = 7$",
            "Is $x^2 + y^2 = 5$ solvable? Is $x^2 + y^2 = 3$ solvable?",
            "x^2 + 2y^2 = 33\nso x = 5",
            "Which integers are of the form $x^2 + y^2$?",
            "Solve $x^2 + y^2 = 5$. Also solve $x^2 + 2y^2 = 3$.",
            "Solve $x^2 + y^2 = 5$ for $y = 1$ and for $y = 2$.",
            "Solve $x^2 + y^2 = 3$ in $\\mathbb{Q}[\\alpha]$.",
        ],
    );
}

#[test]
fn words_that_could_change_the_question_are_refused() {
    all_refused(
        "only equations can",
        &["Solve $x^2 + y^2 = 2$ with $x > 1$", "With y ≠ 0:\nx^2 = y^2"],
    );
    all_refused(
        "says about the problem",
        &[
            "Does $x^2 + y^2$ represent $5$?",
            "x^2 + y^2 = 5\nwhere x is at least 2",
            "x^2 = y, x ∈ [0, 1]",
        ],
    );
    all_refused(
        "what is asked",
        &[
            "Given $x + y = 3$ and $xy = 2$, what is $x^2 + y^2$?",
            "When is $x^2 + y^2$ a square?",
            "x^2 + y^2 = 5 with x + y",
        ],
    );
    all_refused(
        "not part of an equation",
        &[
            "$x^2 = 4$ or $x^2 = 9$",
            "x^2 + y^2 = 2\nAnswer: x = 1, y = 1",
            "$x^2 + y^2 = 2$ has the solution $x = 1$",
            "x^2 = 4\nor\nx^2 = 9",
            "Solve $x^2 + y^2 = 2$.\nI know $x = 1$ works.",
        ],
    );
    all_refused("unexpected", &["x^2:4 + y^2 = 1", "x^2 + y^2 = 5 where x|y"]);
    all_noted("passed over", &["x^2 + y^2 = 2 when x is y", "$x^2 + y^2 = 3$ in $K$"]);
    all_refused(
        "over the rationals",
        &[
            "E/F_5: y^2 = x^3 + 1",
            "Let $K$ be a quadratic field. $x^2 = 2$",
            "Work in F_5:\nx^2 = 2y^2",
            "x^2 + y^2 = 3 in Z[i]",
        ],
    );
}
