//! Only a closed list of words passes in silence. All others share one note.

use isotrope_text::read_str;

use crate::expect::{CONIC, all_mean, all_noted, all_quiet, all_refused};

const ELLIPSE: &str = "x^2 + 2y^2 = 11";
const WARNING: &str = "Any condition there is not imposed";

/// The texts, with the ellipse for each `@`, are read as `meaning` and then pass `check`.
#[track_caller]
fn around_ellipse(meaning: &str, texts: &[&str], check: fn(&[&str])) {
    let texts: Vec<String> = texts.iter().map(|text| text.replace('@', ELLIPSE)).collect();
    let texts: Vec<&str> = texts.iter().map(String::as_str).collect();
    all_mean(&meaning.replace('@', ELLIPSE), &texts);
    check(&texts);
}

fn all_warned(texts: &[&str]) {
    all_noted(WARNING, texts);
}

#[test]
fn an_ordinary_request_gets_no_note() {
    let texts = [
        "Solve @.",
        "Find rational x, y with @",
        "Are there rational numbers $x$ and $y$ such that $@$?",
        "How do I find a point on the ellipse @? Thanks!",
        "@ is solvable over Q?",
        "@ (x, y rational)",
        "Conic: @",
        "# solve this\n@",
    ];
    around_ellipse("@", &texts, all_quiet);
    all_quiet(&["Find a non-trivial solution of x^2 = 2y^2", "# from my notebook\nx^2 = 2y^2"]);
}

#[test]
fn words_of_any_language_are_warned_of() {
    let texts = [
        "Déterminer les couples de @",
        "Rozwiąż w liczbach całkowitych równanie @",
        "Resuelve @ en números naturales",
        "Найдите натуральные корни: @",
        "求@的正根。",
        "@を満たす自然数",
        "The sides of a field satisfy @",
        "Heltal: @",
        "N: @",
        "@ (heltal)",
        "@ en Z",
        "using small numbers\n@",
    ];
    around_ellipse("@", &texts, all_warned);
}

#[test]
fn harmless_words_cannot_combine_to_a_condition() {
    let texts = [
        "For all x there is y with @",
        "Given y, solve @",
        "@ where x is y",
        "Find polynomial solutions of @",
        "Find the number of solutions of @",
        "Find a nontrivial solution of @",
        "$@$, $x, y \\in \\mathbb{Q}^*$",
        "@\nZ",
    ];
    around_ellipse("@", &texts, all_warned);
    all_warned(&["x^2 + y^2 = z^2 for x, y, z in N", "Hessian:\n2 1\n1 -4", "Minimise: x^2 - y"]);
}

#[test]
fn a_comment_that_may_set_a_condition_is_warned_of() {
    let texts = [
        "@  # no fractions",
        "/* entiers */ @",
        "% whole\n$@$",
        "$$@ \\tag{in Z}$$",
        "$$@ \\eqno(small)$$",
    ];
    around_ellipse("@", &texts, all_warned);
    all_warned(&["x^2 = 2y^2  # mod 7", "# x > y\nx^2 = 2y^2", "x^2 = 2y^2 (* x odd *)"]);
}

#[test]
fn an_assumption_that_is_not_imposed_is_warned_of() {
    all_warned(&[
        "x, y = symbols('x y', irrational=True)\nx**2 + 2*y**2 - 11",
        "assume(x, 'even')\nx^2 + 2*y^2 == 11",
        "Solve[x^2 + 2 y^2 == 11, {x, y}, NegativeRationals]",
    ]);
    all_refused("only equations can", &["assume(x > 1)\nx^2 + 2*y^2 == 11"]);
    all_noted("is not answered", &["E = EllipticCurve([0, 3])\nE.rank()", "qfsign([1,0;0,-2])"]);
    all_noted("has no `=`", &["x^2 + 2y^2 = 11, x", "x + y = 9; x*y"]);
    all_noted("read as a variable", &["x^2 + y^2 = square", "x^2 + y^2 = 5 (Z)", "x^2 = 2i"]);
    all_refused("what is asked", &["simplify x^2 - y^2", "Expand (x - y)^2"]);
}

#[test]
fn one_note_comes_first_and_names_the_words_and_the_domain() {
    let notes = |text: &str| {
        let input = read_str(text).unwrap();
        input.notes().iter().map(|note| note.message().to_owned()).collect::<Vec<_>>()
    };
    let [note] = &notes("Homework\nFind the largest solution of x^2 = y^3 + 1\nCheers")[..] else {
        panic!("there should be one note");
    };
    assert!(note.contains("`Homework`, `largest`, `Cheers`."), "{note}");
    assert!(note.ends_with("over the rationals"), "{note}");
    assert!(notes("Find small integers with xy = 6")[0].ends_with("over the integers"));
}

#[test]
fn the_integers_may_be_asked_for_in_passing() {
    let texts = [
        "@ (x, y integers)",
        "@ integer solutions",
        "Find $x, y \\in \\mathbb{Z}_{\\ge 0}$ with $@$",
        "Find $x, y \\in \\mathbb{Z}^+$ with $@$",
        "Round 2 (Oslo 1999). Find integers x, y with @",
        "> assume(x::integer, y::integer);\n> solve(@);",
        "(%i1) declare([x, y], integer);\n(%o1) done\n(%i2) solve(@);",
        "x, y = Ints('x y')\nsolve(x*x + 2*y*y == 11)",
        "Solve[x^2 + 2 y^2 == 11 && (x | y) ∈ Integers, {x, y}]",
        "Solve[{x^2 + 2 y^2 == 11, {x, y} ∈ Integers}, {x, y}]",
    ];
    around_ellipse("@ in integers", &texts, |texts| all_noted("all the unknowns", texts));
    all_refused("", &["Solve[x^2 == y && x y ∈ Integers, {x, y}]"]);
}

#[test]
fn markup_titles_and_guarded_calls_are_read() {
    all_mean(
        CONIC,
        &[
            "<p>\nx<sup>2</sup> + 2y<sup>2</sup> &minus; 7z<sup>2</sup>\n</p>",
            "[tex]x^2 + 2y^2 = 7z^2[/tex]",
            "rank 3, signature (2,1)\nx^2 + 2y^2 = 7z^2",
            "After scaling, I get x^2 + 2y^2 = 7z^2 (which looks hard)",
            "G = matdiagonal([1, 2, -7]);\niferr(qfsolve(G), E, 0)",
            "G = matdiagonal([1, 2, -7]);\nqfminim(G, 10)",
            "n := Integers()!7; x^2 + 2*y^2 - n*z^2;",
        ],
    );
    all_refused("", &["x<sup>1+1</sup> = y"]);
}

#[test]
fn no_sign_is_dropped_as_layout() {
    all_refused("", &["x^2 + y^2\n≠\nz^2", "$3\\{x + y\\} = y^2$"]);
    all_warned(&["x^2 = 4\n∨\ny^2 = 9", "\\medskip\n$x^2 = 4$"]);
    all_refused("index", &["x_{k+1} = x_k^2"]);
    all_noted("not its exponent", &["x^1/2 + y^2 = 5"]);
}

#[test]
fn an_answer_or_a_second_problem_is_not_joined_in_silence() {
    all_warned(&[
        "x^2 + y^2 = 5\nThe solution is\nx = 1",
        "Solve\nx^2 + y^2 = 5\nSolve\nx^2 - y^2 = 3",
        "y = x^2 with roots x = 0",
    ]);
    all_quiet(&["x^2 + y^2 = 5\nsubject to\nx + y = 3", "Solve x^2 + y^2 = 5 over Q with x = 1"]);
    all_noted("write `:=`", &["k = 1/2\nx^2 + y^2 = 10k in integers"]);
}

#[test]
fn words_that_touch_a_formula_do_not_enter_it_in_silence() {
    all_noted(
        "belongs to the words",
        &[
            "x^2 + y^2 = 5 x is rational",
            "x^2 + y^2 = 5 - x rational",
            "x^2 + y^2 = 5 - x, y rational",
            "Solve for x and y x^2 + y^2 = 5",
            "Solve for y y + x^2 = 5",
            "Solve equation 2 x^2 + y^2 = 5",
            "Solve the following:- x^2 + y^2 = 5",
        ],
    );
    around_ellipse("@", &["@ x,y∈Q", "@   x and y are rational"], |texts| {
        all_noted("not as a factor", texts)
    });
    all_mean("x^2 = 2y", &["x^2 = 2 y, x, y in Q"]);
    all_refused("no factor", &["x² + y² = 5 x∈Z"]);
    all_noted("read as a variable", &["Q1 x + y^2 = 5", "x^2 + y^2 = 5 - help"]);
    all_noted("for its graph", &["Find the intersection of f(x) = x^2 and g(x) = x + 2"]);
    around_ellipse(
        "@",
        &["@. I have a solution", "@. How do I solve it?", "@. Thanks", "@. x, y are rational"],
        all_quiet,
    );
}

#[test]
fn integers_are_asked_for_in_other_languages() {
    let texts = [
        "Déterminer les entiers solutions de @",
        "Résoudre dans Z : @",
        "Man löse @ in ganzen Zahlen",
        "Найдите целые корни: @",
        "求@的整数解。",
        "Is this Pell's equation solvable: @",
    ];
    around_ellipse("@ in integers", &texts, |texts| all_noted("all the unknowns", texts));
    around_ellipse(
        "@",
        &["Solutions non entières de @", "I don't need them to be whole: @"],
        all_warned,
    );
}

#[test]
fn a_note_says_what_was_read_otherwise() {
    all_noted("two variables", &["Y^2 = x + y", "A^2 + a*b = 3"]);
    all_quiet(&["X^2 + Y^2 = x^2 + y^2"]);
    all_noted("`m` is not among these unknowns", &["Solve x^2 - y^2 = m for x and y"]);
    all_noted("`Q^*`", &["x^2 - y^2 = 3, x, y in Q^*"]);
    all_noted("`non-integer`", &["Find a non-integer point on x^2 - y^2 = 3"]);
    all_noted("`isn't`", &["It isn't easy: x^2 - y^2 = 3"]);
}

#[test]
fn everyday_spellings_are_read() {
    all_mean(
        ELLIPSE,
        &[
            "**Exercise.** Solve $x^2 + 2y^2 = 11$.",
            "I think x^2 + 2y^2 = 11 is solvable",
            "pow(x, 2) + 2*pow(y, 2) == 11",
            "ｘ²＋２ｙ²＝１１",
            "gap> x := Indeterminate(Rationals, \"x\");; y := Indeterminate(Rationals, \"y\");;\ngap> x^2 + 2*y^2 - 11;",
        ],
    );
    all_mean("x*y = 6, x + y = 5", &["x*y = 6 & x + y = 5"]);
    all_mean(CONIC, &["G = matdiagonal([1, 2, -7]);\nw = qfsolve(G);\nw~*G*w"]);
}

#[test]
fn a_stated_number_of_unknowns_must_be_theirs() {
    around_ellipse("@", &["Solve @ in 2 unknowns"], all_quiet);
    all_noted("`3 unknowns`", &["Solve x^2 + 2y^2 = 11 in 3 unknowns"]);
    all_noted("`4 variables`", &["Is x^2 + y^2 = 7z^2 soluble in 4 variables?"]);
}

#[test]
fn a_point_that_may_group_thousands_is_noted() {
    let texts = ["x^2 + y^2 = 12.500", "Solve x^2 + y^2 = 12.500.", "x^2 + y^2 - 12.500"];
    all_mean("x^2 + y^2 = 25/2", &texts);
    all_noted("decimal fraction", &texts);
    all_quiet(&["x^2 + y^2 = 12.5", "x^2 = 0.125y^2", "x^2 = 1234.125", "[1.000, 0; 0, -2.000]"]);
}

#[test]
fn the_finite_fields_of_gap_are_refused() {
    let texts = [
        "gap> A := [[1,2],[2,3]] * Z(7)^0;",
        "gap> A := [[Z(7),0*Z(7)],[0*Z(7),Z(7)]];",
        "gap> A := [[1,2],[2,3]] * Z(3^2);",
        "A := [[1,2],[2,3]] * Z(7)^0;",
    ];
    all_refused("only equations over the rationals", &texts);
    all_mean("x^2 = 2y^2", &["Z(1)^2 = 2*Z(2)^2"]);
}
