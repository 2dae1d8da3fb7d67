//! Prints what a large project adds to a debug rebuild, and how that grows at ten times the size.
//!
//! It makes a crate in target/scaling, and needs GNU time for the memory.

use std::error::Error;
use std::fs;
use std::path::Path;
use std::process::Command;

use lcd_ui_examples::scaling::write_project;

const RUNS: usize = 5;

fn main() -> Result<(), Box<dyn Error>> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"))
        .parent()
        .ok_or("the examples have no parent folder")?;
    let folder = root.join("target/scaling");
    fs::create_dir_all(folder.join("src"))?;
    let manifest = format!(
        "[package]\nname = \"scaling\"\nedition = \"2024\"\n[workspace]\n[dependencies]\nlcd-ui.path = {:?}\n",
        root.join("lcd-ui")
    );
    fs::write(folder.join("Cargo.toml"), manifest)?;

    let (base_s, base_mb) = rebuild(&folder, "")?;
    println!(
        "| Screens | Menu items | Added time | Added memory | Table bytes |\n|--:|--:|--:|--:|--:|"
    );
    for scale in [1, 10] {
        let source = write_project(&folder.join("src"), scale)?;
        let bytes = lcd_ui_compiler::compile(&source, &folder.join("src")).program.table_bytes();
        let (seconds, mb) = rebuild(&folder, "lcd_ui::include_ui!(\"ui.lcd\");")?;
        println!(
            "| {} | {} | {:.2} s | {:.0} MB | {bytes} |",
            50 * scale,
            200 * scale,
            seconds - base_s,
            mb - base_mb
        );
    }
    Ok(())
}

/// The median seconds of CPU time, and the peak megabytes, of building again after an edit of `main`.
fn rebuild(folder: &Path, items: &str) -> Result<(f64, f64), Box<dyn Error>> {
    let mut runs = Vec::new();
    for edit in 0..=RUNS {
        fs::write(
            folder.join("src/main.rs"),
            format!("{items}\nfn main() {{ println!(\"{edit}\"); }}\n"),
        )?;
        let mut cargo = Command::new("time");
        cargo
            .args(["-f", "%U %S %M", env!("CARGO"), "build", "--quiet"])
            .current_dir(folder)
            .env_remove("CARGO_TARGET_DIR");
        let output = cargo.output().map_err(|error| format!("cannot run GNU time: {error}"))?;
        let report = String::from_utf8(output.stderr)?;
        let figures: Result<Vec<f64>, _> = report.split_whitespace().map(str::parse).collect();
        match figures.as_deref() {
            Ok([user, system, kb]) if output.status.success() => {
                runs.push((user + system, kb / 1024.0))
            }
            _ => return Err(report.into()),
        }
    }
    // The first run builds everything else too.
    runs[1..].sort_by(|one, other| one.0.total_cmp(&other.0));
    Ok(runs[1 + RUNS / 2])
}
