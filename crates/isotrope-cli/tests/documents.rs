//! The commands in the READMEs print what they say they print, and the manual's recipe works.

use std::process::Command;

const ROOT: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../..");

/// Each `$ ` line of the `console` blocks, with the lines that follow it.
fn transcripts(markdown: &str) -> impl Iterator<Item = (&str, &str)> {
    let blocks = markdown.split("```console").skip(1).filter_map(|rest| rest.split("```").next());
    blocks
        .flat_map(|block| block.split("\n$ ").skip(1))
        .map(|step| step.split_once('\n').unwrap_or((step, "")))
}

#[cfg(unix)]
#[test]
fn the_readme_shows_real_output() {
    assert!(check_transcripts("README.md") >= 3);
}

#[cfg(unix)]
#[test]
fn the_programs_own_readme_shows_real_output() {
    assert!(check_transcripts("crates/isotrope-cli/README.md") >= 1);
}

/// Runs the commands of a page, and counts them.
#[cfg(unix)]
fn check_transcripts(page: &str) -> usize {
    let readme = std::fs::read_to_string(format!("{ROOT}/{page}")).unwrap();
    let program = format!("'{}'", env!("CARGO_BIN_EXE_isotrope"));
    let mut count = 0;
    for (command, expected) in transcripts(&readme) {
        let arguments =
            command.strip_prefix("cargo run --release --").or(command.strip_prefix("isotrope"));
        let line =
            format!("{program}{}", arguments.unwrap_or_else(|| panic!("cannot run {command}")));
        let output = Command::new("sh").args(["-c", &line]).current_dir(ROOT).output().unwrap();
        assert_eq!(
            String::from_utf8_lossy(&output.stdout).trim_end(),
            expected.trim_end(),
            "{command}"
        );
        count += 1;
    }
    count
}

#[cfg(unix)]
mod recipe {
    use std::fs;
    use std::os::unix::fs::PermissionsExt;
    use std::process::Command;

    const PROGRAM: &str = env!("CARGO_BIN_EXE_isotrope");

    /// A folder with the manual's `part.sh`, a problem, and an `isotrope` for it to find.
    struct Cluster(tempfile::TempDir);

    impl Cluster {
        fn new(problem: &str) -> Self {
            let manual = fs::read_to_string(format!("{}/docs/output.md", super::ROOT)).unwrap();
            let recipe = manual.split_once("```sh\n").unwrap().1.split_once("```").unwrap().0;
            let cluster = Self(tempfile::tempdir().unwrap());
            cluster.write("part.sh", recipe);
            cluster.write("pair.txt", problem);
            cluster.install("");
            cluster
        }

        fn write(&self, name: &str, text: &str) {
            fs::write(self.0.path().join(name), text).unwrap();
        }

        fn read(&self, name: &str) -> String {
            fs::read_to_string(self.0.path().join(name)).unwrap()
        }

        /// The program runs after the shell commands in `before`.
        fn install(&self, before: &str) {
            self.write("isotrope", &format!("#!/bin/sh\n{before}\nexec '{PROGRAM}' \"$@\"\n"));
            let path = self.0.path().join("isotrope");
            fs::set_permissions(path, fs::Permissions::from_mode(0o755)).unwrap();
        }

        /// The sorted lines of the output, if the command succeeds.
        fn run(&self, line: &str) -> Option<Vec<String>> {
            let mut shell = Command::new("sh");
            shell.args(["-c", &format!("PATH=$PWD:$PATH; {line}")]).current_dir(self.0.path());
            let output = shell.output().unwrap();
            let text = String::from_utf8(output.stdout).unwrap();
            let mut lines: Vec<_> = text.lines().map(str::to_owned).collect();
            lines.sort();
            assert!(output.status.success() || lines.is_empty(), "{line}: {text}");
            output.status.success().then_some(lines)
        }

        fn search(&self, height: u32, parts: u32) -> Option<Vec<String>> {
            for i in 1..=parts {
                self.run(&format!("SLURM_ARRAY_TASK_ID={i} sh part.sh {height} {parts}"))?;
            }
            self.collect(height, parts)
        }

        fn collect(&self, height: u32, parts: u32) -> Option<Vec<String>> {
            self.run(&format!("sh part.sh {height} {parts} all"))
        }
    }

    #[test]
    fn parts_of_another_search_are_not_reused() {
        let cluster = Cluster::new("");
        for (problem, height, parts) in [
            ("x^2 + y^2 = z^2", 30, 3),
            ("x^2 + y^2 = z^2", 60, 3),
            ("x^2 + y^2 = z^2", 60, 2),
            ("x^2 + y^2 = 2z^2", 60, 2),
        ] {
            cluster.write("pair.txt", problem);
            assert_eq!(cluster.collect(height, parts), None);
            let whole = cluster.run(&format!("isotrope points pair.txt --json --height {height}"));
            assert!(whole.is_some() && cluster.search(height, parts) == whole);
        }
        // Finished parts are kept, even if nothing can be searched.
        cluster.install("case \"$*\" in *--summary*) exit 9;; esac");
        assert!(cluster.search(60, 2).is_some());
        assert!(cluster.run("isotrope verify pair.txt part-1.jsonl").is_some());
    }

    #[test]
    fn a_failure_is_not_an_empty_list() {
        let cluster = Cluster::new("x^2 + y^2 = 3z^2");
        for failure in ["exit 1", "case \"$*\" in *--summary*) exit 1;; esac"] {
            cluster.install(failure);
            assert_eq!(cluster.search(50, 2), None);
            assert!(!cluster.0.path().join("part-1.jsonl").exists());
        }
        cluster.install("");
        assert_eq!(cluster.search(50, 2), Some(Vec::new()));
    }

    #[test]
    fn a_damaged_part_is_noticed() {
        let cluster = Cluster::new("x^2 + y^2 = z^2");
        assert!(cluster.search(30, 1).is_some());
        let part = cluster.read("part-1.jsonl");
        let (first, rest) = part.split_once('\n').unwrap();
        for damaged in [rest, first, &part.replace("13", "14"), &part.repeat(2)] {
            cluster.write("part-1.jsonl", damaged);
            assert_eq!(cluster.collect(30, 1), None);
        }
    }
}
