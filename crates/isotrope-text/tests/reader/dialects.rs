//! Random problems, written in each system's dialect with random labels, prompts and comments, read
//! back as themselves.

use isotrope::{Form, Problem, Rational};
use isotrope_text::{json, read_str};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::{Index, select};

/// How a system writes. In each template `#` stands for a number or a list, and `@` for a value.
#[derive(Debug)]
struct Dialect {
    variable: &'static str,
    square: &'static str,
    times: &'static str,
    /// Of `#` over `@`.
    fraction: &'static str,
    comment: &'static str,
    prompts: &'static [&'static str],
    /// Of the variables `@`.
    declaration: &'static str,
    /// Ways to state the form number `#`.
    statements: &'static [&'static str],
    /// A command that prints the form number `#`, and its printout.
    printout: &'static str,
    /// What comes first, between entries, between rows, and last.
    matrix: [&'static str; 4],
}

const PLAIN: Dialect = Dialect {
    variable: "x#",
    square: "^2",
    times: "*",
    fraction: "#/@",
    comment: "# @",
    prompts: &[""],
    declaration: "",
    statements: &[
        "@ = 0",
        "(#.4) @ = 0",
        "#) @ = 0",
        "Form #: @;",
        "@ = 0   (1#)",
        "• @ = 0",
        "q# := @",
    ],
    printout: "",
    matrix: ["[", " ", "]\n[", "]"],
};

const DIALECTS: &[Dialect] = &[
    PLAIN,
    Dialect { variable: "x#", square: "²", times: "·", matrix: ["[", ",", ";", "]"], ..PLAIN },
    Dialect {
        comment: "\\\\ @",
        prompts: &["? ", "gp > ", "(12:30) gp > "],
        statements: &["c# = @;", "c# = @\n%# = @"],
        printout: "c#\n%1# = @",
        matrix: ["[", ", ", "; ", "]"],
        ..PLAIN
    },
    Dialect {
        prompts: &["sage: ", ""],
        declaration: "R.<@> = QQ[]",
        statements: &["c# = @"],
        printout: "c#\n@",
        matrix: ["matrix(QQ, [[", ", ", "], [", "]])"],
        ..PLAIN
    },
    Dialect {
        comment: "// @",
        prompts: &["> ", ""],
        declaration: "P<@> := PolynomialRing(Rationals());",
        statements: &["c# := @;"],
        printout: "c#;\n@",
        matrix: ["Matrix([[", ", ", "],\n  [", "]])"],
        ..PLAIN
    },
    Dialect {
        comment: "/* @ */",
        prompts: &["(%i1) ", ""],
        statements: &["c#: @$", "c# : @;"],
        printout: "c#;\n(%o#) @",
        matrix: ["matrix([", ",", "],[", "])"],
        ..PLAIN
    },
    Dialect {
        variable: "x(#)",
        comment: "// @",
        prompts: &["> ", ""],
        declaration: "ring r = 0,(@),dp;",
        statements: &["poly c# = @;", "def c# = @;"],
        printout: "c#;\n@",
        matrix: ["[", ",", ";", "]"],
        ..PLAIN
    },
    Dialect {
        variable: "x_#",
        comment: "-- @",
        prompts: &["i7 : "],
        declaration: "R = QQ[@]",
        statements: &["c# = @;"],
        printout: "toString c#\n\no# = @",
        matrix: ["matrix({{", ", ", "}, {", "}})"],
        ..PLAIN
    },
    Dialect {
        square: "**2",
        fraction: "Rational(#, @)",
        prompts: &[">>> ", "In [2]: ", ""],
        declaration: "@ = symbols('@')",
        statements: &["c# = @"],
        printout: "print(c#)\n@",
        matrix: ["Matrix([\n[", ", ", "],\n[", "]])"],
        ..PLAIN
    },
    Dialect {
        variable: "x[#]",
        times: " ",
        comment: "(* @ *)",
        prompts: &["In[3]:= "],
        statements: &["c# = @;", "c# = @\n\nOut[#]= @"],
        printout: "c#\n\nOut[#]= @",
        matrix: ["{{", ", ", "}, {", "}}"],
        ..PLAIN
    },
    Dialect {
        fraction: "#//@",
        prompts: &["julia> ", ""],
        declaration: "R, (@) = polynomial_ring(QQ, [@])",
        statements: &["c# = @"],
        printout: "c#\n@",
        matrix: ["QQ[", " ", "; ", "]"],
        ..PLAIN
    },
    Dialect {
        prompts: &["> ", ""],
        declaration: "restart;",
        statements: &["c# := @:", "c# := @;"],
        printout: "c#;\n@",
        matrix: ["Matrix([[", ", ", "], [", "]])"],
        ..PLAIN
    },
    Dialect {
        comment: "% @",
        prompts: &[">> ", ""],
        declaration: "syms @",
        statements: &["c# = @;"],
        printout: "c#\n\nc# =\n\n@",
        matrix: ["[", " ", "; ", "]"],
        ..PLAIN
    },
    Dialect {
        prompts: &["gap> "],
        statements: &["c# := @;;"],
        printout: "c#;\n@",
        matrix: ["[ [ ", ", ", " ],\n  [ ", " ] ]"],
        ..PLAIN
    },
    Dialect {
        variable: "x_{#}",
        square: "^{2}",
        times: " ",
        fraction: "\\frac{#}{@}",
        comment: "% @",
        statements: &[
            "$$@ = 0$$",
            "\\[ Q_# = @ \\]",
            "\\begin{equation}\\label{e#}\n@ = 0 \\tag{#}\n\\end{equation}",
            "\\begin{align*} @ &={} 0 \\\\ \\end{align*}",
        ],
        matrix: ["\\begin{pmatrix}", " & ", " \\\\\n", "\\end{pmatrix}"],
        ..PLAIN
    },
];

const REMARKS: [&str; 4] = ["a remark", "x^2 + y^2 = 5", "see (2.1), mod 7", "1 2 3"];

fn fill(template: &str, number: impl ToString, value: &str) -> String {
    let pieces: Vec<_> =
        template.split('@').map(|piece| piece.replace('#', &number.to_string())).collect();
    pieces.join(value)
}

impl Dialect {
    fn number(&self, x: &Rational, is_hexadecimal: bool) -> String {
        let (above, below) = (x.numerator_ref(), x.denominator_ref());
        let size = match () {
            () if *below != 1 => fill(self.fraction, above, &below.to_string()),
            () if is_hexadecimal && self.times == "*" => format!("{above:#x}"),
            () => above.to_string(),
        };
        if *x < 0 { format!("-{size}") } else { size }
    }

    fn polynomial(&self, form: &Form, is_hexadecimal: bool) -> String {
        let (n, times) = (form.variables(), self.times);
        let name = |i: usize| fill(self.variable, i + 1, "");
        let term = |(i, j): (usize, usize)| {
            let c = self.number(&(form.entry(i, j) << u32::from(i != j)), is_hexadecimal);
            let second =
                if i == j { self.square.to_owned() } else { format!("{times}{}", name(j)) };
            format!("{c}{times}{}{second}", name(i))
        };
        let terms: Vec<_> = (0..n).flat_map(|i| (i..n).map(move |j| (i, j))).map(term).collect();
        terms.join(" + ").replace("+ -", "- ")
    }

    fn matrix(&self, form: &Form, is_hexadecimal: bool) -> String {
        let [start, entries, rows, end] = self.matrix;
        let indices = || 0..form.variables();
        let row = |i| {
            indices()
                .map(|j| self.number(&form.entry(i, j), is_hexadecimal))
                .collect::<Vec<_>>()
                .join(entries)
        };
        [start, &indices().map(row).collect::<Vec<_>>().join(rows), end].concat()
    }
}

fn form(n: usize) -> impl Strategy<Value = Form> {
    vec((1..999i32, any::<bool>(), select(&[1, 1, 2, 7][..])), n * n).prop_map(move |entries| {
        let entry = |i: usize, j: usize| {
            let (above, is_negative, below) = entries[i.min(j) * n + i.max(j)];
            Rational::from_signeds(if is_negative { -above } else { above }, below)
        };
        Form::new((0..n).map(|i| (0..n).map(|j| entry(i, j)).collect()).collect()).unwrap()
    })
}

fn forms() -> impl Strategy<Value = Vec<Form>> {
    let differ = |forms: &Vec<Form>| forms.len() == 1 || forms[0].gram() != forms[1].gram();
    (2..5usize).prop_flat_map(|n| vec(form(n), 1..=2)).prop_filter("proportional", differ)
}

proptest! {
    #[test]
    fn every_dialect_reads_back(
        forms in forms(),
        [prompt, statement, remark] in any::<[Index; 3]>(),
        [as_matrices, is_hexadecimal, is_printed, is_typed, has_remarks] in any::<[bool; 5]>(),
    ) {
        let problem = Problem::new(forms.clone()).unwrap();
        for dialect in DIALECTS {
            let prompt = *prompt.get(dialect.prompts);
            let is_printed = is_printed && !prompt.is_empty();
            let names: Vec<_> = (1..=problem.variables()).map(|i| fill(dialect.variable, i, "")).collect();
            let mut lines = vec![format!("{prompt}{}", fill(dialect.declaration, 0, &names.join(", ")))];
            for (k, form) in (1..).zip(&forms) {
                let (value, template) = match as_matrices {
                    true if dialect.printout.is_empty() => (dialect.matrix(form, is_hexadecimal), "Q# =\n@"),
                    true => (dialect.matrix(form, is_hexadecimal), *statement.get(dialect.statements)),
                    false => (dialect.polynomial(form, is_hexadecimal), *statement.get(dialect.statements)),
                };
                if has_remarks {
                    lines.push(dialect.comment.replace('@', remark.get::<&str>(&REMARKS)));
                }
                if is_typed || !is_printed {
                    lines.push(format!("{prompt}{}", fill(template, k, &value)));
                }
                if is_printed {
                    lines.push(format!("{prompt}{}", fill(dialect.printout, k, &value)));
                }
            }
            let text = lines.join("\n");
            let found = read_str(&text).map(|input| json::write_problem(input.problem()));
            prop_assert_eq!(found, Ok(json::write_problem(&problem)), "\n{}", text);
        }
    }
}

#[test]
fn the_format_of_a_bare_printf_is_a_message() {
    let script =
        "P<x,y,z> := ProjectiveSpace(Rationals(), 2);\nC := Conic(P, x^2 + 2*y^2 - 7*z^2);\n";
    crate::expect::all_mean(
        crate::expect::CONIC,
        &[&format!("{script}printf \"found: %o\\n\", HasRationalPoint(C);")],
    );
}

#[test]
fn a_modulus_in_a_tag_is_not_passed_over() {
    let tagged =
        |tag| isotrope_text::read_str(&format!("\\[ x^2 + 2y^2 = 7z^2 \\tag{{{tag}}} \\]"));
    assert!(tagged("2.1").is_ok() && tagged("$\\bmod 5$").is_err() && tagged("mod 7").is_err());
}
